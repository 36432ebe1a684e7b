package dev.qwsnm.internal.plain;

import dev.qwsnm.internal.backend.Gst;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Singular value shrinkage. A centred group Q becomes Wᵀ·W·Q if it is wide and Q·Wᵀ·W if not, where
 * the rows of W are the eigenvectors of its smaller Gram matrix, each times the root of its gain.
 */
final class ShrinkFilter implements Averaging.Filter {
  private final float[] image;
  private final Shrinkage shrinkage;
  private final double cutoff;

  ShrinkFilter(float[] image, Shrinkage shrinkage) {
    this.image = image;
    this.shrinkage = shrinkage;
    cutoff = Gst.cutoff(shrinkage.p());
  }

  @Override
  public Averaging.Filtered apply(Patches patches, int[] corners) {
    float[][] rows = patches.read(image, corners);
    float[] mean = Patches.mean(rows);
    float[][] real = patches.realForm(Patches.shift(rows, -1, mean));
    double tau = shrinkage.strength() * noiseLeft(patches, corners[0]);
    float[][] basis = basis(Matrices.gram(real), tau);

    float[][] shrunk;
    if (basis.length == 0) {
      shrunk = new float[rows.length][mean.length];
    } else if (Matrices.isWide(real)) {
      float[][] ofMembers = Arrays.copyOf(Matrices.transposed(basis), rows.length);
      shrunk = Matrices.product(ofMembers, Matrices.product(basis, real));
    } else {
      float[][] coordinates = Matrices.product(basis, Matrices.transposed(rows));
      shrunk = Matrices.product(Matrices.transposed(coordinates), basis);
    }
    // The squared length of a row of W is its gain.
    double rank =
        Stream.of(basis).mapToDouble(Matrices::sumOfSquares).map(gain -> gain * gain).sum();
    float weight = shrinkage.rankWeighted() ? patches.weight(rank) : 1;
    return new Averaging.Filtered(corners, Patches.shift(shrunk, 1, mean), weight);
  }

  /** Returns σ_g. */
  private double noiseLeft(Patches patches, int key) {
    Buffer observed = shrinkage.observed();
    if (observed == null) {
      return shrinkage.sigma();
    }
    float[] removed = patches.read(Samples.of(observed), key)[0];
    Matrices.add(removed, -1, patches.read(image, key)[0]);
    double variance = shrinkage.sigma() * shrinkage.sigma();
    return Math.sqrt(Math.abs(variance - Matrices.sumOfSquares(removed) / patches.entries()));
  }

  /** Returns W, less the rows whose gain is 0. */
  private float[][] basis(float[][] gram, double tau) {
    double floor = cutoff * cutoff * tau * tau;
    double trace = Matrices.trace(gram);
    if (!Double.isFinite(trace) || trace <= floor) {
      return new float[0][];
    }
    // EJML judges convergence relative to the diagonal, and stalls on a cluster of zeros. Adding
    // the trace to the diagonal changes no eigenvector.
    int order = gram.length;
    DMatrixRMaj raised = new DMatrixRMaj(order, order);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        raised.set(i, j, gram[Math.min(i, j)][Math.max(i, j)] + (i == j ? trace : 0));
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(order, true, true);
    if (!eigen.decompose(raised)) {
      throw new IllegalStateException("the eigensolver did not converge");
    }
    List<float[]> basis = new ArrayList<>();
    for (int k = 0; k < order; k++) {
      double value = eigen.getEigenvalue(k).real - trace;
      if (value > floor) {
        double u = Math.sqrt(value) / tau;
        double root = tau == 0 ? 1 : Math.sqrt(Gst.shrink(u, shrinkage.p()) / u);
        DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(k));
        float[] row = new float[order];
        for (int i = 0; i < order; i++) {
          row[i] = (float) (root * vector.get(i));
        }
        basis.add(row);
      }
    }
    return basis.toArray(float[][]::new);
  }
}
