package dev.qwsnm.internal.cpu.simd;

import static dev.qwsnm.internal.cpu.simd.Lanes.FLOATS;
import static dev.qwsnm.internal.cpu.simd.Lanes.INTS;
import static dev.qwsnm.internal.cpu.simd.Lanes.L;

import dev.qwsnm.internal.cpu.loops.PatchColumns;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** Distances and selection, with one candidate patch in each lane. */
final class VectorMatching {
  private VectorMatching() {}

  static void start(float[] m, int across, int down, int rows, int out) {
    FloatVector columns = FloatVector.fromArray(FLOATS, m, across);
    for (int row = 0; row < rows; row++) {
      FloatVector.broadcast(FLOATS, m[down + row]).add(columns).intoArray(m, out + row * L);
    }
  }

  /**
   * Eight independent sums keep two multiply-add units busy. Each unaligned load serves two of
   * them.
   */
  static void addPairs(float[] m, PatchColumns patches, int key, int candidates, int out) {
    float[] planes = patches.planes();
    int stride = patches.stride();
    FloatVector s0 = FloatVector.fromArray(FLOATS, m, out);
    FloatVector s1 = FloatVector.fromArray(FLOATS, m, out + L);
    FloatVector s2 = FloatVector.fromArray(FLOATS, m, out + 2 * L);
    FloatVector s3 = FloatVector.fromArray(FLOATS, m, out + 3 * L);
    FloatVector s4 = FloatVector.fromArray(FLOATS, m, out + 4 * L);
    FloatVector s5 = FloatVector.fromArray(FLOATS, m, out + 5 * L);
    FloatVector s6 = FloatVector.fromArray(FLOATS, m, out + 6 * L);
    FloatVector s7 = FloatVector.fromArray(FLOATS, m, out + 7 * L);
    for (int offset : patches.pairs()) {
      FloatVector upper = FloatVector.broadcast(FLOATS, planes[key + offset]);
      FloatVector lower = FloatVector.broadcast(FLOATS, planes[key + offset + stride]);
      int at = candidates + offset;
      FloatVector row = FloatVector.fromArray(FLOATS, planes, at);
      FloatVector a = upper.sub(row);
      row = FloatVector.fromArray(FLOATS, planes, at + stride);
      FloatVector b = lower.sub(row);
      s0 = b.fma(b, a.fma(a, s0));
      a = upper.sub(row);
      row = FloatVector.fromArray(FLOATS, planes, at + 2 * stride);
      b = lower.sub(row);
      s1 = b.fma(b, a.fma(a, s1));
      a = upper.sub(row);
      row = FloatVector.fromArray(FLOATS, planes, at + 3 * stride);
      b = lower.sub(row);
      s2 = b.fma(b, a.fma(a, s2));
      a = upper.sub(row);
      row = FloatVector.fromArray(FLOATS, planes, at + 4 * stride);
      b = lower.sub(row);
      s3 = b.fma(b, a.fma(a, s3));
      a = upper.sub(row);
      row = FloatVector.fromArray(FLOATS, planes, at + 5 * stride);
      b = lower.sub(row);
      s4 = b.fma(b, a.fma(a, s4));
      a = upper.sub(row);
      row = FloatVector.fromArray(FLOATS, planes, at + 6 * stride);
      b = lower.sub(row);
      s5 = b.fma(b, a.fma(a, s5));
      a = upper.sub(row);
      row = FloatVector.fromArray(FLOATS, planes, at + 7 * stride);
      b = lower.sub(row);
      s6 = b.fma(b, a.fma(a, s6));
      a = upper.sub(row);
      row = FloatVector.fromArray(FLOATS, planes, at + 8 * stride);
      b = lower.sub(row);
      s7 = b.fma(b, a.fma(a, s7));
    }
    s0.intoArray(m, out);
    s1.intoArray(m, out + L);
    s2.intoArray(m, out + 2 * L);
    s3.intoArray(m, out + 3 * L);
    s4.intoArray(m, out + 4 * L);
    s5.intoArray(m, out + 5 * L);
    s6.intoArray(m, out + 6 * L);
    s7.intoArray(m, out + 7 * L);
  }

