package dev.qwsnm.internal.estimate.blur;

import java.util.Comparator;
import java.util.stream.IntStream;

/** JPEG's error, from how much more a picture jumps between its blocks than inside them. */
public final class Blockiness {
  private static final int BLOCK = 8;

  /** A smaller excess comes about by chance. */
  private static final double LEAST_EXCESS = 1.2;

  /** The third difference of white noise has 20 times its power. */
  private static final double POWER_PER_SQUARED_MEAN = Math.PI / 2 / 20;

  private Blockiness() {}

  /** Returns the deviation of luma's error. The blocks may start anywhere, as after a crop. */
  public static double of(Windows windows) {
    int width = windows.fft().width();
    double sum = 0;
    for (Window window : windows.all()) {
      double[] luma = window.luma(value -> value);
      double across = excess(luma, width, true);
      double down = excess(luma, width, false);
      // Blocks have edges both ways, where a fence or a horizon has them one way.
      sum += Math.min((across + down) / 2, 4 * Math.min(across, down));
    }
    return Math.sqrt(sum / Math.max(1, windows.all().size()));
  }

  private static double excess(double[] luma, int width, boolean across) {
    int step = across ? 1 : width;
    double[] sums = new double[BLOCK];
    int rows = luma.length / width - BLOCK;
    for (int y = 0; y < rows; y++) {
      for (int x = 0, i = y * width; x < width - BLOCK; x++, i++) {
        sums[(across ? x : y) % BLOCK] +=
            Math.abs(luma[i + 3 * step] - luma[i] - 3 * (luma[i + 2 * step] - luma[i + step]));
      }
    }
    int edge =
        IntStream.range(0, BLOCK)
            .boxed()
            .max(Comparator.comparingDouble(phase -> sums[phase]))
            .orElseThrow();
    double count = (double) rows * (width - BLOCK) / BLOCK;
    double between = Math.pow(sums[edge] / count, 2);
    double inside = Math.pow(sums[(edge + BLOCK / 2) % BLOCK] / count, 2);
    return between > LEAST_EXCESS * inside ? POWER_PER_SQUARED_MEAN * (between - inside) : 0;
  }
}
