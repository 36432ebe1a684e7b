package dev.qwsnm.internal.estimate.blur;

import dev.qwsnm.internal.backend.Raster;

/**
 * Finds the mark of JPEG in pixels: in each block, luma's cosine coefficients are multiples of a
 * step.
 */
public final class JpegStep {
  private static final int BLOCK = 8;
  private static final int MOST_BLOCKS = 1500;
  private static final int LARGEST_STEP = 64;

  /** Fewer coefficients than this fall on a comb by chance. */
  private static final int LEAST_COUNT = 24;

  /**
   * Low frequencies survive blur and compression. In the standard table, each has a step of 12 at
   * quality 50.
   */
  private static final int[][] FREQUENCIES = {{1, 1}, {0, 1}, {0, 2}};

  private static final double[] LUMA = {0.299, 0.587, 0.114};

  private static final double[][] COSINES = new double[BLOCK / 2][BLOCK];

  static {
    for (int u = 0; u < COSINES.length; u++) {
      for (int x = 0; x < BLOCK; x++) {
        COSINES[u][x] =
            Math.sqrt((u == 0 ? 1.0 : 2) / BLOCK) * Math.cos((x + 0.5) * u * Math.PI / BLOCK);
      }
    }
  }

  private JpegStep() {}

  /**
   * Returns the step of the lowest frequencies in the units of the samples: about 12/255 at quality
   * 50 and 2/255 at 90. It is 0 if the picture shows none, as after a crop that moved the blocks.
   */
  public static double of(Raster image) {
    int across = image.shape().width() / BLOCK;
    int blocks = across * (image.shape().height() / BLOCK);
    int count = Math.min(blocks, MOST_BLOCKS);
    double[] low = new double[count * FREQUENCIES.length];
    double[] middle = new double[count];
    for (int i = 0; i < count; i++) {
      int block = (int) ((long) i * blocks / count);
      double[] luma = luma(image, block % across * BLOCK, block / across * BLOCK);
      for (int f = 0; f < FREQUENCIES.length; f++) {
        low[f * count + i] = coefficient(luma, FREQUENCIES[f][0], FREQUENCIES[f][1]);
      }
      middle[i] = coefficient(luma, 3, 3);
    }
    int step = step(low);
    // From quality 94 the low steps are 1, which rounding hides; this one is 2.4 times as large.
    return (step > 0 ? step : step(middle) / 2.4) / 255;
  }

  private static int step(double[] coefficients) {
    int best = 0;
    double highest = 0.4;
    for (int step = 2; step <= LARGEST_STEP; step++) {
      double sum = 0;
      int count = 0;
      for (double coefficient : coefficients) {
        if (Math.abs(coefficient) > step / 2.0) {
          double offset = coefficient / step - Math.rint(coefficient / step);
          sum += 1 - 4 * Math.abs(offset);
          count++;
        }
      }
      if (count >= LEAST_COUNT && sum / count - 1 / Math.sqrt(count) > highest) {
        highest = sum / count - 1 / Math.sqrt(count);
        best = step;
      }
    }
    return best;
  }

  private static double[] luma(Raster image, int left, int top) {
    int n = image.shape().channels();
    double[] luma = new double[BLOCK * BLOCK];
    for (int i = 0; i < luma.length; i++) {
      int at = ((top + i / BLOCK) * image.shape().width() + left + i % BLOCK) * n;
      for (int c = 0; c < n; c++) {
        luma[i] += 255 * (n == 1 ? 1 : LUMA[c]) * image.samples()[at + c];
      }
    }
    return luma;
  }

  private static double coefficient(double[] luma, int u, int v) {
    double sum = 0;
    for (int i = 0; i < luma.length; i++) {
      sum += luma[i] * COSINES[u][i % BLOCK] * COSINES[v][i / BLOCK];
    }
    return sum;
  }
}
