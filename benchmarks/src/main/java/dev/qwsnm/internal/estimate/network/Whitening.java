package dev.qwsnm.internal.estimate.network;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The affine map after which a network's inputs are uncorrelated. They are alike, and what matters
 * is in their small differences, which plain descent would take long to find.
 */
public final class Whitening {
  /** Directions with a smaller share of an input's variance are not raised further. */
  private static final double RIDGE = 0.5;

  /** A row for each input, and a last one for the constant 1, which stays as it is. */
  private final float[][] matrix;

  /** Takes inputs that end in that constant. */
  public Whitening(List<float[]> inputs) {
    int n = inputs.get(0).length - 1;
    float[][] rows = inputs.toArray(float[][]::new);
    float[][] sums = Trainer.product(Trainer.transposed(rows), rows);
    DMatrixRMaj covariance = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double value = (sums[i][j] - (double) sums[i][n] * sums[j][n] / rows.length) / rows.length;
        covariance.set(i, j, i == j ? value * (1 + RIDGE) + 1e-3 : value);
      }
    }
    var cholesky = DecompositionFactory_DDRM.chol(n, false);
    DMatrixRMaj inverse = new DMatrixRMaj(n, n);
    if (!cholesky.decompose(covariance) || !CommonOps_DDRM.invert(cholesky.getT(null), inverse)) {
      throw new IllegalStateException("the statistics of some case are no numbers");
    }
    matrix = new float[n + 1][n + 1];
    matrix[n][n] = 1;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix[i][j] = (float) inverse.get(i, j);
        matrix[n][j] -= sums[i][n] / rows.length * matrix[i][j];
      }
    }
  }

  public float[] apply(float[] inputs) {
    return Rows.combination(inputs, matrix);
  }

  /** Returns the layer that does to plain inputs what a given one does to whitened ones. */
  public float[][] before(float[][] layer) {
    return Trainer.product(matrix, layer);
  }
}
