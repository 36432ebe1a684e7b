package dev.qwsnm.internal.cpu.simd;

import static dev.qwsnm.internal.cpu.simd.Lanes.FLOATS;
import static dev.qwsnm.internal.cpu.simd.Lanes.INTS;
import static dev.qwsnm.internal.cpu.simd.Lanes.L;

import dev.qwsnm.internal.cpu.loops.Arena;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * The largest eigenvalues of each lane's tridiagonal matrix, by Sturm counts. Brackets are halved
 * in a float's bits, which gives every eigenvalue the same relative precision.
 */
final class Bisection {
  /** Eigenvalues are sought this many at a time, to hide the latency of division. */
  static final int BUNCH = 4;

  /** A bracket is closed at this many last places: at most 2⁻¹¹ of its value. */
  private static final int TOLERANCE = 1 << 12;

  private static final int ABOVE_TRACE = Float.floatToRawIntBits(1.001f);

  private final Tridiagonal matrix;
  private final int values;
  private final int[] ranks = new int[L];
  private final int[] lows = new int[BUNCH * L];
  private final int[] highs = new int[BUNCH * L];
  private final int[] below = new int[BUNCH * L];

  Bisection(Arena arena, Tridiagonal matrix) {
    this.matrix = matrix;
    values = arena.take((matrix.order() + BUNCH) * L);
  }

  int rank(int lane) {
    return ranks[lane];
  }

  /** Returns the vector of each lane's eigenvalue with this many above it. */
  int at(int index) {
    return values + index * L;
  }

  /** Finds the eigenvalues above each lane's floor, and returns the most that a lane has. */
  int findAbove(float[] m, float[] floors) {
    for (int k = 0; k < BUNCH; k++) {
      System.arraycopy(floors, 0, m, at(k), L);
    }
    countBelow(m, values);
    int mostRank = 0;
    for (int lane = 0; lane < L; lane++) {
      ranks[lane] = matrix.order() - below[lane];
      mostRank = Math.max(mostRank, ranks[lane]);
    }
    Arrays.fill(highs, ABOVE_TRACE);
    for (int first = 0; first < mostRank; first += BUNCH) {
      for (int width = open(m, first, floors); width > TOLERANCE; width = (width + 1) / 2) {
        countBelow(m, at(first));
        for (int k = 0; k < BUNCH; k++) {
          halve(m, at(first + k), k * L, matrix.order() - first - k);
        }
      }
    }
    return mostRank;
  }

  /** Brackets a bunch between the floor and the bunch before, and returns the widest bracket. */
  private int open(float[] m, int first, float[] floors) {
    int widest = 0;
    for (int i = 0; i < BUNCH * L; i++) {
      int lane = i & (L - 1);
      lows[i] = Float.floatToRawIntBits(floors[lane]);
      highs[i] = first + i / L < ranks[lane] ? highs[(BUNCH - 1) * L + lane] : lows[i];
      m[at(first) + i] = Float.intBitsToFloat((lows[i] + highs[i]) >>> 1);
      widest = Math.max(widest, highs[i] - lows[i]);
    }
    return widest;
  }

  /** The eigenvalue lies above the middle where fewer than {@code position} lie below that. */
  private void halve(float[] m, int middles, int at, int position) {
    IntVector middle = FloatVector.fromArray(FLOATS, m, middles).reinterpretAsInts();
    VectorMask<Integer> above =
        IntVector.fromArray(INTS, below, at).lt(IntVector.broadcast(INTS, position));
    IntVector low = IntVector.fromArray(INTS, lows, at).blend(middle, above);
    IntVector high = middle.blend(IntVector.fromArray(INTS, highs, at), above);
    low.intoArray(lows, at);
    high.intoArray(highs, at);
    low.add(high).lanewise(VectorOperators.LSHR, 1).reinterpretAsFloats().intoArray(m, middles);
  }

  /** Counts the negative pivots of T − shift·I, for a bunch of shifts. */
  private void countBelow(float[] m, int shifts) {
    FloatVector q0 = FloatVector.broadcast(FLOATS, 1f);
    FloatVector q1 = q0;
    FloatVector q2 = q0;
    FloatVector q3 = q0;
    IntVector count0 = IntVector.zero(INTS);
    IntVector count1 = count0;
    IntVector count2 = count0;
    IntVector count3 = count0;
    for (int i = 0; i < matrix.order(); i++) {
      FloatVector d = FloatVector.fromArray(FLOATS, m, matrix.diagonal() + i * L);
      FloatVector e = FloatVector.fromArray(FLOATS, m, matrix.couplingSquared() + i * L);
      q0 = d.sub(FloatVector.fromArray(FLOATS, m, shifts)).sub(e.div(q0));
      q1 = d.sub(FloatVector.fromArray(FLOATS, m, shifts + L)).sub(e.div(q1));
      q2 = d.sub(FloatVector.fromArray(FLOATS, m, shifts + 2 * L)).sub(e.div(q2));
      q3 = d.sub(FloatVector.fromArray(FLOATS, m, shifts + 3 * L)).sub(e.div(q3));
      count0 = q0.reinterpretAsInts().lanewise(VectorOperators.LSHR, 31).add(count0);
      count1 = q1.reinterpretAsInts().lanewise(VectorOperators.LSHR, 31).add(count1);
      count2 = q2.reinterpretAsInts().lanewise(VectorOperators.LSHR, 31).add(count2);
      count3 = q3.reinterpretAsInts().lanewise(VectorOperators.LSHR, 31).add(count3);
    }
    count0.intoArray(below, 0);
    count1.intoArray(below, L);
    count2.intoArray(below, 2 * L);
    count3.intoArray(below, 3 * L);
  }
}
