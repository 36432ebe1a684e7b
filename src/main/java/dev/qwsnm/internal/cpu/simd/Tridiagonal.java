package dev.qwsnm.internal.cpu.simd;

import static dev.qwsnm.internal.cpu.simd.Lanes.FLOATS;
import static dev.qwsnm.internal.cpu.simd.Lanes.L;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.Matrix;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Householder's reduction of a symmetric matrix in each lane, from the last row up.
 *
 * <p>The lower triangle is packed in pairs of rows, as [pair][column][row of the pair][lane], with
 * the whole 2×2 block on the diagonal. One sweep over it applies the last reflection, A − v·wᵀ −
 * w·vᵀ, and multiplies the result by the next reflector. Row i ends up holding its reflector, whose
 * squared norm is 2.
 */
final class Tridiagonal {
  /** The distance from one entry of a row to the next. */
  static final int STRIDE = 2 * L;

  // For each column: v and w of the last reflection, the next reflector, and A times that.
  private static final int V = 0;
  private static final int W = L;
  private static final int NEXT = 2 * L;
  private static final int PRODUCT = 3 * L;
  private static final int COLUMN = 4 * L;

  /** A row with a smaller squared norm is taken as zero, well before anything underflows. */
  private static final float NEGLIGIBLE = 1e-26f;

  private final int order;
  private final int matrix;
  private final int columns;
  private final int diagonal;
  private final int coupling;
  private final int couplingSquared;

  Tridiagonal(Arena arena, int size) {
    order = Multiples.roundUp(size, 2);
    matrix = arena.take(order * (order + 2) / 2 * L);
    columns = arena.take(order * COLUMN);
    diagonal = arena.take(order * L);
    coupling = arena.take((order + 1) * L);
    couplingSquared = arena.take(order * L);
  }

  /** Returns the size, made even by a row of zeros. */
  int order() {
    return order;
  }

  int diagonal() {
    return diagonal;
  }

  /** Returns the off-diagonal: entry i joins rows i − 1 and i, and both ends are zero. */
  int coupling() {
    return coupling;
  }

  /** Returns its squares, raised to a tiny positive value so that 0/0 cannot arise. */
  int couplingSquared() {
    return couplingSquared;
  }

  int row(int index) {
    int pair = index / 2;
    return matrix + (2 * pair * (pair + 1) + index % 2) * L;
  }

  /** Copies the transpose of an upper triangle. */
  void load(float[] m, int lane, Matrix upper, int size, float scale) {
    int down = upper.rowStride();
    for (int i = 0; i < order; i += 2) {
      int from = upper.at(0, i);
      int to = row(i) + lane;
      float secondScale = i + 1 < size ? scale : 0;
      for (int j = 0; j <= i; j++, from += down, to += STRIDE) {
        m[to] = scale * m[from];
        m[to + L] = secondScale * m[from + 1];
      }
      m[to] = m[to - L];
      m[to + L] = secondScale * m[from + 1];
    }
  }

  void clear(float[] m, int lane) {
    for (int at = matrix + lane; at < row(order); at += L) {
      m[at] = 0;
    }
  }

  void reduce(float[] m) {
    Arrays.fill(m, columns, columns + order * COLUMN, 0);
    for (int i = order - 1; i > 0; i--) {
      updateRow(m, i);
      formReflector(m, i);
      for (int top = 0; top < i; top += 2) {
        sweepPair(m, row(top), columns, top);
      }
      finishReflection(m, i);
    }
    updateRow(m, 0);
    Arrays.fill(m, couplingSquared, couplingSquared + L, NEGLIGIBLE);
  }

  /**
   * Applies the last reflection to row i, which gives its diagonal entry and the next reflector.
   */
  private void updateRow(float[] m, int i) {
    int own = columns + i * COLUMN;
    FloatVector v = FloatVector.fromArray(FLOATS, m, own + V).neg();
    FloatVector w = FloatVector.fromArray(FLOATS, m, own + W).neg();
    int row = row(i);
    for (int j = 0; j <= i; j++) {
      int column = columns + j * COLUMN;
      FloatVector entry = FloatVector.fromArray(FLOATS, m, row + j * STRIDE);
      entry = v.fma(FloatVector.fromArray(FLOATS, m, column + W), entry);
      w.fma(FloatVector.fromArray(FLOATS, m, column + V), entry).intoArray(m, column + NEXT);
    }
    FloatVector.fromArray(FLOATS, m, own + NEXT).intoArray(m, diagonal + i * L);
    FloatVector.zero(FLOATS).intoArray(m, own + NEXT);
  }

