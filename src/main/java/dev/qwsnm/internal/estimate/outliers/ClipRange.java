package dev.qwsnm.internal.estimate.outliers;

import dev.qwsnm.internal.model.Brightness;
import java.util.stream.IntStream;

/**
 * The samples that the file's range has cut off. Noise and compression scatter them a little.
 *
 * @param floor samples up to this are clipped shadows; infinite if there are none
 * @param ceiling the same for the highlights from this up
 */
public record ClipRange(double floor, double ceiling) {
  private static final double SCATTER = 1.5;

  /** In a very noisy picture the scatter would take in samples that were never near the end. */
  private static final double MOST_SCATTER = 6.0 / 255;

  /** A sensor of 10 to 15 bits, stored in 16, saturates near a power of two. */
  private static final int FEWEST_BITS = 10;

  /** Compression leaves white a little darker. Data with negative samples were never compressed. */
  private static final double NEARLY_WHITE = 0.99;

  public static ClipRange of(Brightness brightness, double sigma) {
    double top = brightness.highest();
    double scatter = Math.min(SCATTER * sigma, MOST_SCATTER * top);
    return new ClipRange(
        brightness.lowest() == 0 ? 0 : Double.NEGATIVE_INFINITY,
        isWhite(top, brightness.lowest() < 0 ? 1 - 1e-6 : NEARLY_WHITE)
            ? top - scatter
            : Double.POSITIVE_INFINITY);
  }

  private static boolean isWhite(double top, double least) {
    return IntStream.rangeClosed(FEWEST_BITS, 16)
        .mapToDouble(bits -> ((1 << bits) - 1) / 65535.0)
        .anyMatch(
            white ->
                top <= white * (1 + 1e-6)
                    && top > white * (white == 1 ? least : Math.max(least, 0.999)));
  }
}
