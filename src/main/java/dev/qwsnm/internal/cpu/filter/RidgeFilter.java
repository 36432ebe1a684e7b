package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.Block;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import dev.qwsnm.internal.cpu.loops.Matrix;
import java.util.Arrays;

/** Forms G·(G + s·I)⁻¹ = I − s·L⁻ᵀ·D⁻¹·L⁻¹ without eigenvectors. */
public final class RidgeFilter {
  private final InnerLoops loops;
  private final int order;
  private final InverseFactor factor;
  private final Matrix inverseColumns;
  private final Matrix scaled;
  private final Matrix identity;
  private final Matrix result;
  private final Block[] bands;

  public RidgeFilter(InnerLoops loops, Arena arena, int order) {
    this.loops = loops;
    this.order = order;
    int columns = loops.padded(order);
    factor = new InverseFactor(loops, arena, order);
    inverseColumns = factor.inverse().transposed();
    scaled = arena.matrix(order, columns);
    identity = arena.matrix(order, columns);
    result = arena.matrix(order, columns);
    int band = InnerLoops.ROW_BLOCK;
    bands = new Block[Multiples.parts(order, band)];
    Arrays.setAll(bands, i -> new Block(i * band, (i + 1) * band, 0, columns));
    for (int i = 0; i < order; i++) {
      arena.memory()[identity.at(i, i)] = 1;
    }
  }

  /** Returns the filter for the upper triangle of G. */
  public Matrix of(float[] m, Matrix gram, float wantedRidge) {
    float ridge = factor.factor(m, gram, wantedRidge);
    for (int k = 0; k < order; k++) {
      int row = factor.inverse().at(k, 0);
      loops.combine(
          m, scaled.at(k, 0), -ridge * factor.inversePivot(k), row, 0, row, scaled.rowStride());
    }
    for (Block band : bands) {
      loops.multiplyAdd(m, inverseColumns, scaled, identity, result, band, band.top(), order);
    }
    return result;
  }
}
