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
 *     raises
 * @param typical the magnitude that one in a hundred of the finite samples other than 0 exceeds
 * @param swing from the darkest such block to the brightest
 * @param spread how far one in a hundred of the samples lies above the darkest block
 */
public record Brightness(
    float lowest, float highest, double white, double typical, double swing, double spread) {
  /** Noise below this is lost in single precision. */
  public static final double LEAST_SIGMA = 1e-8;

  /** Noise this strong already flattens every group. */
  private static final double MOST_SIGMA = 1e6;

  private static final int PROBES = 4001;

  /** Measures an image in one pass. */
  public static Brightness of(Raster image, Workers workers) {
    Survey survey = Survey.of(image, workers);
    double white = Math.max(survey.brightest(), -survey.darkest());
    double swing = survey.brightest() - survey.darkest();
    float lowest = survey.lowest();
    return new Brightness(
        lowest,
        survey.highest(),
        white,
        farthest(image.samples(), 0, 0, white),
        swing,
        farthest(image.samples(), lowest, survey.darkest(), swing));
  }

  /**
   * Returns the distance from an origin that one in a hundred of the samples but the blank exceeds.
   */
  private static double farthest(float[] samples, float blank, double origin, double otherwise) {
    double[] sizes = new double[Math.min(PROBES, samples.length)];
    int count = 0;
    for (long probe = 0; probe < sizes.length; probe++) {
      // Where the stride is a multiple of the row, the second term keeps the probes out of one
      // column.
      long stride = samples.length / sizes.length;
      float sample =
          samples[(int) (probe * samples.length / sizes.length + probe * probe % stride)];
      if (sample != blank && Float.isFinite(sample)) {
        sizes[count++] = Math.abs(sample - origin);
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

  /** Returns the same from the picture's own black, so that an offset does not change it. */
  public double contrast() {
    double contrast = Math.max(swing / 256, Math.min(swing, 16 * spread));
    return contrast > 0 ? contrast : commonWhite();
  }

  /**
   * Returns the noise level at which a preset is read: σ on the scale where the contrast is 255.
   */
  public double level(double sigma) {
    return sigma == 0 ? 0 : 255 * sigma / contrast();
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
