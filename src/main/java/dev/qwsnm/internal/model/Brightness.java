package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Workers;
import java.util.Arrays;

/**
 * How bright an image is. If a sample is NaN or infinite, so is {@code white}.
 *
 * @param lowest the least sample
 * @param highest the greatest sample
 * @param white the largest magnitude of a channel's mean over a small block, which noise barely
 *     raises. Presets look at σ relative to it, so that results scale with intensity.
 * @param typical the magnitude that one in a hundred of the finite samples other than 0 exceeds
 */
public record Brightness(float lowest, float highest, double white, double typical) {
  /** Noise below this is lost in single precision. */
  public static final double LEAST_SIGMA = 1e-8;

  /** Noise this strong already flattens every group. */
  private static final double MOST_SIGMA = 1e6;

  private static final int PROBES = 4001;

  /** Measures an image in one pass. */
  public static Brightness of(Raster image, Workers workers) {
    Survey survey = Survey.of(image, workers);
    return new Brightness(
        survey.lowest(),
        survey.highest(),
        survey.white(),
        typical(image.samples(), survey.white()));
  }

  private static double typical(float[] samples, double otherwise) {
    float[] sizes = new float[Math.min(PROBES, samples.length)];
    int count = 0;
    for (long probe = 0; probe < sizes.length; probe++) {
      // Where the stride is a multiple of the row, the second term keeps the probes out of one
      // column.
      long stride = samples.length / sizes.length;
      float size =
          Math.abs(samples[(int) (probe * samples.length / sizes.length + probe * probe % stride)]);
      if (size > 0 && Float.isFinite(size)) {
        sizes[count++] = size;
      }
    }
    Arrays.sort(sizes, 0, count);
    return count == 0 ? otherwise : sizes[(count - 1) * 99 / 100];
  }

  /** Returns the largest magnitude of a sample. */
  public double peak() {
    return Math.max(-lowest, highest);
  }

  /** Returns the white of the picture as a whole, which a few very bright points do not raise. */
  public double commonWhite() {
    return Math.max(white / 256, Math.min(white, 16 * typical));
  }

  /** Returns the noise level at which a preset is read: σ on the scale where white is 255. */
  public double level(double sigma) {
    return sigma == 0 ? 0 : 255 * sigma / commonWhite();
  }

  /** Returns a noise level in the units of the scaled samples. */
  public double scaled(double sigma) {
    return Math.min(MOST_SIGMA, Math.max(LEAST_SIGMA, sigma / unit()));
  }

  /** Returns the power of two that the samples are divided by, so that they are of order one. */
  public double unit() {
    double peak = peak();
    // A unit of 1 spares the job a copy.
    return peak == 0 || (peak > 0.125 && peak < 8) ? 1 : Math.scalb(2.0, Math.getExponent(peak));
  }
}
