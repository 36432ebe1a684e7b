package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A first guess at unseen samples, which owes nothing to the values that they had. */
final class Holes {
  /**
   * How far the first ring looks. From its nearest pixels alone it would draw their noise out into
   * streaks.
   */
  private static final int FIRST_REACH = 3;

  private final Shape shape;
  private final float[] samples;
  private final int[] around = new int[(2 * FIRST_REACH + 1) * (2 * FIRST_REACH + 1)];

  private Holes(Raster image) {
    shape = image.shape();
    samples = image.samples();
  }

  /** Spreads the seen samples inwards, ring by ring: each is the mean of its known neighbours. */
  static void fill(Raster image, BitSet unseen) {
    if (!unseen.isEmpty()) {
      new Holes(image).spread(unseen);
    }
  }

  private void spread(BitSet unseen) {
    unseen.stream().forEach(sample -> samples[sample] = 0);
    BitSet unknown = (BitSet) unseen.clone();
    BitSet waiting = (BitSet) unseen.clone();
    int[] ring = unseen.stream().filter(i -> neighbours(i, 1, unknown, false) > 0).toArray();
    Arrays.stream(ring).forEach(waiting::clear);
    for (int reach = FIRST_REACH; ring.length > 0; reach = 1) {
      IntStream.Builder next = IntStream.builder();
      for (int sample : ring) {
        // A speck has neighbours on all sides, and the nearest tell most about it.
        int near = neighbours(sample, 1, unknown, false);
        average(sample, near > 5 || reach == 1 ? near : neighbours(sample, reach, unknown, false));
        for (int i = neighbours(sample, 1, waiting, true) - 1; i >= 0; i--) {
          waiting.clear(around[i]);
          next.add(around[i]);
        }
      }
      Arrays.stream(ring).forEach(unknown::clear);
      ring = next.build().toArray();
    }
  }

  /** Lists the neighbours in the same channel whose bit has a value, and returns their number. */
  private int neighbours(int sample, int reach, BitSet bits, boolean value) {
    int n = shape.channels();
    int x = sample / n % shape.width();
    int y = sample / n / shape.width();
    int count = 0;
    for (int v = Math.max(0, y - reach); v <= Math.min(shape.height() - 1, y + reach); v++) {
      for (int u = Math.max(0, x - reach); u <= Math.min(shape.width() - 1, x + reach); u++) {
        int other = (v * shape.width() + u) * n + sample % n;
        if (other != sample && bits.get(other) == value) {
          around[count++] = other;
        }
      }
    }
    return count;
  }

  private void average(int sample, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += samples[around[i]];
    }
    samples[sample] = (float) (sum / count);
  }
}
