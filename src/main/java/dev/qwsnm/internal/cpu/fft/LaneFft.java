package dev.qwsnm.internal.cpu.fft;

import dev.qwsnm.internal.cpu.loops.FourierLoops;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A fast Fourier transform with one line in each lane, for lengths with no prime factor above 5. It
 * decimates in frequency, in place, and leaves the frequencies out of order. The inverse is the
 * same transform with the real and imaginary parts exchanged.
 */
final class LaneFft {
  /** A line of this length fills 8 MB of scratch space. Longer ones come from very thin images. */
  private static final int LONGEST = 1 << 16;

  /** A block of so many floats stays in the first cache through all its stages. */
  private static final int CACHED = 6 << 10;

  private final FourierLoops loops;
  private final int point;
  private final int[] radices;

  /** For each stage, the factor of each point of a block. */
  private final float[][] twiddles;

  private final int[] places;

  LaneFft(FourierLoops loops, int lanes, int length) {
    this.loops = loops;
    point = 2 * lanes;
    radices = radices(length);
    twiddles = new float[radices.length][];
    for (int stage = 0, size = length; stage < radices.length; size /= radices[stage++]) {
      int span = size / radices[stage];
      twiddles[stage] = new float[2 * size];
      for (int i = 0; i < size; i++) {
        int turns = i / span * (i % span);
        twiddles[stage][2 * i] = (float) Math.cos(2 * Math.PI * turns / size);
        twiddles[stage][2 * i + 1] = (float) -Math.sin(2 * Math.PI * turns / size);
      }
    }
    places = new int[length];
    for (int k = 0; k < length; k++) {
      int digits = k;
      for (int radix : radices) {
        places[k] = places[k] * radix + digits % radix;
        digits /= radix;
      }
    }
  }

  static boolean takes(int length) {
    return length <= LONGEST && Arrays.stream(radices(length)).reduce(1, (a, b) -> a * b) == length;
  }

  private static int[] radices(int length) {
    IntStream.Builder radices = IntStream.builder();
    int rest = length;
    for (int radix : new int[] {5, 4, 3, 2}) {
      for (; rest % radix == 0; rest /= radix) {
        radices.add(radix);
      }
    }
    return radices.build().toArray();
  }

  /** Returns where each frequency ends up: at its digits in the radices, reversed. */
  int[] places() {
    return places;
  }

  /** Returns the floats in a line. */
  int floats() {
    return places.length * point;
  }

  void transform(float[] m, int line) {
    decimate(m, line, line + floats(), 0, places.length);
  }

  private void decimate(float[] m, int from, int to, int stage, int size) {
    if (stage == radices.length) {
      return;
    }
    int span = size / radices[stage];
    loops.butterflies(m, from, to, radices[stage], span);
    if (span > 1) {
      loops.twist(m, from, to, twiddles[stage]);
    }
    int part = to - from <= CACHED ? to - from : span * point;
    for (int at = from; at < to; at += part) {
      decimate(m, at, at + part, stage + 1, span);
    }
  }
}
