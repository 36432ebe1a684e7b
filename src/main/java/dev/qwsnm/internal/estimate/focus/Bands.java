package dev.qwsnm.internal.estimate.focus;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.PlaneFft;
import dev.qwsnm.internal.backend.Psf;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Two small filters that tell a sharp scene from one behind a kernel.
 *
 * @param removed passes the frequencies that the kernel removes
 * @param passed passes lower ones, which tell how much contrast there is
 * @param sharpRatio the first one's power over the second's in a sharp scene
 * @param blurredRatio the same in a scene behind the kernel
 */
record Bands(Psf removed, Psf passed, double sharpRatio, double blurredRatio) {
  /** A frequency is removed if the kernel passes less power than this. */
  private static final double REMOVED = 0.005;

  /** Noise and compression rule above this frequency. */
  private static final double HIGHEST = 0.3;

  /** A scene's power falls by this power of the frequency. */
  private static final double SLOPE = 2.6;

  /**
   * Points of light have a level spectrum, which leaks more. That counts by one factor at night,
   * and by another by day.
   */
  private static final double NIGHT_POINTS = 0.45;

  private static final double DAY_POINTS = 0.1;

  /** A filter reaches so many of the kernel's deviations, and a few pixels more. */
  private static final double REACH = 5;

  private static final int LEAST_REACH = 4;

  static Bands of(Psf psf, boolean night) {
    double deviation = Math.max(0.5, psf.deviation());
    int reach = LEAST_REACH + (int) (REACH * deviation);
    int side = Multiples.fastLength(Math.max(psf.longerSide(), 4 * reach));
    PlaneFft fft = new PlaneFft(side, side);
    double[] kernel = fft.forward(psf);
    // Weighing by the frequency keeps the scene's strongest ones from leaking in.
    Psf removed =
        filter(
            fft,
            reach,
            k ->
                fft.frequency(k)
                    * REMOVED
                    / (PlaneFft.power(kernel, k) + REMOVED)
                    * Math.exp(-Math.pow(fft.frequency(k) / HIGHEST, 2)));
    Psf passed =
        filter(
            fft,
            reach,
            k ->
                fft.frequency(k)
                    * (1 - REMOVED / (PlaneFft.power(kernel, k) + REMOVED))
                    * Math.exp(-Math.pow(fft.frequency(k) / HIGHEST, 2)));
    double[] high = fft.forward(removed);
    double[] low = fft.forward(passed);
    ToDoubleFunction<IntToDoubleFunction> ratio =
        blur -> power(fft, high, blur) / power(fft, low, blur);
    return new Bands(
        removed,
        passed,
        ratio.applyAsDouble(k -> 1),
        Math.max(
            ratio.applyAsDouble(k -> PlaneFft.power(kernel, k)),
            (night ? NIGHT_POINTS : DAY_POINTS)
                * ratio.applyAsDouble(
                    k -> PlaneFft.power(kernel, k) * Math.pow(fft.frequency(k), SLOPE))));
  }

  private static double power(PlaneFft fft, double[] filter, IntToDoubleFunction blur) {
    return IntStream.range(1, fft.pixels())
        .mapToDouble(
            k ->
                PlaneFft.power(filter, k)
                    * blur.applyAsDouble(k)
                    * Math.pow(fft.frequency(k), -SLOPE))
        .sum();
  }

  /**
   * Returns the tapered response to a point. It adds up to 0, and leaves white noise as strong as
   * it was.
   */
  private static Psf filter(PlaneFft fft, int reach, IntToDoubleFunction gain) {
    double[] response = fft.inverse(IntStream.range(0, fft.pixels()).mapToDouble(gain).toArray());
    int side = 2 * reach + 1;
    double[] taper = new double[side * side];
    double[] weights = new double[taper.length];
    for (int i = 0; i < taper.length; i++) {
      int x = i % side - reach;
      int y = i / side - reach;
      taper[i] = Math.cos(Math.PI / 2 * Math.min(1, Math.hypot(x, y) / (reach + 1)));
      weights[i] =
          taper[i]
              * response[
                  Math.floorMod(y, fft.height()) * fft.width() + Math.floorMod(x, fft.width())];
    }
    double mean = Arrays.stream(weights).sum() / Arrays.stream(taper).sum();
    Arrays.setAll(weights, i -> weights[i] - mean * taper[i]);
    double norm = Math.sqrt(Arrays.stream(weights).map(w -> w * w).sum());
    return new Psf(side, side, Arrays.stream(weights).map(w -> w / norm).toArray());
  }
}
