package dev.qwsnm.internal.cpu.simd;

import static dev.qwsnm.internal.cpu.simd.Butterflies.POINT;
import static dev.qwsnm.internal.cpu.simd.Lanes.FLOATS;
import static dev.qwsnm.internal.cpu.simd.Lanes.L;

import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.LineTransform;
import dev.qwsnm.internal.cpu.loops.LineTransform.Lines;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;

/**
 * A fast Fourier transform with one line in each lane, for lengths with no prime factor above 5. It
 * decimates in frequency, in place, and puts the points in order as it copies them back.
 */
final class LaneTransform implements LineTransform {
  /** A line of this length fills 8 MB of scratch space. Longer ones come from very thin images. */
  private static final int LONGEST = 1 << 16;

  private static final int LONGEST_RUN = 128;

  /** 1, 0, 1, 0 and so on. */
  private static final float[] ALTERNATING = new float[L + 1];

  static {
    for (int i = 0; i <= L; i += 2) {
      ALTERNATING[i] = 1;
    }
  }

  private final int length;
  private final int[] radices;

  /** exp(−2πi·k/length) at 2k and 2k + 1. */
  private final float[] twiddles;

  /** Where each frequency ends up: its digits in the radices, reversed. */
  private final int[] places;

  private LaneTransform(int length, int[] radices) {
    this.length = length;
    this.radices = radices;
    twiddles = new float[2 * length];
    places = new int[length];
    for (int k = 0; k < length; k++) {
      twiddles[2 * k] = (float) Math.cos(2 * Math.PI * k / length);
      twiddles[2 * k + 1] = (float) -Math.sin(2 * Math.PI * k / length);
      int digits = k;
      for (int radix : radices) {
        places[k] = places[k] * radix + digits % radix;
        digits /= radix;
      }
    }
  }

  /** Returns the fastest transform of a length. */
  static LineTransform of(int length) {
    IntStream.Builder radices = IntStream.builder();
    int rest = length;
    for (int radix : new int[] {5, 3, 4, 2}) {
      for (; rest % radix == 0; rest /= radix) {
        radices.add(radix);
      }
    }
    return rest == 1 && length <= LONGEST
        ? new LaneTransform(length, radices.build().toArray())
        : LineTransform.ofAnyLength(length);
  }

  /** The inverse is the forward transform with the real and imaginary parts exchanged. */
  @Override
  public void apply(float[][] planes, Lines lines, boolean forward, Arena arena) {
    // Weaving reads one float before the first point.
    int points = arena.take(length * POINT + L) + L;
    for (float[] plane : planes) {
      transform(plane, lines, forward ? 0 : L, arena.memory(), points);
    }
  }

  private void transform(float[] plane, Lines lines, int real, float[] m, int points) {
    for (int line = 0; line < lines.count(); line += L) {
      Lines some =
          new Lines(
              lines.first() + line * lines.across(),
              Math.min(L, lines.count() - line),
              lines.across(),
              lines.along());
      boolean sideBySide = some.across() == 2 && some.count() == L;
      if (sideBySide) {
        unweave(m, points, real, plane, some);
      } else {
        copy(m, points, real, plane, some, true);
      }
      decimate(m, points);
      if (sideBySide) {
        weave(m, points, real, plane, some);
      } else {
        copy(m, points, real, plane, some, false);
      }
    }
  }

  private void decimate(float[] m, int points) {
    int size = length;
    for (int radix : radices) {
      int span = size / radix;
      for (int block = 0; block < length; block += size) {
        Butterflies.combine(m, radix, points + block * POINT, span);
        for (int part = 1; part < radix && span > 1; part++) {
          Butterflies.twist(
              m, points + (block + part * span) * POINT, span, twiddles, 2 * part * length / size);
        }
      }
      size = span;
    }
  }

  /**
   * Parts L neighbouring complex numbers without a shuffle: the even lanes take those of the first
   * vector, and the odd lanes those of the second.
   */
  private void unweave(float[] m, int points, int real, float[] plane, Lines lines) {
    FloatVector even = FloatVector.fromArray(FLOATS, ALTERNATING, 0);
    FloatVector odd = FloatVector.fromArray(FLOATS, ALTERNATING, 1);
    for (int k = 0, at = lines.first(), along = lines.along(); k < length; k++, at += along) {
      FloatVector reals = FloatVector.fromArray(FLOATS, plane, at + L - 1).mul(odd);
      FloatVector imaginaries = FloatVector.fromArray(FLOATS, plane, at + L).mul(odd);
      FloatVector.fromArray(FLOATS, plane, at)
          .fma(even, reals)
          .intoArray(m, points + k * POINT + real);
      FloatVector.fromArray(FLOATS, plane, at + 1)
          .fma(even, imaginaries)
          .intoArray(m, points + k * POINT + L - real);
    }
  }

  private void weave(float[] m, int points, int real, float[] plane, Lines lines) {
    FloatVector even = FloatVector.fromArray(FLOATS, ALTERNATING, 0);
    FloatVector odd = FloatVector.fromArray(FLOATS, ALTERNATING, 1);
    for (int k = 0, at = lines.first(), along = lines.along(); k < length; k++, at += along) {
      int reals = points + places[k] * POINT + real;
      int imaginaries = reals + L - 2 * real;
      FloatVector first = FloatVector.fromArray(FLOATS, m, imaginaries - 1).mul(odd);
      FloatVector second = FloatVector.fromArray(FLOATS, m, imaginaries).mul(odd);
      FloatVector.fromArray(FLOATS, m, reals).fma(even, first).intoArray(plane, at);
      FloatVector.fromArray(FLOATS, m, reals + 1).fma(even, second).intoArray(plane, at + L);
    }
  }

  /** Copies lines into their lanes or back, by runs of adjacent points that stay in the cache. */
  private void copy(float[] m, int points, int real, float[] plane, Lines lines, boolean in) {
    int run = lines.along() == 2 ? LONGEST_RUN : 1;
    for (int first = 0; first < length; first += run) {
      int count = Math.min(run, length - first);
      for (int lane = 0; lane < lines.count(); lane++) {
        int start = lines.first() + lane * lines.across() + first * lines.along();
        int reals = points + lane + real;
        int imaginaries = points + lane + L - real;
        if (in) {
          load(m, reals + first * POINT, imaginaries + first * POINT, plane, start, count);
        } else {
          store(m, reals, imaginaries, first, plane, start, count);
        }
      }
    }
  }

  private static void load(
      float[] m, int reals, int imaginaries, float[] plane, int start, int count) {
    for (int k = 0; k < count; k++) {
      m[reals + k * POINT] = plane[start + 2 * k];
      m[imaginaries + k * POINT] = plane[start + 2 * k + 1];
    }
  }

  private void store(
      float[] m, int reals, int imaginaries, int first, float[] plane, int start, int count) {
    for (int k = 0; k < count; k++) {
      int point = places[first + k] * POINT;
      plane[start + 2 * k] = m[reals + point];
      plane[start + 2 * k + 1] = m[imaginaries + point];
    }
  }
}
