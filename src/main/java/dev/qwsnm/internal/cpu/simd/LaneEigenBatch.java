package dev.qwsnm.internal.cpu.simd;

import static dev.qwsnm.internal.cpu.simd.Lanes.L;

import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.EigenBatch;
import dev.qwsnm.internal.cpu.loops.Matrix;

/**
 * An eigensolver with one matrix in each lane, so that it needs no reduction across lanes and no
 * branch on the data: Householder's reduction, bisection, and inverse iteration.
 */
final class LaneEigenBatch implements EigenBatch {
  /** Eigenvalues below this share of the trace are rounding errors. */
  private static final float LEAST_FLOOR = 1e-9f;

  private final Arena arena;
  private final int size;
  private final Tridiagonal tridiagonal;
  private final Bisection values;
  private final InverseIteration vectors;
  private final float[] traces = new float[L];
  private final float[] floors = new float[L];

  LaneEigenBatch(Arena arena, int size) {
    this.arena = arena;
    this.size = size;
    tridiagonal = new Tridiagonal(arena, size);
    values = new Bisection(arena, tridiagonal);
    vectors = new InverseIteration(arena, tridiagonal);
  }

  @Override
  public int capacity() {
    return L;
  }

  /** Scales the matrix to a trace of 1, so that every tolerance is a constant. */
  @Override
  public void load(int slot, Matrix matrix, float floor) {
    float[] m = arena.memory();
    float trace = 0;
    for (int i = 0; i < size; i++) {
      trace += m[matrix.at(i, i)];
    }
    boolean anyPasses = trace > Math.max(floor, Float.MIN_NORMAL);
    traces[slot] = trace;
    floors[slot] = anyPasses ? Math.max(LEAST_FLOOR, floor / trace) : 1;
    tridiagonal.load(m, slot, matrix, size, anyPasses ? 1 / trace : 0);
  }

  @Override
  public void solve(int count) {
    float[] m = arena.memory();
    for (int slot = count; slot < L; slot++) {
      floors[slot] = 1;
      tridiagonal.clear(m, slot);
    }
    tridiagonal.reduce(m);
    int mostRank = values.findAbove(m, floors);
    vectors.find(m, values, mostRank);
  }

  @Override
  public int rank(int slot) {
    return Math.min(size, values.rank(slot));
  }

  @Override
  public float value(int slot, int index) {
    return traces[slot] * arena.memory()[values.at(index) + slot];
  }

  @Override
  public void vector(int slot, int index, int length, Matrix rows) {
    float[] m = arena.memory();
    int from = vectors.at(index) + slot;
    int to = rows.at(index, 0);
    for (int i = 0; i < length; i++) {
      m[to + i] = m[from + i * InverseIteration.STRIDE];
    }
  }
}
