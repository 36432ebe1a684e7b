package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import java.util.BitSet;

/**
 * The samples that are no part of the picture: NaN, infinities, and those so much larger than the
 * rest that single precision could not hold both. Their pixels count as hidden, and so keep their
 * values.
 */
public final class Gaps {
  private static final double HUGE = 1 << 16;

  /** Beside smaller samples than this, a tiny rest is only the rounding of an empty background. */
  private static final double LEAST = 256;

  private Gaps() {}

  private static double limit(Brightness brightness) {
    return Math.min(
        Float.MAX_VALUE,
        Double.isNaN(brightness.typical()) ? LEAST : Math.max(LEAST, HUGE * brightness.typical()));
  }

  public static boolean areIn(Brightness brightness) {
    return !(brightness.peak() <= limit(brightness));
  }

  /** Returns the pixels that have such a sample. */
  static BitSet of(Raster image, Brightness brightness) {
    return beyond(image, (float) limit(brightness));
  }

  /** Returns the pixels that have a NaN or an infinity. */
  public static BitSet ofNoNumbers(Raster image) {
    return beyond(image, Float.MAX_VALUE);
  }

  private static BitSet beyond(Raster image, float limit) {
    BitSet pixels = new BitSet();
    float[] samples = image.samples();
    for (int i = 0; i < samples.length; i++) {
      if (!(Math.abs(samples[i]) <= limit)) {
        pixels.set(i / image.shape().channels());
      }
    }
    return pixels;
  }
}
