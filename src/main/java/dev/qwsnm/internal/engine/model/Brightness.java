package dev.qwsnm.internal.engine.model;

import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;

/**
 * How bright an image is.
 *
 * @param lowest the least sample
 * @param highest the greatest sample
 * @param white the largest magnitude of a channel's mean over a small block, which noise barely
 *     raises. Presets look at σ relative to it, so that results scale with intensity.
 */
public record Brightness(float lowest, float highest, double white) {
  /** Noise below this is lost in single precision. */
  public static final double LEAST_SIGMA = 1e-8;

  /** Noise this strong already flattens every group. */
  private static final double MOST_SIGMA = 1e6;

  private static final int BLOCK = 4;

  /** Measures an image, and refuses one with samples that are not numbers. */
  public static Brightness of(Shape shape, float[] samples) {
    int line = shape.width() * shape.channels();
    int rows = Math.min(BLOCK, shape.height());
    double[] columns = new double[line];
    double white = 0;
    float[] range = {samples[0], samples[0]};
    for (int top = 0; top < shape.height(); top += BLOCK) {
      Arrays.fill(columns, 0);
      // The last row of blocks is moved inwards to keep its size.
      int first = Math.min(top, shape.height() - rows);
      for (int y = first; y < first + rows; y++) {
        addRow(columns, range, samples, y * line);
      }
      white = Math.max(white, brightestMean(shape, rows, columns));
    }
    if (!Double.isFinite(white)) {
      throw new IllegalArgumentException(
          "the image has NaN or infinite samples; replace them with numbers");
    }
    return new Brightness(range[0], range[1], white);
  }

  /** Adds a row to the sums of the columns, and widens the range to hold it. */
  private static void addRow(double[] sums, float[] range, float[] samples, int from) {
    for (int i = 0; i < sums.length; i++) {
      float sample = samples[from + i];
      sums[i] += sample;
      if (sample < range[0]) {
        range[0] = sample;
      }
      if (sample > range[1]) {
        range[1] = sample;
      }
    }
  }

  /** Looks along one row of blocks, given the sums of its columns. */
  private static double brightestMean(Shape shape, int rows, double[] columns) {
    int n = shape.channels();
    int width = Math.min(BLOCK, shape.width());
    double brightest = 0;
    for (int left = 0; left < shape.width(); left += BLOCK) {
      int first = Math.min(left, shape.width() - width) * n;
      for (int c = first; c < first + n; c++) {
        double sum = 0;
        for (int x = 0; x < width; x++) {
          sum += columns[c + x * n];
        }
        brightest = Math.max(brightest, Math.abs(sum));
      }
    }
    return brightest / (width * rows);
  }

  /** Returns the largest magnitude of a sample. */
  public double peak() {
    return Math.max(-lowest, highest);
  }

  /** Returns the noise level at which a preset is read: σ on the scale where white is 255. */
  public double level(double sigma) {
    return sigma == 0 ? 0 : 255 * sigma / white;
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
