package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.Block;
import dev.qwsnm.internal.cpu.loops.EigenBatch;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import dev.qwsnm.internal.cpu.loops.Matrix;
import dev.qwsnm.internal.cpu.loops.Projection;
import java.util.Arrays;

/**
 * Singular value shrinkage: a centred group Q becomes U·diag(gain)·Uᵀ·Q, where U holds the
 * eigenvectors of Q·Qᵀ whose eigenvalues pass the threshold.
 */
public final class ShrinkFilter implements Filtering.TileFilter {
  private final GroupReader reader;
  private final InnerLoops loops;
  private final float[] observed;
  private final Shrinkage shrinkage;
  private final GainTable gains;
  private final EigenBatch eigen;
  private final float[] floors;
  private final Matrix[] means;

  /** Uᵀ, one eigenvector a row. */
  private final Matrix basis;

  /** The share of each eigenvector that is kept. */
  private final float[] kept;

  private final Projection projection;

  /** Qᵀ·U·diag(gain), one patch a row. */
  private final Matrix coefficients;

  private final Block patchBlock;
  private final float[] m;

  public ShrinkFilter(GroupReader reader, float[] observed, Shrinkage shrinkage) {
    this.reader = reader;
    this.observed = observed;
    this.shrinkage = shrinkage;
    loops = reader.loops();
    gains = GainTable.of(shrinkage.p());
    Arena arena = reader.arena();
    int rowLength = loops.padded(reader.entries());
    int mostRank = loops.padded(reader.order());

    eigen = loops.eigenBatch(arena, reader.order());
    floors = new float[eigen.capacity()];
    means = new Matrix[eigen.capacity()];
    Arrays.setAll(means, slot -> arena.repeatedRow(rowLength));
    basis = arena.matrix(mostRank, rowLength);
    kept = new float[mostRank];
    projection = loops.projection(arena, reader.members(), reader.entries(), reader.order());
    coefficients = arena.matrix(reader.members(), mostRank);

    patchBlock = reader.allPatches();
    m = arena.memory();
  }

  @Override
  public void filter(int[] keys, TileSums sums) {
    for (int first = 0; first < keys.length; first += eigen.capacity()) {
      int count = Math.min(eigen.capacity(), keys.length - first);
      for (int slot = 0; slot < count; slot++) {
        load(slot, keys[first + slot]);
      }
      eigen.solve(count);
      for (int slot = 0; slot < count; slot++) {
        rebuild(slot, keys[first + slot], sums);
      }
    }
  }

  private void load(int slot, int key) {
    reader.select(key);
    reader.mean(reader.image(), means[slot]);
    reader.read(reader.image(), means[slot]);
    double removed = shrinkage.observed() == null ? 0 : reader.keyMisfit(observed);
    double variance = Math.abs(shrinkage.sigma() * shrinkage.sigma() - removed);
    floors[slot] = gains.floor(shrinkage.strength() * shrinkage.strength() * variance);
    eigen.load(slot, reader.gram(), floors[slot]);
  }

  private void rebuild(int slot, int key, TileSums sums) {
    int rank = eigen.rank(slot);
    if (rank == 0) {
      sums.add(key, m, means[slot], 1);
      return;
    }
    float effectiveRank = unpack(slot, rank);
    // Reading the group again is cheaper than keeping a whole batch of them in the cache.
    reader.select(key);
    reader.read(reader.image(), means[slot]);
    Matrix patches = reader.patches();
    projection.apply(m, patches, basis, kept, rank, coefficients);
    loops.multiplyAdd(m, coefficients, basis, means[slot], patches, patchBlock, 0, rank);
    float weight = shrinkage.rankWeighted() ? reader.weight(effectiveRank) : 1;
    sums.add(key, m, patches, weight);
  }

  /** Fills the basis and its gains, and returns Σ gain² over the Gram matrix's eigenvalues. */
  private float unpack(int slot, int rank) {
    float squares = 0;
    for (int k = 0; k < rank; k++) {
      kept[k] = gains.gain(eigen.value(slot, k), floors[slot]);
      squares += kept[k] * kept[k];
      eigen.vector(slot, k, reader.entries(), basis);
    }
    return squares;
  }
}
