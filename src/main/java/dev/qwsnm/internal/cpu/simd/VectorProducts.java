package dev.qwsnm.internal.cpu.simd;

import static dev.qwsnm.internal.cpu.simd.Lanes.FLOATS;
import static dev.qwsnm.internal.cpu.simd.Lanes.L;

import dev.qwsnm.internal.cpu.loops.Block;
import dev.qwsnm.internal.cpu.loops.Matrix;
import jdk.incubator.vector.FloatVector;

/**
 * Matrix products in register tiles that fit the 16 registers of AVX2. Each scalar factor costs a
 * bounds check, so the widest tile that fits is the fastest.
 */
final class VectorProducts {
  private VectorProducts() {}

  static void multiplyAdd(
      float[] m, Matrix a, Matrix b, Matrix start, Matrix out, Block block, int from, int to) {
    int column = block.left();
    while (column < block.right()) {
      int left = (block.right() - column) / L;
      int vectors = left == 4 ? 2 : Math.min(3, left);
      for (int row = block.top(); row < block.bottom(); row += vectors == 1 ? 8 : 4) {
        switch (vectors) {
          case 3 -> fourByThree(m, a, b, start, out, row, column, from, to);
          case 2 -> fourByTwo(m, a, b, start, out, row, column, from, to);
          default -> eightByOne(m, a, b, start, out, row, column, from, to);
        }
      }
      column += vectors * L;
    }
  }

  private static void fourByThree(
      float[] m, Matrix a, Matrix b, Matrix start, Matrix out, int row, int col, int from, int to) {
    int at = start.at(row, col);
    int down = start.rowStride();
    FloatVector left0 = FloatVector.fromArray(FLOATS, m, at);
    FloatVector middle0 = FloatVector.fromArray(FLOATS, m, at + L);
    FloatVector right0 = FloatVector.fromArray(FLOATS, m, at + 2 * L);
    FloatVector left1 = FloatVector.fromArray(FLOATS, m, at + down);
    FloatVector middle1 = FloatVector.fromArray(FLOATS, m, at + down + L);
    FloatVector right1 = FloatVector.fromArray(FLOATS, m, at + down + 2 * L);
    FloatVector left2 = FloatVector.fromArray(FLOATS, m, at + 2 * down);
    FloatVector middle2 = FloatVector.fromArray(FLOATS, m, at + 2 * down + L);
    FloatVector right2 = FloatVector.fromArray(FLOATS, m, at + 2 * down + 2 * L);
    FloatVector left3 = FloatVector.fromArray(FLOATS, m, at + 3 * down);
    FloatVector middle3 = FloatVector.fromArray(FLOATS, m, at + 3 * down + L);
    FloatVector right3 = FloatVector.fromArray(FLOATS, m, at + 3 * down + 2 * L);
    int inA = a.at(row, from);
    int inB = b.at(from, col);
    down = a.rowStride();
    for (int k = from; k < to; k++, inA += a.columnStride(), inB += b.rowStride()) {
      FloatVector left = FloatVector.fromArray(FLOATS, m, inB);
      FloatVector middle = FloatVector.fromArray(FLOATS, m, inB + L);
      FloatVector right = FloatVector.fromArray(FLOATS, m, inB + 2 * L);
      FloatVector factor = FloatVector.broadcast(FLOATS, m[inA]);
      left0 = factor.fma(left, left0);
      middle0 = factor.fma(middle, middle0);
      right0 = factor.fma(right, right0);
      factor = FloatVector.broadcast(FLOATS, m[inA + down]);
      left1 = factor.fma(left, left1);
      middle1 = factor.fma(middle, middle1);
      right1 = factor.fma(right, right1);
      factor = FloatVector.broadcast(FLOATS, m[inA + 2 * down]);
      left2 = factor.fma(left, left2);
      middle2 = factor.fma(middle, middle2);
      right2 = factor.fma(right, right2);
      factor = FloatVector.broadcast(FLOATS, m[inA + 3 * down]);
      left3 = factor.fma(left, left3);
      middle3 = factor.fma(middle, middle3);
      right3 = factor.fma(right, right3);
    }
    at = out.at(row, col);
    down = out.rowStride();
    left0.intoArray(m, at);
    middle0.intoArray(m, at + L);
    right0.intoArray(m, at + 2 * L);
    left1.intoArray(m, at + down);
    middle1.intoArray(m, at + down + L);
    right1.intoArray(m, at + down + 2 * L);
    left2.intoArray(m, at + 2 * down);
    middle2.intoArray(m, at + 2 * down + L);
    right2.intoArray(m, at + 2 * down + 2 * L);
    left3.intoArray(m, at + 3 * down);
    middle3.intoArray(m, at + 3 * down + L);
    right3.intoArray(m, at + 3 * down + 2 * L);
  }

