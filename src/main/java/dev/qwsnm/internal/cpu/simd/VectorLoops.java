package dev.qwsnm.internal.cpu.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.Block;
import dev.qwsnm.internal.cpu.loops.EigenBatch;
import dev.qwsnm.internal.cpu.loops.FourierLoops;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import dev.qwsnm.internal.cpu.loops.Matrix;
import dev.qwsnm.internal.cpu.loops.PatchColumns;
import dev.qwsnm.internal.cpu.loops.PatchLines;
import dev.qwsnm.internal.cpu.loops.PatchRuns;
import dev.qwsnm.internal.cpu.loops.Projection;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Optional;

/** The inner loops on the processor's vector units. */
public final class VectorLoops implements InnerLoops {
  /**
   * Checks that the vector code would be compiled, as it is far slower than scalar code otherwise.
   *
   * @throws UnsupportedOperationException if it would not
   */
  public VectorLoops() {
    if (System.getProperty("java.vm.info", "").matches(".*(interpreted|emulated-client).*")) {
      throw new UnsupportedOperationException("this Java runs without its optimising compiler");
    }
    // Every processor with vectors wider than 128 bits that is still in use has fused multiply-add.
    if (Lanes.L < 8 && !hasFusedMultiplyAdd()) {
      throw new UnsupportedOperationException("this processor has no fused multiply-add");
    }
  }

  private static boolean hasFusedMultiplyAdd() {
    var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return options != null && Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
  }

  @Override
  public String description() {
    return Lanes.FLOATS.vectorBitSize() + "-bit vectors";
  }

  @Override
  public int lanes() {
    return Lanes.L;
  }

  @Override
  public void distances(
      PatchColumns patches,
      int key,
      int candidates,
      int rows,
      float[] m,
      int across,
      int down,
      int out) {
    VectorMatching.start(m, across, down, Multiples.roundUp(rows, ROW_BLOCK), out);
    for (int row = 0; row < rows; row += ROW_BLOCK) {
      VectorMatching.addPairs(
          m, patches, key, candidates + row * patches.stride(), out + row * Lanes.L);
      if (patches.singles().length > 0) {
        VectorMatching.addSingles(
            m, patches, key, candidates + row * patches.stride(), out + row * Lanes.L);
      }
    }
  }

  @Override
  public int countBelow(float[] m, int from, int vectors, int bound) {
    return VectorMatching.countBelow(m, from, vectors, bound);
  }

  @Override
  public void markBelow(float[] m, int from, int vectors, int bound, int[] marks) {
    VectorMatching.markBelow(m, from, vectors, bound, marks);
  }

  @Override
  public void meanPatch(float[] image, int[] starts, PatchLines.Pair[] pairs, float[] m, int mean) {
    Arrays.fill(m, mean, mean + pairs[pairs.length - 1].inRow() + Lanes.L, 0);
    for (PatchLines.Pair pair : pairs) {
      VectorPatches.addMean(image, starts, pair, m, mean + pair.inRow());
    }
  }

  @Override
  public void gather(
      float[] image, int[] starts, PatchLines.Pair[] pairs, float[] m, Matrix centre, Matrix rows) {
    for (PatchLines.Pair pair : pairs) {
      VectorPatches.gather(
          image, starts, pair, m, pair.adds() ? 1 : -1, pair.adds() ? rows : centre, rows);
    }
  }

  @Override
  public void scatter(
      float[] m, Matrix rows, float weight, float[] sums, int[] starts, PatchRuns runs) {
    for (int run = 0; run < runs.inRow().length; run++) {
      VectorPatches.scatter(m, rows, weight, sums, starts, runs, run);
    }
  }

  @Override
  public void multiplyAdd(
      float[] m, Matrix a, Matrix b, Matrix start, Matrix out, Block block, int from, int to) {
    VectorProducts.multiplyAdd(m, a, b, start, out, block, from, to);
  }

  @Override
  public void substitute(float[] m, int first, int stride, int length, float[] factors) {
    VectorProducts.substitute(m, first, stride, length, factors);
  }

  @Override
  public void combine(float[] m, int out, float a, int x, float b, int y, int length) {
    VectorProducts.combine(m, out, a, x, b, y, length);
  }

  @Override
  public void addScaled(
      float[] target, int to, float factor, float[] source, int from, int length) {
    VectorPatches.addScaled(target, to, factor, source, from, length);
  }

  /** On patches of under three vectors, folding saves less time than it takes to compile. */
  @Override
  public Projection projection(Arena arena, int members, int entries, int mostRank) {
    Projection plain = InnerLoops.super.projection(arena, members, entries, mostRank);
    return Lanes.L == 16 && entries > 2 * Lanes.L
        ? new FoldedProjection(plain, arena, members, entries)
        : plain;
  }

  @Override
  public Optional<FourierLoops> fourier() {
    return Optional.of(new VectorFourier());
  }

  @Override
  public EigenBatch eigenBatch(Arena arena, int size) {
    return new LaneEigenBatch(arena, size);
  }
}
