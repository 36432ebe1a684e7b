package dev.qwsnm.internal.backend;

import java.util.List;

/**
 * The keys that are matched together: every {@code period}-th column and row of the grid, from
 * {@code left} and {@code top}. A key sees the groups of earlier rounds only, so those of one round
 * can be matched in any order.
 */
public record Round(int left, int top, int period) {
  public static final int LONGEST_PERIOD = 4;

  private static final List<Round> ALL_AT_ONCE = List.of(new Round(0, 0, 1));

  /** Each round fills the widest gaps that those before it left. */
  private static final List<Round> COARSE_TO_FINE =
      List.of(
          new Round(0, 0, 4),
          new Round(2, 2, 4),
          new Round(2, 0, 4),
          new Round(0, 2, 4),
          new Round(1, 1, 2),
          new Round(1, 0, 2),
          new Round(0, 1, 2));

  /** Returns the rounds of a search, which hold each key once. */
  public static List<Round> of(Search search) {
    return search.cover() == 0 ? ALL_AT_ONCE : COARSE_TO_FINE;
  }

  public int columns(KeyGrid grid) {
    return Multiples.parts(grid.columns() - left, period);
  }

  public int rows(KeyGrid grid) {
    return Multiples.parts(grid.rows() - top, period);
  }

  public int count(KeyGrid grid) {
    return columns(grid) * rows(grid);
  }

  /** Returns the grid's number of one of this round's keys, which run in raster order. */
  public int key(int index, KeyGrid grid) {
    int columns = columns(grid);
    return key(index % columns, index / columns, grid);
  }

  /** Returns the grid's number of the key in one of this round's columns and rows. */
  public int key(int column, int row, KeyGrid grid) {
    return (top + row * period) * grid.columns() + left + column * period;
  }
}
