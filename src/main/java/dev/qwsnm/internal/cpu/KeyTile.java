package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Search;
import java.util.Arrays;

/**
 * A block of neighbouring key patches: one thread's task, small enough to stay in its cache.
 *
 * @param index the tile's number in raster order
 * @param left the first column of the key grid
 * @param top the first row of the key grid
 */
public record KeyTile(int index, int left, int top, int columns, int rows) {
  /** A multiple of every round's period. */
  static final int SIDE = 16;

  /** Keys are visited down strips this wide, so that a batch is compact and its ranks are alike. */
  private static final int STRIP = 4;

  static int count(KeyGrid grid) {
    return tiles(grid.columns()) * tiles(grid.rows());
  }

  static KeyTile of(KeyGrid grid, int index) {
    int left = index % tiles(grid.columns()) * SIDE;
    int top = index / tiles(grid.columns()) * SIDE;
    return new KeyTile(
        index, left, top, Math.min(SIDE, grid.columns() - left), Math.min(SIDE, grid.rows() - top));
  }

  /** Returns the most pixels along an axis that the groups of a tile can cover. */
  public static int reach(Search search) {
    return (SIDE - 1) * search.step() + 2 * search.window() + search.patch();
  }

  private static int tiles(int keys) {
    return Multiples.parts(keys, SIDE);
  }

  /** Returns the grid's numbers of the keys that have a group, in the order of their visits. */
  public int[] keysWithGroups(CpuGroups groups) {
    int[] keys = new int[columns * rows];
    int count = 0;
    for (int strip = left; strip < left + columns; strip += STRIP) {
      for (int row = top; row < top + rows; row++) {
        for (int column = strip; column < Math.min(strip + STRIP, left + columns); column++) {
          keys[count] = row * groups.grid().columns() + column;
          count += groups.has(keys[count]) ? 1 : 0;
        }
      }
    }
    return Arrays.copyOf(keys, count);
  }
}