  /** Turns the row x into the reflector that takes it to −sign(x_last)·‖x‖·e_last. */
  private void formReflector(float[] m, int i) {
    FloatVector squares = FloatVector.zero(FLOATS);
    for (int j = 0; j < i; j++) {
      FloatVector x = FloatVector.fromArray(FLOATS, m, columns + j * COLUMN + NEXT);
      squares = x.fma(x, squares);
    }
    FloatVector negligible = FloatVector.broadcast(FLOATS, NEGLIGIBLE);
    FloatVector zero = FloatVector.zero(FLOATS);
    int lastAt = columns + (i - 1) * COLUMN + NEXT;
    FloatVector last = FloatVector.fromArray(FLOATS, m, lastAt);
    FloatVector norm = squares.sqrt();
    FloatVector signed = norm.blend(norm.neg(), last.lt(zero));
    FloatVector scale =
        FloatVector.broadcast(FLOATS, 1f)
            .div(signed.fma(last, squares).sqrt())
            .blend(zero, squares.lt(negligible));
    signed.neg().intoArray(m, coupling + i * L);
    squares.add(negligible).intoArray(m, couplingSquared + i * L);
    last.add(signed).intoArray(m, lastAt);
    for (int j = 0; j < i; j++) {
      int at = columns + j * COLUMN + NEXT;
      FloatVector.fromArray(FLOATS, m, at).mul(scale).intoArray(m, at);
    }
  }

  private static void sweepPair(float[] m, int pair, int columns, int top) {
    int own = columns + top * COLUMN;
    FloatVector v0 = FloatVector.fromArray(FLOATS, m, own + V).neg();
    FloatVector w0 = FloatVector.fromArray(FLOATS, m, own + W).neg();
    FloatVector next0 = FloatVector.fromArray(FLOATS, m, own + NEXT);
    FloatVector v1 = FloatVector.fromArray(FLOATS, m, own + COLUMN + V).neg();
    FloatVector w1 = FloatVector.fromArray(FLOATS, m, own + COLUMN + W).neg();
    FloatVector next1 = FloatVector.fromArray(FLOATS, m, own + COLUMN + NEXT);
    FloatVector product0 = FloatVector.zero(FLOATS);
    FloatVector product1 = FloatVector.zero(FLOATS);
    for (int j = 0; j < top + 2; j++) {
      int at = pair + j * STRIDE;
      int column = columns + j * COLUMN;
      FloatVector v = FloatVector.fromArray(FLOATS, m, column + V);
      FloatVector w = FloatVector.fromArray(FLOATS, m, column + W);
      FloatVector a0 = v0.fma(w, w0.fma(v, FloatVector.fromArray(FLOATS, m, at)));
      FloatVector a1 = v1.fma(w, w1.fma(v, FloatVector.fromArray(FLOATS, m, at + L)));
      FloatVector next = FloatVector.fromArray(FLOATS, m, column + NEXT);
      FloatVector product = FloatVector.fromArray(FLOATS, m, column + PRODUCT);
      a0.intoArray(m, at);
      a1.intoArray(m, at + L);
      product0 = a0.fma(next, product0);
      product1 = a1.fma(next, product1);
      a0.fma(next0, a1.fma(next1, product)).intoArray(m, column + PRODUCT);
    }
    // This replaces what the diagonal block added to its own columns above.
    product0.intoArray(m, own + PRODUCT);
    product1.intoArray(m, own + COLUMN + PRODUCT);
  }

  /** Forms w = A·v − (vᵀ·A·v / 2)·v for the new reflector v, and stores v in row i. */
  private void finishReflection(float[] m, int i) {
    FloatVector form = FloatVector.zero(FLOATS);
    for (int j = 0; j < i; j++) {
      int column = columns + j * COLUMN;
      FloatVector v = FloatVector.fromArray(FLOATS, m, column + NEXT);
      form = v.fma(FloatVector.fromArray(FLOATS, m, column + PRODUCT), form);
    }
    FloatVector half = form.mul(FloatVector.broadcast(FLOATS, -0.5f));
    int row = row(i);
    for (int j = 0; j <= i; j++) {
      int column = columns + j * COLUMN;
      FloatVector v = FloatVector.fromArray(FLOATS, m, column + NEXT);
      half.fma(v, FloatVector.fromArray(FLOATS, m, column + PRODUCT)).intoArray(m, column + W);
      v.intoArray(m, column + V);
      v.intoArray(m, row + j * STRIDE);
    }
  }
}
