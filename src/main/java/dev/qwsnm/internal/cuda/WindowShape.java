package dev.qwsnm.internal.cuda;

import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Search;

/**
 * The launch shape of matching.
 *
 * @param keyPatch the floats of a key patch
 * @param columns the most candidates in a row of the window
 */
record WindowShape(int keyPatch, int columns, int rows) {
  static WindowShape of(KeyGrid grid) {
    Search search = grid.search();
    int side = 2 * search.window() + 1;
    return new WindowShape(
        search.planes(grid.shape()) * search.patch() * search.patch(),
        Math.min(side, grid.shape().width() - search.patch() + 1),
        Math.min(side, grid.shape().height() - search.patch() + 1));
  }

  /** Returns the kernel for a window that fits in shared memory. */
  static String kernel(Search search) {
    return search.patch() >= 3 && search.patch() <= 7 ? "match" + search.patch() : "match";
  }

  /** Selection costs about as much as distances over so many more samples. */
  long operations() {
    return 3L * candidates() * (keyPatch + 16);
  }

  int candidates() {
    return columns * rows;
  }

  /** A thread takes four candidates of a column. */
  int threads() {
    return Launch.threadsFor(columns * ((rows + 3) / 4), Launch.BLOCK);
  }

  int shared(boolean withDistances) {
    return Launch.sharedBytes(keyPatch, withDistances ? candidates() : 0);
  }
}
