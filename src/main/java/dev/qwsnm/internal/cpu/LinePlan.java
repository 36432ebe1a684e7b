package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Multiples;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The tables for the Fourier transforms of one length, as native/cpu/fft.h reads them. */
final class LinePlan {
  private static final int MOST_LANES = 16;
  private static final int LONGEST_CACHED = 1 << 12;

  /** Beyond this, the tables would not fit arrays. */
  private static final int LONGEST = 1 << 28;

  /** The latest plan for each remainder of the length by a prime. */
  private static final AtomicReferenceArray<LinePlan> RECENT = new AtomicReferenceArray<>(251);

  final int length;

  /** The length itself, or that of Bluestein's convolution if it has a prime factor above 5. */
  final int fastLength;

  final int[] radices;
  final float[] twiddles;
  final float[] chirp;

  /** The places of k and of −k for each k up to half the length. The last fills spare lanes. */
  final int[] mirrors;

  /** The response of the second difference for those k, and at each place of a transformed line. */
  final float[] halfLaplacian;

  final float[] laplacian;

  private LinePlan(int length) {
    this.length = length;
    boolean fast = Multiples.fastLength(length) == length;
    fastLength = fast ? length : Multiples.fastLength(2 * length - 1);
    radices = radices(fastLength);
    twiddles = twiddles(fastLength, radices);
    chirp = fast ? new float[0] : chirp(length);
    int[] places = new int[length];
    laplacian = new float[length];
    for (int k = 0; k < length; k++) {
      places[k] = fast ? reversed(k, radices) : k;
      double sine = Math.sin(Math.PI * k / length);
      laplacian[places[k]] = (float) (4 * sine * sine);
    }
    halfLaplacian = new float[Multiples.roundUp(length / 2 + 1, MOST_LANES)];
    mirrors = new int[2 * halfLaplacian.length];
    for (int lane = 0; lane < halfLaplacian.length; lane++) {
      int k = Math.min(lane, length / 2);
      mirrors[2 * lane] = places[k];
      mirrors[2 * lane + 1] = places[(length - k) % length];
      halfLaplacian[lane] = laplacian[places[k]];
    }
  }

  static LinePlan of(int length) {
    if (length > LONGEST) {
      throw new OutOfMemoryError("a side of " + length + " pixels is too long to transform");
    }
    int slot = length % RECENT.length();
    LinePlan plan = RECENT.get(slot);
    if (plan == null || plan.length != length) {
      plan = new LinePlan(length);
      if (length <= LONGEST_CACHED) {
        RECENT.set(slot, plan);
      }
    }
    return plan;
  }

  /** The last pass needs no twiddles, so it takes the largest radix. */
  private static int[] radices(int length) {
    int[] radices = new int[Integer.SIZE];
    int first = radices.length;
    int rest = length;
    for (int radix : new int[] {9, 8, 5, 4, 3, 2}) {
      // Two passes of 4 are faster than one of 8 and one of 2.
      while (rest % radix == 0 && (radix != 8 || Integer.lowestOneBit(rest) != 16)) {
        radices[--first] = radix;
        rest /= radix;
      }
    }
    return Arrays.copyOfRange(radices, first, radices.length);
  }

  /** For each pass, butterfly i and output j from 1 on: exp(−2πi·ij/size). */
  private static float[] twiddles(int length, int[] radices) {
    float[] twiddles = new float[2 * (length - 1)];
    int at = 0;
    int size = length;
    for (int radix : radices) {
      for (int i = 0; i < size / radix; i++) {
        for (int j = 1; j < radix; j++) {
          setRoot(twiddles, at++, (double) i * j / size);
        }
      }
      size /= radix;
    }
    return twiddles;
  }

  private static float[] chirp(int length) {
    float[] chirp = new float[2 * length];
    for (int j = 0; j < length; j++) {
      setRoot(chirp, j, ((long) j * j % (2L * length)) / (2.0 * length));
    }
    return chirp;
  }

  private static void setRoot(float[] table, int index, double turns) {
    table[2 * index] = (float) Math.cos(2 * Math.PI * turns);
    table[2 * index + 1] = (float) -Math.sin(2 * Math.PI * turns);
  }

  /** Returns where the passes leave a frequency: at its digits in the radices, reversed. */
  private static int reversed(int frequency, int[] radices) {
    int place = 0;
    int digits = frequency;
    for (int radix : radices) {
      place = place * radix + digits % radix;
      digits /= radix;
    }
    return place;
  }
}
