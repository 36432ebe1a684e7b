package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.cuda.driver.Launch;

/**
 * The sizes of a group's matrices, and the launch shapes that follow from them. The shared memory
 * here must add up what each kernel takes, in its order.
 *
 * @param parts the matrices in a group: 3 if each channel has its own, or 1
 * @param entries the samples of a patch in one matrix
 * @param order the order of the matrix that is decomposed
 */
public record MatrixShape(int members, int parts, int entries, int order) {
  /** A chunk of patches takes at most this many floats, so that two fit in any device's block. */
  private static final int CHUNK_FLOATS = 6144;

  private static final int MOST_CHUNK = 32;
  private static final int MOST_GRAM_THREADS = 512;

  public static MatrixShape of(Layout layout, KeyGrid grid) {
    int area = grid.search().patch() * grid.search().patch();
    int members = grid.search().group();
    return switch (layout.on(grid.shape())) {
      case STACKED -> new MatrixShape(members, 1, 3 * area, 3 * area);
      case QUATERNION -> new MatrixShape(members, 1, 3 * area, 4 * area);
      case PER_CHANNEL -> new MatrixShape(members, grid.shape().channels(), area, area);
    };
  }

  private static int quads(int floats) {
    return (floats + 3) / 4;
  }

  int pitch() {
    return 4 * quads(entries);
  }

  int slab() {
    return 16 * quads(order) * quads(order);
  }

  private int chunk() {
    return Math.min(MOST_CHUNK, 4 * Math.min(quads(members), CHUNK_FLOATS / pitch() / 4));
  }

  /** Returns the struct Batch. */
  int[] describe(int first) {
    return new int[] {first, parts, entries, pitch(), order, slab(), chunk()};
  }

  /** Returns the struct Batch of the small form, which holds the whole group at once. */
  int[] describeSmall(int first) {
    return new int[] {first, parts, entries, pitch(), order, slab(), members};
  }

  public int smallThreads() {
    return Launch.threadsFor(
        Math.max(members + pitch(), quads(entries) * (quads(entries) + 1) / 2), Launch.BLOCK);
  }

  public int smallShared() {
    return Launch.sharedBytes(
        members, entries, entries, members * pitch(), members * (members | 1));
  }

  /** Returns about the operations of the longest kernel, for a matrix of full rank. */
  long operations() {
    return (long) order * order * Math.max(2L * members, 6L * order);
  }

  public int gramThreads() {
    return Launch.threadsFor(quads(entries) * (quads(entries) + 1) / 2, MOST_GRAM_THREADS);
  }

  public int gramShared() {
    return Launch.sharedBytes(members, entries, entries, chunk() * pitch());
  }

  public int solverThreads() {
    return Launch.threadsFor(order, Launch.BLOCK);
  }

  public int shrinkShared(boolean withMatrix) {
    return Launch.sharedBytes(4 * order, order, order, order + 1, withMatrix ? square() : 0);
  }

  public int ridgeShared(boolean withMatrix) {
    return Launch.sharedBytes(order, withMatrix ? square() : 0);
  }

  private int square() {
    return order * (order | 1);
  }

  public int rebuildThreads() {
    return Launch.threadsFor(chunk() / 4 * quads(entries), Launch.BLOCK);
  }

  public int rebuildShared() {
    return Launch.sharedBytes(members, entries, entries, chunk() * pitch(), chunk() * pitch());
  }
}