  private static void fourByTwo(
      float[] m, Matrix a, Matrix b, Matrix start, Matrix out, int row, int col, int from, int to) {
    int at = start.at(row, col);
    int down = start.rowStride();
    FloatVector left0 = FloatVector.fromArray(FLOATS, m, at);
    FloatVector right0 = FloatVector.fromArray(FLOATS, m, at + L);
    FloatVector left1 = FloatVector.fromArray(FLOATS, m, at + down);
    FloatVector right1 = FloatVector.fromArray(FLOATS, m, at + down + L);
    FloatVector left2 = FloatVector.fromArray(FLOATS, m, at + 2 * down);
    FloatVector right2 = FloatVector.fromArray(FLOATS, m, at + 2 * down + L);
    FloatVector left3 = FloatVector.fromArray(FLOATS, m, at + 3 * down);
    FloatVector right3 = FloatVector.fromArray(FLOATS, m, at + 3 * down + L);
    int inA = a.at(row, from);
    int inB = b.at(from, col);
    down = a.rowStride();
    for (int k = from; k < to; k++) {
      FloatVector left = FloatVector.fromArray(FLOATS, m, inB);
      FloatVector right = FloatVector.fromArray(FLOATS, m, inB + L);
      FloatVector factor = FloatVector.broadcast(FLOATS, m[inA]);
      left0 = factor.fma(left, left0);
      right0 = factor.fma(right, right0);
      factor = FloatVector.broadcast(FLOATS, m[inA + down]);
      left1 = factor.fma(left, left1);
      right1 = factor.fma(right, right1);
      factor = FloatVector.broadcast(FLOATS, m[inA + 2 * down]);
      left2 = factor.fma(left, left2);
      right2 = factor.fma(right, right2);
      factor = FloatVector.broadcast(FLOATS, m[inA + 3 * down]);
      left3 = factor.fma(left, left3);
      right3 = factor.fma(right, right3);
      inA += a.columnStride();
      inB += b.rowStride();
    }
    at = out.at(row, col);
    down = out.rowStride();
    left0.intoArray(m, at);
    right0.intoArray(m, at + L);
    left1.intoArray(m, at + down);
    right1.intoArray(m, at + down + L);
    left2.intoArray(m, at + 2 * down);
    right2.intoArray(m, at + 2 * down + L);
    left3.intoArray(m, at + 3 * down);
    right3.intoArray(m, at + 3 * down + L);
  }

  private static void eightByOne(
      float[] m, Matrix a, Matrix b, Matrix start, Matrix out, int row, int col, int from, int to) {
    int at = start.at(row, col);
    int down = start.rowStride();
    FloatVector s0 = FloatVector.fromArray(FLOATS, m, at);
    FloatVector s1 = FloatVector.fromArray(FLOATS, m, at + down);
    FloatVector s2 = FloatVector.fromArray(FLOATS, m, at + 2 * down);
    FloatVector s3 = FloatVector.fromArray(FLOATS, m, at + 3 * down);
    FloatVector s4 = FloatVector.fromArray(FLOATS, m, at + 4 * down);
    FloatVector s5 = FloatVector.fromArray(FLOATS, m, at + 5 * down);
    FloatVector s6 = FloatVector.fromArray(FLOATS, m, at + 6 * down);
    FloatVector s7 = FloatVector.fromArray(FLOATS, m, at + 7 * down);
    int inA = a.at(row, from);
    int inB = b.at(from, col);
    down = a.rowStride();
    for (int k = from; k < to; k++) {
      FloatVector v = FloatVector.fromArray(FLOATS, m, inB);
      s0 = FloatVector.broadcast(FLOATS, m[inA]).fma(v, s0);
      s1 = FloatVector.broadcast(FLOATS, m[inA + down]).fma(v, s1);
      s2 = FloatVector.broadcast(FLOATS, m[inA + 2 * down]).fma(v, s2);
      s3 = FloatVector.broadcast(FLOATS, m[inA + 3 * down]).fma(v, s3);
      s4 = FloatVector.broadcast(FLOATS, m[inA + 4 * down]).fma(v, s4);
      s5 = FloatVector.broadcast(FLOATS, m[inA + 5 * down]).fma(v, s5);
      s6 = FloatVector.broadcast(FLOATS, m[inA + 6 * down]).fma(v, s6);
      s7 = FloatVector.broadcast(FLOATS, m[inA + 7 * down]).fma(v, s7);
      inA += a.columnStride();
      inB += b.rowStride();
    }
    at = out.at(row, col);
    down = out.rowStride();
    s0.intoArray(m, at);
    s1.intoArray(m, at + down);
    s2.intoArray(m, at + 2 * down);
    s3.intoArray(m, at + 3 * down);
    s4.intoArray(m, at + 4 * down);
    s5.intoArray(m, at + 5 * down);
    s6.intoArray(m, at + 6 * down);
    s7.intoArray(m, at + 7 * down);
  }

