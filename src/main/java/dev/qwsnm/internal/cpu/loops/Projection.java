package dev.qwsnm.internal.cpu.loops;

/** The coefficients of a group's patches along some eigenvectors, each times its gain. */
public interface Projection {
  /**
   * Sets the first columns of {@code out} to patches·basisᵀ·diag(gains), and others to anything
   * finite. The padding of the patches must be zero.
   *
   * @param basis an eigenvector in each of its first {@code rank} rows
   */
  void apply(float[] m, Matrix patches, Matrix basis, float[] gains, int rank, Matrix out);
}
