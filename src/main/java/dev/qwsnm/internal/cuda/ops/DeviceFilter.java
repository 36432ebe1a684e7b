package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.backend.Gst;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import dev.qwsnm.internal.cuda.driver.Gpu;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;

/**
 * One filtering of every group: Gram matrices, then their filters, then the patches, in batches.
 */
public final class DeviceFilter {
  /** The device addresses of a batch's arrays; {@code slabs} are the solver's own. */
  private record Scratch(
      long matrices, long centres, long misfits, long weights, List<Long> slabs) {}

  /** Queues the kernels that form the filters of a batch, which starts at a matrix. */
  @FunctionalInterface
  private interface Solver {
    void queue(Scratch scratch, int first, int count);
  }

  private final Gpu gpu;
  private final DeviceGroups groups;
  private final MatrixShape matrix;
  private final Progress progress;

  public DeviceFilter(DeviceGroups groups, Layout layout, Progress progress) {
    this.groups = groups;
    this.progress = progress;
    gpu = groups.gpu();
    matrix = MatrixShape.of(layout, groups.grid());
  }

  public void shrink(DeviceMemory out, DeviceMemory image, Shrinkage rule) {
    // Against itself an image has no misfit, which leaves σ_g = σ.
    DeviceMemory observed = DeviceMemory.of(Objects.requireNonNullElse(rule.observed(), image));
    boolean fits = gpu.module().fitsInShared(matrix.shrinkShared(true));
    double cutoff = Gst.cutoff(rule.p());
    Solver solver =
        (scratch, first, count) -> {
          gram(scratch, first, count, image, observed, 0);
          gpu.launch(fits ? "shrink" : "shrinkLarge")
              .address(scratch.matrices)
              .address(scratch.weights)
              .address(scratch.slabs.get(0))
              .address(fits ? 0 : scratch.slabs.get(1))
              .address(scratch.misfits)
              .ints(matrix.describe(first))
              .floats(rule.p(), cutoff, Math.pow(rule.strength(), 2), Math.pow(rule.sigma(), 2))
              .ints(rule.rankWeighted() ? 1 : 0)
              .run(count, matrix.solverThreads(), matrix.shrinkShared(fits));
        };
    run(out, image, fits ? 1 : 2, solver);
  }

  public void guide(DeviceMemory out, DeviceMemory image, Guidance rule) {
    DeviceMemory guide = DeviceMemory.of(rule.guide());
    double ownShare = 1 - rule.guideShare();
    double ridge = rule.variance() * matrix.members();
    if (rule.layout().on(groups.grid().shape()).hasSmallForm(groups.search())
        && gpu.module().fitsInShared(matrix.smallShared())) {
      run(
          out,
          image,
          0,
          (scratch, first, count) ->
              gpu.launch("ridgeSmall")
                  .address(scratch.matrices)
                  .address(scratch.centres)
                  .address(scratch.weights)
                  .memory(guide, image, groups.displacements())
                  .grid(groups.grid())
                  .ints(matrix.describeSmall(first))
                  .floats(ownShare, ridge)
                  .run(count, matrix.smallThreads(), matrix.smallShared()));
      return;
    }
    boolean fits = gpu.module().fitsInShared(matrix.ridgeShared(true));
    run(
        out,
        image,
        fits ? 0 : 1,
        (scratch, first, count) -> {
          gram(scratch, first, count, guide, image, ownShare);
          gpu.launch(fits ? "ridge" : "ridgeLarge")
              .address(scratch.matrices)
              .address(scratch.weights)
              .address(fits ? 0 : scratch.slabs.get(0))
              .ints(matrix.describe(first))
              .floats(ridge)
              .run(count, matrix.solverThreads(), matrix.ridgeShared(fits));
        });
  }

  private void gram(
      Scratch scratch,
      int first,
      int count,
      DeviceMemory model,
      DeviceMemory other,
      double otherShare) {
    gpu.launch("gram")
        .address(scratch.matrices)
        .address(scratch.centres)
        .address(scratch.misfits)
        .address(scratch.weights)
        .memory(model, other, groups.displacements())
        .grid(groups.grid())
        .ints(matrix.describe(first))
        .floats(otherShare)
        .run(count, matrix.gramThreads(), matrix.gramShared());
  }

  private void run(DeviceMemory out, DeviceMemory image, int solverSlabs, Solver solver) {
    KeyGrid grid = groups.grid();
    int cells = grid.shape().pixels() * matrix.parts();
    long floatsPerMatrix = (1L + solverSlabs) * matrix.slab() + matrix.pitch() + 2;
    try (DeviceMemory sums = gpu.pool().take((long) Long.BYTES * grid.shape().samples());
        DeviceMemory weights = gpu.pool().take((long) Long.BYTES * cells)) {
      gpu.queue().zero(sums);
      gpu.queue().zero(weights);
      Batches.run(
          gpu,
          progress,
          grid.count() * matrix.parts(),
          new Batches.Cost(floatsPerMatrix * Float.BYTES, matrix.operations()),
          (first, count, address, capacity) -> {
            Scratch scratch = divide(address, capacity, solverSlabs);
            solver.queue(scratch, first, count);
            gpu.launch("rebuild")
                .memory(sums, weights, image, groups.displacements())
                .address(scratch.matrices)
                .address(scratch.centres)
                .address(scratch.weights)
                .grid(grid)
                .ints(matrix.describe(first))
                .run(count, matrix.rebuildThreads(), matrix.rebuildShared());
          });
      gpu.launch("average").memory(out, sums, weights).grid(grid).ints(matrix.parts()).over(cells);
    }
  }

  /** The arrays that are read as float4 come first, so they stay aligned. */
  private Scratch divide(long address, int capacity, int solverSlabs) {
    long column = (long) capacity * Float.BYTES;
    List<Long> slabs =
        LongStream.rangeClosed(1, solverSlabs)
            .mapToObj(i -> address + i * column * matrix.slab())
            .toList();
    long centres = address + (solverSlabs + 1) * column * matrix.slab();
    long misfits = centres + column * matrix.pitch();
    return new Scratch(address, centres, misfits, misfits + column, slabs);
  }
}
