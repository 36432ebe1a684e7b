package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.cpu.filter.GroupReader;
import dev.qwsnm.internal.cpu.filter.RidgeFilter;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.Block;
import dev.qwsnm.internal.cpu.loops.EigenBatch;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import dev.qwsnm.internal.cpu.loops.LoopChoice;
import dev.qwsnm.internal.cpu.loops.Matrix;
import dev.qwsnm.internal.cpu.loops.PatchColumns;
import dev.qwsnm.internal.cpu.loops.Projection;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.TestCard;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The hot stages of a balanced pass, each on one thread and for one group, for JMH. */
@State(Scope.Thread)
public class StageLoops {
  private static final Shape SHAPE = new Shape(64, 64, 3);
  private static final Search SEARCH = new Search(4, 100, 15, 4, 0, 0.7);
  private static final int ENTRIES = 48;
  private static final int RANK = 8;

  /** The floating-point operations that each stage needs. Work on padding does not count. */
  public static final Map<String, Double> OPERATIONS =
      Map.of(
          "distances", 3.0 * 31 * 31 * ENTRIES,
          "gather", 2.0 * SEARCH.group() * ENTRIES,
          "gram", 1.0 * SEARCH.group() * ENTRIES * (ENTRIES + 1),
          "eigen", LoopChoice.best().lanes() * (4.0 / 3 * ENTRIES + 2 * RANK) * ENTRIES * ENTRIES,
          "rebuild", 4.0 * SEARCH.group() * ENTRIES * RANK,
          "ridge", 1.0 * ENTRIES * ENTRIES * ENTRIES,
          "filter", 2.0 * SEARCH.group() * ENTRIES * ENTRIES);

  private final InnerLoops loops = LoopChoice.best();
  private final Arena arena = new Arena();
  private final GroupReader reader = reader(loops, arena);
  private final Matrix mean = arena.repeatedRow(reader.patches().rowStride());
  private final Matrix square = arena.matrix(ENTRIES, ENTRIES);
  private final Matrix coefficients = reader.newPatches();
  private final Matrix out = reader.newPatches();
  private final Block allPatches = reader.allPatches();
  private final Projection projection = loops.projection(arena, SEARCH.group(), ENTRIES, ENTRIES);
  private final float[] gains = new float[RANK];
  private final PatchColumns columns =
      PatchColumns.of(reader.image(), 3, SHAPE.width(), 3 * SHAPE.width() + 16, 4);
  private final EigenBatch eigen = loops.eigenBatch(arena, ENTRIES);
  private final RidgeFilter ridge = new RidgeFilter(loops, arena, ENTRIES);
  private final float[] m = arena.memory();

  /** Makes a group, and a matrix with {@link #RANK} eigenvalues above 5. */
  public StageLoops() {
    reader.select(120);
    Arrays.fill(gains, 0.5f);
    reader.read(reader.image(), mean);
    Random random = new Random(1);
    for (int i = 0; i < ENTRIES; i++) {
      for (int j = 0; j < ENTRIES; j++) {
        m[square.at(i, j)] = 0.03f * (float) random.nextGaussian();
      }
      m[square.at(i, i)] = i < RANK ? 9 + i * i : 1;
    }
  }

  private static GroupReader reader(InnerLoops loops, Arena arena) {
    try (ComputeBackend backend = new CpuBackend(1);
        Workspace work = backend.open(SHAPE, Progress.IGNORED)) {
      Workspace.Buffer image =
          work.upload(Noise.add(TestCard.of(SHAPE.width(), SHAPE.height()), 25, 1).samples());
      return new GroupReader(
          loops,
          arena,
          (CpuGroups) work.match(image, SEARCH),
          Layout.STACKED,
          SHAPE,
          Samples.of(image));
    }
  }

  @Benchmark
  public void distances() {
    for (int column = 0; column < 31; column += loops.lanes()) {
      loops.distances(
          columns,
          15 * columns.stride() + 15,
          column,
          31,
          m,
          mean.origin(),
          mean.origin(),
          out.origin());
    }
  }

  @Benchmark
  public void gather() {
    reader.mean(reader.image(), mean);
    reader.read(reader.image(), mean);
  }

  @Benchmark
  public void gram() {
    reader.gram();
  }

  /** A whole batch. Only the reduction and the back-transformation are counted as work. */
  @Benchmark
  public void eigen() {
    for (int slot = 0; slot < eigen.capacity(); slot++) {
      eigen.load(slot, square, 5);
    }
    eigen.solve(eigen.capacity());
  }

  @Benchmark
  public void rebuild() {
    projection.apply(m, reader.patches(), square, gains, RANK, coefficients);
    loops.multiplyAdd(m, coefficients, square, mean, out, allPatches, 0, RANK);
  }

  @Benchmark
  public void ridge() {
    ridge.of(m, square, 1);
  }

  /** The guided pass's rebuild. */
  @Benchmark
  public void filter() {
    loops.multiplyAdd(m, reader.patches(), square, mean, out, allPatches, 0, ENTRIES);
  }
}
