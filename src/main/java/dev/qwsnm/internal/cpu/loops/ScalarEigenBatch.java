package dev.qwsnm.internal.cpu.loops;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A batch of one, solved in full by EJML. */
final class ScalarEigenBatch implements EigenBatch {
  private final Arena arena;
  private final DMatrixRMaj symmetric;
  private final EigenDecomposition_F64<DMatrixRMaj> solver;
  private final int[] kept;
  private float floor;
  private double shift;
  private int rank;

  ScalarEigenBatch(Arena arena, int size) {
    this.arena = arena;
    symmetric = new DMatrixRMaj(size, size);
    solver = DecompositionFactory_DDRM.eig(size, true, true);
    kept = new int[size];
  }

  @Override
  public int capacity() {
    return 1;
  }

  @Override
  public void load(int slot, Matrix matrix, float floor) {
    this.floor = floor;
    float[] m = arena.memory();
    for (int i = 0; i < kept.length; i++) {
      for (int j = 0; j < kept.length; j++) {
        symmetric.set(i, j, m[matrix.at(Math.min(i, j), Math.max(i, j))]);
      }
    }
  }

  @Override
  public void solve(int count) {
    rank = 0;
    shift = CommonOps_DDRM.trace(symmetric);
    if (shift <= floor) {
      return;
    }
    // EJML judges convergence relative to the diagonal, and stalls on a cluster of zeros.
    for (int i = 0; i < kept.length; i++) {
      symmetric.add(i, i, shift);
    }
    if (!solver.decompose(symmetric)) {
      throw new IllegalStateException(
          "the scalar eigensolver did not converge; start Java with the Vector API");
    }
    for (int i = 0; i < kept.length; i++) {
      if (solver.getEigenvalue(i).real - shift > floor) {
        kept[rank++] = i;
      }
    }
  }

  @Override
  public int rank(int slot) {
    return rank;
  }

  @Override
  public float value(int slot, int index) {
    return (float) (solver.getEigenvalue(kept[index]).real - shift);
  }

  @Override
  public void vector(int slot, int index, int length, Matrix rows) {
    float[] m = arena.memory();
    DMatrixRMaj vector = Objects.requireNonNull(solver.getEigenVector(kept[index]));
    for (int i = 0; i < length; i++) {
      m[rows.at(index, i)] = (float) vector.get(i);
    }
  }
}
