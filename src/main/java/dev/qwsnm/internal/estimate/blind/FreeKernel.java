package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.model.KernelShapes;
import java.util.List;
import java.util.function.Supplier;

/**
 * Finds a kernel of any shape, from a small copy of the picture up to its full size. Level n of the
 * pyramid is √2ⁿ times smaller than the picture. The constants were fitted to Levin's shaken
 * pictures and to the tuning images.
 */
final class FreeKernel {
  /** The ways to begin. Each fails on some pictures, and seldom on the same ones. */
  static final List<Start> STARTS = List.of(new Start(11, 0.7), new Start(7, 0.9));

  /** The picture is brought to this deviation, for which the constants hold. */
  private static final double CONTRAST = 0.2;

  private static final double RATIO = Math.sqrt(2);

  /** The level at which the starts are compared. */
  private static final int SKETCH = 1;

  /** As {@link Start#doubt}, once a start has won. */
  private static final double LAST_DOUBT = 0.88;

  /** A level gets as many rounds as fit in so many pixels, within bounds. */
  private static final double WORK = 3e6;

  private static final int LEAST_ROUNDS = 12;

  /** The gradients settle for so many rounds before the kernel follows them. */
  private static final int SETTLING = 2;

  private static final int TRIAL_ROUNDS = 10;

  private final Supplier<ComputeBackend> host;
  private final Luma picture;
  private final int most;
  private final double gain;
  private final double noise;

  /**
   * A way to begin.
   *
   * @param side the longest side of the kernel at the smallest level
   * @param doubt how much the gradients' uncertainty counts; more gives a wider kernel
   */
  record Start(int side, double doubt) {}

  /** A kernel at a level, and its {@link #surprise} there. */
  record Sketch(Grid kernel, int level, double surprise) {}

  /** Takes the longest side that the kernel may have. */
  FreeKernel(Supplier<ComputeBackend> host, Luma picture, int most, double sigma) {
    this.host = host;
    this.picture = picture;
    this.most = most;
    gain = CONTRAST / picture.deviation();
    noise = gain * sigma;
  }

  Sketch sketch(Start start, Progress progress) {
    int last = Math.min(SKETCH, smallestLevel(STARTS.get(0)));
    int first = smallestLevel(start);
    Grid kernel = Grid.of(KernelShapes.gaussian(0.6).psf());
    for (int level = first; level >= last; level--) {
      double done = Math.pow(0.5, level - last + 1);
      kernel =
          refined(
              level == first ? kernel : enlarged(kernel),
              level,
              start.doubt(),
              fraction -> progress.reached(done * (1 + fraction)));
    }
    double scale = Math.pow(RATIO, -last);
    return new Sketch(
        kernel,
        last,
        surprise(picture.scaled(scale), scale * noise, kernel, fraction -> progress.reached(1)));
  }

  Grid finish(Sketch sketch, Progress progress) {
    Grid kernel = sketch.kernel();
    for (int done = 0; done < sketch.level(); done++) {
      int before = done;
      kernel =
          refined(
              enlarged(kernel),
              sketch.level() - 1 - done,
              LAST_DOUBT,
              fraction -> progress.reached((before + fraction) / sketch.level()));
    }
    return Taps.thinned(kernel, 0.05);
  }

  private int smallestLevel(Start start) {
    return Math.max(0, (int) Math.round(Math.log((double) most / start.side()) / Math.log(RATIO)));
  }

  private static Grid enlarged(Grid kernel) {
    return Taps.pruned(
        kernel.scaled(
            RATIO,
            (int) (RATIO * kernel.width() + 2) | 1,
            (int) (RATIO * kernel.height() + 2) | 1,
            true),
        0.05,
        0);
  }

  private Grid refined(Grid coarse, int level, double doubt, Progress progress) {
    double scale = Math.pow(RATIO, -level);
    Region box = Taps.extent(coarse);
    Grid kernel =
        Taps.framed(
            coarse,
            3 + Math.max(box.width(), box.height()) / 8,
            Math.max(3, ((int) Math.ceil(most * scale) - 1) | 1));
    Luma scaled = picture.scaled(scale);
    boolean full = level == 0;
    // A sharp scene's edges are a little soft, which must not go into the kernel. Noise forbids
    // that correction.
    double sharpening = full ? Math.max(-0.12, 0.16 - 25 * noise) : -0.04;
    double leastNoise = full ? 1e-5 + noise * noise : 1e-3;
    int rounds =
        (int)
            Math.max(
                LEAST_ROUNDS,
                Math.min(
                    full ? 45 : 30, WORK / scaled.values().width() / scaled.values().height()));
    try (SharpEdges edges =
        new SharpEdges(host.get(), scaled.sharpened(sharpening), kernel, gain, leastNoise)) {
      for (int round = 0; round < rounds; round++) {
        progress.reached((double) round / rounds);
        edges.update(kernel);
        kernel = round < SETTLING ? kernel : edges.fit(kernel, doubt);
      }
    }
    return Taps.pruned(kernel, full ? 0.035 : 0.045, 0.03);
  }

  /** Returns how badly a kernel explains the picture, in nats for each gradient. */
  double surprise(Grid kernel, Progress progress) {
    return surprise(picture, noise, kernel, progress);
  }

  private double surprise(Luma scaled, double level, Grid kernel, Progress progress) {
    try (SharpEdges edges =
        new SharpEdges(host.get(), scaled, kernel, gain, 2e-5 + level * level)) {
      for (int round = 0; round < TRIAL_ROUNDS; round++) {
        progress.reached((double) round / TRIAL_ROUNDS);
        edges.update(kernel);
      }
      return edges.surprise(kernel);
    }
  }
}
