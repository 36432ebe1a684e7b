package dev.qwsnm.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.solve.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TilingTest {
  @Property(tries = 300)
  void coresCoverTheImageOnceWithAHaloAroundEach(
      @ForAll @IntRange(min = 1, max = 900) int width,
      @ForAll @IntRange(min = 1, max = 900) int height,
      @ForAll @IntRange(min = 16, max = 400) int side,
      @ForAll @IntRange(min = 1, max = 30) int halo,
      @ForAll @IntRange(min = 1, max = 12) int grid,
      @ForAll boolean wraps) {
    Shape shape = new Shape(width, height, 3);
    List<Tiling.Cut> tiles =
        Tiling.of(
            Margin.none(shape).seen(), (long) side * side, new Solver.Needs(halo, grid, wraps, 0));
    int most = Math.max(side, 3 * (halo + grid));
    int[] covered = new int[shape.pixels()];
    for (Tiling.Cut tile : tiles) {
      Region read = tile.read();
      Region core = tile.core();
      assertThat(read.width() * read.height()).isLessThanOrEqualTo(most * most);
      assertThat(List.of(read.left() % grid, read.top() % grid)).containsOnly(0);
      int beyond = wraps && tiles.size() > 1 ? halo : 0;
      assertThat(read.left()).isLessThanOrEqualTo(Math.max(-beyond, core.left() - halo));
      assertThat(read.bottom())
          .isGreaterThanOrEqualTo(Math.min(height + beyond, core.bottom() + halo));
      for (int y = core.top(); y < core.bottom(); y++) {
        for (int x = core.left(); x < core.right(); x++) {
          covered[y * width + x]++;
        }
      }
    }
    assertThat(Arrays.stream(covered).allMatch(times -> times == 1)).isTrue();
  }

  @Test
  void theMarginOfAThinImageCountsAgainstTheBudget() {
    List<Tiling.Cut> tiles =
        Tiling.of(new Region(0, 0, 60000, 32), 2_000_000, new Solver.Needs(230, 20, false, 100));
    assertThat(tiles).allMatch(tile -> (tile.read().width() + 100) * 132 <= 2_000_000);
  }

  @Test
  void aSmallDeviceGetsSmallTiles() {
    Shape large = new Shape(3000, 2000, 3);
    try (ComputeBackend cpu = Hardware.CPU.open(OptionalInt.empty(), 1)) {
      ComputeBackend device =
          new ComputeBackend() {
            @Override
            public String description() {
              return "small";
            }

            @Override
            public java.util.OptionalLong deviceBytes() {
              return java.util.OptionalLong.of(90L << 20);
            }

            @Override
            public Workspace open(Shape shape, Progress progress) {
              return cpu.open(shape, progress);
            }

            @Override
            public void close() {}
          };
      assertThat(TileBudget.pixels(device, large, 100) * 100).isBetween(10L << 20, 45L << 20);
      assertThat(TileBudget.pixels(cpu, large, 100) * 100)
          .isBetween(45L << 20, TileBudget.COMFORTABLE_BYTES);
    }
  }
}