  static void addSingles(float[] m, PatchColumns patches, int key, int candidates, int out) {
    float[] planes = patches.planes();
    int stride = patches.stride();
    FloatVector s0 = FloatVector.fromArray(FLOATS, m, out);
    FloatVector s1 = FloatVector.fromArray(FLOATS, m, out + L);
    FloatVector s2 = FloatVector.fromArray(FLOATS, m, out + 2 * L);
    FloatVector s3 = FloatVector.fromArray(FLOATS, m, out + 3 * L);
    FloatVector s4 = FloatVector.fromArray(FLOATS, m, out + 4 * L);
    FloatVector s5 = FloatVector.fromArray(FLOATS, m, out + 5 * L);
    FloatVector s6 = FloatVector.fromArray(FLOATS, m, out + 6 * L);
    FloatVector s7 = FloatVector.fromArray(FLOATS, m, out + 7 * L);
    for (int offset : patches.singles()) {
      FloatVector k = FloatVector.broadcast(FLOATS, planes[key + offset]);
      int at = candidates + offset;
      FloatVector d = k.sub(FloatVector.fromArray(FLOATS, planes, at));
      s0 = d.fma(d, s0);
      d = k.sub(FloatVector.fromArray(FLOATS, planes, at + stride));
      s1 = d.fma(d, s1);
      d = k.sub(FloatVector.fromArray(FLOATS, planes, at + 2 * stride));
      s2 = d.fma(d, s2);
      d = k.sub(FloatVector.fromArray(FLOATS, planes, at + 3 * stride));
      s3 = d.fma(d, s3);
      d = k.sub(FloatVector.fromArray(FLOATS, planes, at + 4 * stride));
      s4 = d.fma(d, s4);
      d = k.sub(FloatVector.fromArray(FLOATS, planes, at + 5 * stride));
      s5 = d.fma(d, s5);
      d = k.sub(FloatVector.fromArray(FLOATS, planes, at + 6 * stride));
      s6 = d.fma(d, s6);
      d = k.sub(FloatVector.fromArray(FLOATS, planes, at + 7 * stride));
      s7 = d.fma(d, s7);
    }
    s0.intoArray(m, out);
    s1.intoArray(m, out + L);
    s2.intoArray(m, out + 2 * L);
    s3.intoArray(m, out + 3 * L);
    s4.intoArray(m, out + 4 * L);
    s5.intoArray(m, out + 5 * L);
    s6.intoArray(m, out + 6 * L);
    s7.intoArray(m, out + 7 * L);
  }

  /** The sign of a difference stands in for a mask, which Java 17 handles slowly. */
  static int countBelow(float[] m, int from, int vectors, int bound) {
    IntVector bounds = IntVector.broadcast(INTS, bound);
    IntVector counts = IntVector.zero(INTS);
    for (int i = 0; i < vectors; i++) {
      IntVector bits = FloatVector.fromArray(FLOATS, m, from + i * L).reinterpretAsInts();
      counts = bits.sub(bounds).lanewise(VectorOperators.LSHR, 31).add(counts);
    }
    return counts.reduceLanes(VectorOperators.ADD);
  }

  static void markBelow(float[] m, int from, int vectors, int bound, int[] marks) {
    IntVector bounds = IntVector.broadcast(INTS, bound);
    IntVector marked = IntVector.zero(INTS);
    for (int i = vectors - 1; i >= 0; i--) {
      IntVector bits = FloatVector.fromArray(FLOATS, m, from + i * L).reinterpretAsInts();
      marked = bits.sub(bounds).lanewise(VectorOperators.LSHR, 31).add(marked).add(marked);
    }
    marked.intoArray(marks, 0);
  }
}
