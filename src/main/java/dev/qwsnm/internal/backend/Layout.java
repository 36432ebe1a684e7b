package dev.qwsnm.internal.backend;

/** Which matrix of a group is decomposed. A grey image has only one, whatever the layout. */
public enum Layout {
  /** The block columns of the complex adjoint, one above the other: the real matrix [R; G; B]. */
  STACKED,
  /** The complex adjoint itself: the quaternion SVD. */
  QUATERNION,
  /** R, G and B, each as a grey image of its own with the same groups. */
  PER_CHANNEL;

  /** Returns the layout that this one amounts to on an image. */
  public Layout on(Shape shape) {
    return shape.channels() == 1 ? PER_CHANNEL : this;
  }

  /** Returns whether a guided filter is less work from the products of patches than of entries. */
  public boolean hasSmallForm(Search search) {
    return this != QUATERNION && 3 * search.group() <= 2 * rows(search);
  }

  private int rows(Search search) {
    return (this == STACKED ? 3 : 1) * search.patch() * search.patch();
  }

  /** Returns the variance of a matrix entry under noise of variance 1 in each channel. */
  public int entryVariance() {
    return this == QUATERNION ? 3 : 1;
  }

  /** Returns the largest singular value of a group of such noise (the Marchenko–Pastur edge). */
  public double noiseEdge(Search search) {

    return Math.sqrt(entryVariance()) * (Math.sqrt(rows(search)) + Math.sqrt(search.group()));
  }
}
