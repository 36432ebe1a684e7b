package dev.qwsnm.internal.plain;

import dev.qwsnm.internal.backend.Shape;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The spectral step for a quaternion kernel, which couples the colours.
 *
 * <p>A complex plane holds two real ones, and its values at the frequencies k and −k separate them.
 * The kernel then acts on the three colour coordinates as the complex matrix of x ↦ a₀·x + a × x,
 * kept here in its real 6×6 form. Each pair of frequencies is worked by the row of its first.
 */
final class ColourMixing {
  private static final int SIZE = 6;

  private final Shape shape;
  private final double[][] kernel;
  private final double[][] spectrum;

  /** Four real planes at one frequency, as (real, imaginary) pairs. */
  private final double[] parts = new double[8];

  private final DMatrixRMaj transfer = new DMatrixRMaj(SIZE, SIZE);
  private final DMatrixRMaj normal = new DMatrixRMaj(SIZE, SIZE);
  private final DMatrixRMaj colour = new DMatrixRMaj(SIZE, 1);
  private final DMatrixRMaj side = new DMatrixRMaj(SIZE, 1);
  private final LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(SIZE);

  ColourMixing(Shape shape, double[][] kernel, double[][] spectrum) {
    this.shape = shape;
    this.kernel = kernel;
    this.spectrum = spectrum;
  }

  void convolveRow(int y) {
    forEachPair(
        y,
        k -> {
          readColour(spectrum, k);
          CommonOps_DDRM.mult(transfer, colour, side);
          writeColour(side, k);
        });
  }

  void solveRow(int y, double[][] data, IntToDoubleFunction weight, double chroma) {
    forEachPair(
        y,
        k -> {
          solve(k, data, 1, weight.applyAsDouble(k), chroma);
          writeColour(colour, k);
        });
  }

  void misfitRow(int y, IntToDoubleFunction weight, double chroma) {
    forEachPair(
        y,
        k -> {
          solve(k, spectrum, 0, weight.applyAsDouble(k), chroma);
          CommonOps_DDRM.mult(transfer, colour, side);
          readColour(spectrum, k);
          CommonOps_DDRM.subtractEquals(colour, side);
          writeColour(colour, k);
        });
  }

  /**
   * Leaves in {@code colour} the X of (AᴴA + P)·X = Aᴴ·Y + P·V, where V is a multiple of the
   * spectrum, and P is the weight for luma and a multiple of it for chroma.
   */
  private void solve(int k, double[][] data, double prior, double weight, double chroma) {
    CommonOps_DDRM.multTransA(transfer, transfer, normal);
    readColour(data, k);
    CommonOps_DDRM.multTransA(transfer, colour, side);
    readColour(spectrum, k);
    for (int i = 0; i < SIZE; i++) {
      double rho = weight * (i < 2 ? 1 : chroma);
      normal.add(i, i, rho);
      side.plus(i, prior * rho * colour.get(i));
    }
    solver.setA(normal);
    solver.solve(side, colour);
  }

  private void forEachPair(int y, IntConsumer work) {
    for (int k = y * shape.width(); k < (y + 1) * shape.width(); k++) {
      if (k <= opposite(k)) {
        separate(kernel, k);
        for (int row = 0; row < 3; row++) {
          int next = (row + 1) % 3;
          int last = (row + 2) % 3;
          setTransfer(row, row, 0, 1);
          setTransfer(row, last, 1 + next, 1);
          setTransfer(row, next, 1 + last, -1);
        }
        work.accept(k);
      }
    }
  }

  private void setTransfer(int row, int column, int part, int sign) {
    transfer.set(2 * row, 2 * column, sign * parts[2 * part]);
    transfer.set(2 * row + 1, 2 * column + 1, sign * parts[2 * part]);
    transfer.set(2 * row + 1, 2 * column, sign * parts[2 * part + 1]);
    transfer.set(2 * row, 2 * column + 1, -sign * parts[2 * part + 1]);
  }

  private int opposite(int k) {
    int x = (shape.width() - k % shape.width()) % shape.width();
    int y = (shape.height() - k / shape.width()) % shape.height();
    return y * shape.width() + x;
  }

  /** F(Re z) = (Z(k) + conj Z(−k))/2 and F(Im z) = (Z(k) − conj Z(−k))/2i. */
  private void separate(double[][] planes, int k) {
    int i = 2 * k;
    int j = 2 * opposite(k);
    for (int plane = 0; plane < 2; plane++) {
      double[] z = planes[plane];
      parts[4 * plane] = (z[i] + z[j]) / 2;
      parts[4 * plane + 1] = (z[i + 1] - z[j + 1]) / 2;
      parts[4 * plane + 2] = (z[i + 1] + z[j + 1]) / 2;
      parts[4 * plane + 3] = (z[j] - z[i]) / 2;
    }
  }

  private void readColour(double[][] planes, int k) {
    separate(planes, k);
    System.arraycopy(parts, 0, colour.data, 0, 2);
    System.arraycopy(parts, 4, colour.data, 2, 4);
  }

  private void writeColour(DMatrixRMaj result, int k) {
    double[] x = result.data;
    for (int sign = -1; sign <= 1; sign += 2) {
      int i = 2 * (sign > 0 ? k : opposite(k));
      spectrum[0][i] = x[0];
      spectrum[0][i + 1] = sign * x[1];
      spectrum[1][i] = x[2] - sign * x[5];
      spectrum[1][i + 1] = sign * x[3] + x[4];
    }
  }
}