  /** Works down a band: row i gains factors[i][j] times each finished row j before it. */
  static void substitute(float[] m, int first, int down, int length, float[] factors) {
    for (int at = first; at < first + length; at += L) {
      FloatVector r0 = FloatVector.fromArray(FLOATS, m, at);
      FloatVector r1 = FloatVector.fromArray(FLOATS, m, at + down);
      r1 = FloatVector.broadcast(FLOATS, factors[8]).fma(r0, r1);
      r1.intoArray(m, at + down);
      FloatVector r2 = FloatVector.fromArray(FLOATS, m, at + 2 * down);
      r2 = FloatVector.broadcast(FLOATS, factors[16]).fma(r0, r2);
      r2 = FloatVector.broadcast(FLOATS, factors[17]).fma(r1, r2);
      r2.intoArray(m, at + 2 * down);
      FloatVector r3 = FloatVector.fromArray(FLOATS, m, at + 3 * down);
      r3 = FloatVector.broadcast(FLOATS, factors[24]).fma(r0, r3);
      r3 = FloatVector.broadcast(FLOATS, factors[25]).fma(r1, r3);
      r3 = FloatVector.broadcast(FLOATS, factors[26]).fma(r2, r3);
      r3.intoArray(m, at + 3 * down);
      FloatVector r4 = FloatVector.fromArray(FLOATS, m, at + 4 * down);
      r4 = FloatVector.broadcast(FLOATS, factors[32]).fma(r0, r4);
      r4 = FloatVector.broadcast(FLOATS, factors[33]).fma(r1, r4);
      r4 = FloatVector.broadcast(FLOATS, factors[34]).fma(r2, r4);
      r4 = FloatVector.broadcast(FLOATS, factors[35]).fma(r3, r4);
      r4.intoArray(m, at + 4 * down);
      FloatVector r5 = FloatVector.fromArray(FLOATS, m, at + 5 * down);
      r5 = FloatVector.broadcast(FLOATS, factors[40]).fma(r0, r5);
      r5 = FloatVector.broadcast(FLOATS, factors[41]).fma(r1, r5);
      r5 = FloatVector.broadcast(FLOATS, factors[42]).fma(r2, r5);
      r5 = FloatVector.broadcast(FLOATS, factors[43]).fma(r3, r5);
      r5 = FloatVector.broadcast(FLOATS, factors[44]).fma(r4, r5);
      r5.intoArray(m, at + 5 * down);
      FloatVector r6 = FloatVector.fromArray(FLOATS, m, at + 6 * down);
      r6 = FloatVector.broadcast(FLOATS, factors[48]).fma(r0, r6);
      r6 = FloatVector.broadcast(FLOATS, factors[49]).fma(r1, r6);
      r6 = FloatVector.broadcast(FLOATS, factors[50]).fma(r2, r6);
      r6 = FloatVector.broadcast(FLOATS, factors[51]).fma(r3, r6);
      r6 = FloatVector.broadcast(FLOATS, factors[52]).fma(r4, r6);
      r6 = FloatVector.broadcast(FLOATS, factors[53]).fma(r5, r6);
      r6.intoArray(m, at + 6 * down);
      FloatVector r7 = FloatVector.fromArray(FLOATS, m, at + 7 * down);
      r7 = FloatVector.broadcast(FLOATS, factors[56]).fma(r0, r7);
      r7 = FloatVector.broadcast(FLOATS, factors[57]).fma(r1, r7);
      r7 = FloatVector.broadcast(FLOATS, factors[58]).fma(r2, r7);
      r7 = FloatVector.broadcast(FLOATS, factors[59]).fma(r3, r7);
      r7 = FloatVector.broadcast(FLOATS, factors[60]).fma(r4, r7);
      r7 = FloatVector.broadcast(FLOATS, factors[61]).fma(r5, r7);
      r7 = FloatVector.broadcast(FLOATS, factors[62]).fma(r6, r7);
      r7.intoArray(m, at + 7 * down);
    }
  }

  static void combine(float[] m, int out, float a, int x, float b, int y, int length) {
    FloatVector first = FloatVector.broadcast(FLOATS, a);
    FloatVector second = FloatVector.broadcast(FLOATS, b);
    for (int i = 0; i < length; i += L) {
      FloatVector scaled = FloatVector.fromArray(FLOATS, m, y + i).mul(second);
      FloatVector.fromArray(FLOATS, m, x + i).fma(first, scaled).intoArray(m, out + i);
    }
  }
}
