package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.cuda.driver.Launch;

/**
 * The launch shape of matching.
 *
 * @param keyPatch the floats of a key patch
 * @param columns the most candidates in a row of the window
 */
public record WindowShape(int keyPatch, int columns, int rows) {
  public static WindowShape of(KeyGrid grid) {
    Search search = grid.search();
    int side = 2 * search.window() + 1;
    return new WindowShape(
        search.planes(grid.shape()) * search.patch() * search.patch(),
        Math.min(side, grid.shape().width() - search.patch() + 1),
        Math.min(side, grid.shape().height() - search.patch() + 1));
  }

  /** Returns the kernel for a window that fits in shared memory. */
  public static String kernel(Search search) {
    return search.patch() >= 3 && search.patch() <= 7 ? "match" + search.patch() : "match";
  }

  /** Selection costs about as much as distances over so many more samples. */
  public long operations() {
    return 3L * candidates() * (keyPatch + 16);
  }

  int candidates() {
    return columns * rows;
  }

  /** A thread takes four candidates of a column. */
  public int threads() {
    return Launch.threadsFor(columns * ((rows + 3) / 4), Launch.BLOCK);
  }

  public int shared(boolean withDistances) {
    return Launch.sharedBytes(keyPatch, withDistances ? candidates() : 0);
  }
}
