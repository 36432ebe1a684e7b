package dev.qwsnm.internal.cpu.loops;

import dev.qwsnm.internal.backend.Multiples;
import java.util.Arrays;

/** A projection as one matrix product, with an eigenvector in each lane. */
final class PlainProjection implements Projection {
  private final InnerLoops loops;
  private final int entries;

  /** basisᵀ·diag(gains). */
  private final Matrix analysis;

  private final Matrix zeros;

  /** The block of the coefficients for each number of vectors that the rank takes up. */
  private final Block[] blocks;

  PlainProjection(InnerLoops loops, Arena arena, int members, int entries, int mostRank) {
    this.loops = loops;
    this.entries = entries;
    int columns = loops.padded(mostRank);
    analysis = arena.matrix(entries, columns);
    zeros = arena.repeatedRow(columns);
    blocks = new Block[columns / loops.lanes() + 1];
    Arrays.setAll(blocks, vectors -> new Block(0, members, 0, vectors * loops.lanes()));
  }

  @Override
  public void apply(float[] m, Matrix patches, Matrix basis, float[] gains, int rank, Matrix out) {
    for (int k = 0; k < rank; k++) {
      int from = basis.at(k, 0);
      int to = analysis.at(0, k);
      float gain = gains[k];
      for (int i = 0; i < entries; i++) {
        m[to + i * analysis.rowStride()] = gain * m[from + i];
      }
    }
    Block used = blocks[Multiples.parts(rank, loops.lanes())];
    loops.multiplyAdd(m, patches, analysis, zeros, out, used, 0, entries);
  }
}
