package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.model.KernelShapes;
import java.util.function.Supplier;

/**
 * Finds a kernel of any shape, from a small copy of the picture up to its full size. Level n of the
 * pyramid is √2ⁿ times smaller than the picture. The constants were fitted to Levin's shaken
 * pictures and to the tuning images.
 */
final class FreeKernel {

  /** The picture is brought to this deviation, for which the constants hold. */
  private static final double CONTRAST = 0.2;

  private static final double RATIO = Math.sqrt(2);

  /** The level at which the starts are compared. */
  private static final int SKETCH = 1;

  /** A level gets as many rounds as fit in so many pixels, within bounds. */
  private static final double WORK = 3e6;

  private static final int LEAST_ROUNDS = 12;

  /** The gradients settle for so many rounds before the kernel follows them. */
  private static final int SETTLING = 2;

  private static final int TRIAL_ROUNDS = 8;
  private static final int SQUARE = 48;

  private final Supplier<ComputeBackend> host;
  private final Luma picture;
  private final int most;
  private final double gain;
  private final double noise;

  /** How badly a kernel explains the picture, and each square of it, in nats for each gradient. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Surprise(double whole, double[] squares) {}

  /** A kernel at a level, and its surprise there. */
  record Sketch(Temper temper, Grid kernel, int level, double surprise) {}

  /** Takes the longest side that the kernel may have. */
  FreeKernel(Supplier<ComputeBackend> host, Luma picture, int most, double sigma) {
    this.host = host;
    this.picture = picture;
    this.most = most;
    gain = CONTRAST / picture.deviation();
    noise = gain * sigma;
  }

  Sketch sketch(Temper temper, Temper.Start start, Progress progress) {
    int last = Math.min(SKETCH, smallestLevel(Temper.BOLD.starts.get(0)));
    int first = smallestLevel(start);
    Grid kernel = Grid.of(KernelShapes.gaussian(0.6).psf());
    for (int level = first; level >= last; level--) {
      double done = Math.pow(0.5, level - last + 1);
      kernel =
          refined(
              level == first ? kernel : enlarged(kernel),
              level,
              temper,
              start.doubt(),
              fraction -> progress.reached(done * (1 + fraction)));
    }
    double scale = Math.pow(RATIO, -last);
    return new Sketch(
        temper,
        kernel,
        last,
        surprise(
                picture.scaled(scale),
                scale * noise,
                kernel,
                kernel,
                fraction -> progress.reached(1))
            .whole());
  }

  Grid finish(Sketch sketch, Progress progress) {
    Grid kernel = sketch.kernel();
    for (int done = 0; done < sketch.level(); done++) {
      int before = done;
      kernel =
          refined(
              enlarged(kernel),
              sketch.level() - 1 - done,
              sketch.temper(),
              sketch.temper().lastDoubt,
              fraction -> progress.reached((before + fraction) / sketch.level()));
    }
    return Taps.thinned(kernel, 0.05);
  }

  /** Returns a kernel from elsewhere, fitted to the picture at its full size. */
  Grid polished(Grid start, Progress progress) {
    return Taps.thinned(
        refined(start, 0, Temper.CAREFUL, Temper.CAREFUL.lastDoubt, progress), 0.05);
  }

  private int smallestLevel(Temper.Start start) {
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

  private Grid refined(Grid coarse, int level, Temper temper, double doubt, Progress progress) {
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
        kernel = round < SETTLING ? kernel : edges.fit(kernel, doubt, temper);
        kernel = full && temper == Temper.CAREFUL ? Taps.withoutCheckers(kernel) : kernel;
      }
    }
    return Taps.pruned(kernel, full ? 0.035 : 0.045, 0.03);
  }

  /** Tries a kernel. The squares are the same for all. */
  Surprise surprise(Grid kernel, Progress progress) {
    return surprise(picture, noise, kernel, new Grid(most, most), progress);
  }

  private Surprise surprise(
      Luma scaled, double level, Grid kernel, Grid largest, Progress progress) {
    try (SharpEdges edges =
        new SharpEdges(host.get(), scaled, largest, gain, 2e-5 + level * level)) {
      for (int round = 0; round < TRIAL_ROUNDS; round++) {
        progress.reached((double) round / TRIAL_ROUNDS);
        edges.update(kernel);
      }
      return new Surprise(edges.surprise(kernel), edges.surprises(kernel, SQUARE));
    }
  }
}
