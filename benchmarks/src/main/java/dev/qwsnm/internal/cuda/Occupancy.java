package dev.qwsnm.internal.cuda;

import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cuda.driver.Launch;
import dev.qwsnm.internal.cuda.ops.MatrixShape;
import dev.qwsnm.internal.cuda.ops.WindowShape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The share of a multiprocessor's warps that each kernel can hold, from its launch shape. */
public final class Occupancy {
  /** A multiprocessor's limits, from the CUDA programming guide; each has 65536 registers. */
  private record Limits(String name, int warps, int blocks, int sharedKib, int reservedBytes) {}

  private static final List<Limits> ARCHITECTURES =
      List.of(
          new Limits("sm_75", 32, 16, 64, 0),
          new Limits("sm_86", 48, 16, 100, 1024),
          new Limits("sm_89", 48, 24, 100, 1024),
          new Limits("sm_90", 64, 32, 228, 1024),
          new Limits("sm_120", 48, 24, 100, 1024));

  /** Registers and static shared bytes, by "architecture kernel". */
  private final Map<String, int[]> resources = new HashMap<>();

  /** Takes the output of kernels/resources. */
  public Occupancy(String table) {
    for (String line : table.lines().skip(1).toList()) {
      String[] cells = line.split(" +", -1);
      resources.put(
          cells[0] + " " + cells[1],
          new int[] {Integer.parseInt(cells[2]), Integer.parseInt(cells[3])});
    }
  }

  public static String heading() {
    return "| Recipe | Kernel | Threads | Shared bytes | "
        + ARCHITECTURES.stream().map(Limits::name).collect(Collectors.joining(" | "))
        + " |\n|"
        + "---|".repeat(4 + ARCHITECTURES.size());
  }

  /** Returns a table row for each kernel of a pass in the stacked layout. */
  public List<String> rows(String label, Search search, boolean guided) {
    KeyGrid grid = new KeyGrid(new Shape(1000, 1000, 3), search);
    WindowShape window = WindowShape.of(grid);
    MatrixShape matrix = MatrixShape.of(Layout.STACKED, grid);
    if (guided && Layout.STACKED.hasSmallForm(search)) {
      return List.of(
          row(label, WindowShape.kernel(search), window.threads(), window.shared(true)),
          row("", "ridgeSmall", matrix.smallThreads(), matrix.smallShared()),
          row("", "rebuild", matrix.rebuildThreads(), matrix.rebuildShared()));
    }
    return List.of(
        row(label, WindowShape.kernel(search), window.threads(), window.shared(true)),
        row("", "gram", matrix.gramThreads(), matrix.gramShared()),
        guided
            ? row("", "ridge", matrix.solverThreads(), matrix.ridgeShared(true))
            : row("", "shrink", matrix.solverThreads(), matrix.shrinkShared(true)),
        row("", "rebuild", matrix.rebuildThreads(), matrix.rebuildShared()));
  }

  private String row(String label, String kernel, int threads, int dynamicBytes) {
    StringBuilder cells = new StringBuilder();
    int shared = 0;
    for (Limits limits : ARCHITECTURES) {
      int[] used = Objects.requireNonNull(resources.get(limits.name + " " + kernel), kernel);
      shared = used[1] + dynamicBytes;
      int warps = threads / Launch.WARP;
      // Registers go out 256 at a time to a warp, from four equal files.
      int byRegisters = 16384 / Multiples.roundUp(used[0] * Launch.WARP, 256) * 4 / warps;
      int byShared =
          limits.sharedKib * 1024 / Multiples.roundUp(shared + limits.reservedBytes, 256);
      int blocks =
          Math.min(Math.min(limits.blocks, limits.warps / warps), Math.min(byRegisters, byShared));
      cells.append(String.format(" %d, %d%% |", used[0], 100 * blocks * warps / limits.warps));
    }
    return String.format("| %s | `%s` | %d | %d |%s", label, kernel, threads, shared, cells);
  }
}
