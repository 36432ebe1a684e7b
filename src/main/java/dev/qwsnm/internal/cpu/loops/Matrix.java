package dev.qwsnm.internal.cpu.loops;

/** A view of a matrix in an {@link Arena}. A stride of 0 repeats one row. */
public record Matrix(int origin, int rowStride, int columnStride) {
  /** Returns the index of an entry. */
  public int at(int row, int column) {
    return origin + row * rowStride + column * columnStride;
  }

  public Matrix transposed() {
    return new Matrix(origin, columnStride, rowStride);
  }
}
