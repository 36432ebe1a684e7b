package dev.qwsnm.internal.engine.model;

import dev.qwsnm.internal.backend.Raster;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The samples that are no part of the picture: those so much larger than the rest that single
 * precision could not hold both. Their pixels count as hidden, and so keep their values.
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

  /** Returns a copy in which those pixels are black and hidden. */
  public static Scene hidden(Scene scene, Brightness brightness) {
    Raster copy = scene.samples().copy(scene.samples().all(), 1);
    BitSet hidden = (BitSet) scene.hidden().clone();
    float limit = (float) limit(brightness);
    float[] samples = copy.samples();
    int n = copy.shape().channels();
    for (int i = 0; i < samples.length; i++) {
      if (!(Math.abs(samples[i]) <= limit)) {
        hidden.set(i / n);
        Arrays.fill(samples, i / n * n, i / n * n + n, 0);
      }
    }
    return new Scene(copy, hidden, scene.curve());
  }
}
