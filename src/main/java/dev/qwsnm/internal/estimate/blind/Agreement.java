package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.NamedKernel;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * How far the textured parts of a picture agree with a kernel.
 *
 * @param fit the share of them that it explains better than no blur, and no worse than a motion of
 *     their own
 * @param hasSharpParts whether some part has no blur, or none has this one
 */
record Agreement(double fit, boolean hasSharpParts) {
  private static final int PART = 96;
  private static final int PARTS_A_SIDE = 4;

  /** A longer kernel is tried on smaller copies. */
  private static final double LONGEST_TRIED = 25;

  /** A part with less contrast than this share of the strongest has no say. */
  private static final double FAINT = 0.25;

  /** One kernel is clearly better than another from this many nats for each gradient. */
  private static final double CLEARLY = 0.1;

  /** By how much the kernel beats no blur, and the straight motion that the part suggests. */
  private record Gains(double overNone, double overLine) {}

  static Agreement of(
      Parts parts,
      Grid taps,
      double sigma,
      Supplier<ComputeBackend> host,
      Workers workers,
      Progress progress) {
    int length = Math.max(taps.width(), taps.height());
    double scale = Math.min(1, LONGEST_TRIED / length);
    Grid kernel =
        scale == 1
            ? taps
            : Taps.normalised(
                taps.scaled(
                    scale,
                    (int) (scale * taps.width() + 2) | 1,
                    (int) (scale * taps.height() + 2) | 1,
                    true));
    Grid none = Grid.of(NamedKernel.POINT.psf());
    double reach = Math.sqrt(12) * Taps.axes(kernel).longer();
    List<Luma> all =
        parts.finest((int) (PART / scale), PARTS_A_SIDE).stream()
            .map(region -> parts.luma(region).scaled(scale))
            .toList();
    double strongest = all.stream().mapToDouble(Luma::deviation).max().orElse(0);
    List<Luma> textured =
        all.stream().filter(part -> part.deviation() > FAINT * strongest).toList();
    Gains[] gains = new Gains[textured.size()];
    workers.forEach(
        gains.length,
        progress,
        (worker, i) -> {
          FreeKernel trial = new FreeKernel(host, textured.get(i), length, sigma * scale);
          double own = trial.surprise(kernel, Progress.IGNORED);
          Grid line =
              Grid.of(
                  KernelShapes.motion(Math.max(1, reach), textured.get(i).smoothestDirection())
                      .psf());
          gains[i] =
              new Gains(
                  trial.surprise(none, Progress.IGNORED) - own,
                  trial.surprise(line, Progress.IGNORED) - own);
        });
    return new Agreement(
        Stream.of(gains)
                .filter(gain -> gain.overNone >= CLEARLY / 4 && gain.overLine > -CLEARLY / 2)
                .count()
            / Math.max(1.0, gains.length),
        Stream.of(gains).anyMatch(gain -> gain.overNone < CLEARLY / 4)
            || Stream.of(gains).noneMatch(gain -> gain.overNone > CLEARLY));
  }
}
