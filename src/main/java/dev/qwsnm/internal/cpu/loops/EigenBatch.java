package dev.qwsnm.internal.cpu.loops;

/** Finds the eigenpairs above a floor of several positive semi-definite matrices at once. */
public interface EigenBatch {
  /** Returns the number of slots. */
  int capacity();

  /** Copies the upper triangle of a matrix into a slot. */
  void load(int slot, Matrix matrix, float floor);

  /** Solves the first {@code count} slots, all of which must have been loaded. */
  void solve(int count);

  /** Returns how many eigenvalues lie above the slot's floor. */
  int rank(int slot);

  /** Returns one of those eigenvalues. */
  float value(int slot, int index);

  /** Writes the first {@code length} entries of its unit eigenvector as row {@code index}. */
  void vector(int slot, int index, int length, Matrix rows);
}
