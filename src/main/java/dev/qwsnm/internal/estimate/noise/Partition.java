package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A division of a picture's blocks into parts, each of which may have a level of its own. */
sealed interface Partition {
  int parts();

  int partOf(Blocks blocks, int block);

  /** One part that holds every block. */
  record Whole() implements Partition {
    @Override
    public int parts() {
      return 1;
    }

    @Override
    public int partOf(Blocks blocks, int block) {
      return 0;
    }
  }

  /** Bins of brightness, from dark to bright. Each edge is the brightest mean of its bin. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Bins(double[] edges) implements Partition {
    private static final int SHARES = 8;
    private static final int LEAST_BLOCKS = 64;

    /** A bin ends at its share of the blocks or of the range, so a small specimen has bins too. */
    static Bins of(Blocks blocks) {
      float[] rising = blocks.means().clone();
      Arrays.sort(rising);
      int last = rising.length - LEAST_BLOCKS;
      IntStream.Builder ends = IntStream.builder();
      for (int from = 0, to = LEAST_BLOCKS; to <= last; to++) {
        boolean full =
            to - from >= rising.length / SHARES
                || rising[to - 1] - rising[from] >= (rising[last] - rising[0]) / SHARES;
        if (to - from >= LEAST_BLOCKS && full && rising[to] > rising[to - 1] + 1e-7) {
          ends.add(to - 1);
          from = to;
        }
      }
      return new Bins(ends.build().mapToDouble(end -> rising[end] + 5e-8).toArray());
    }

    @Override
    public int parts() {
      return edges.length + 1;
    }

    @Override
    public int partOf(Blocks blocks, int block) {
      int found = Arrays.binarySearch(edges, blocks.means()[block]);
      return found < 0 ? -found - 1 : found;
    }
  }

  /** The cells of an even grid over the frame, row by row. */
  record Cells(int columns, int rows, Shape shape) implements Partition {
    private static final int MOST_A_SIDE = 9;
    private static final int LEAST_SIDE = 21;

    static Cells of(Shape shape) {
      return new Cells(along(shape.width()), along(shape.height()), shape);
    }

    private static int along(int length) {
      return Math.max(1, Math.min(MOST_A_SIDE, length / LEAST_SIDE));
    }

    @Override
    public int parts() {
      return columns * rows;
    }

    @Override
    public int partOf(Blocks blocks, int block) {
      int middle = Blocks.SIDE * blocks.scale() / 2;
      long x = blocks.places()[block] % shape.width() + (long) middle;
      long y = blocks.places()[block] / shape.width() + (long) middle;
      return (int) (y * rows / shape.height() * columns + x * columns / shape.width());
    }
  }
}
