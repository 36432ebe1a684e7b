package dev.qwsnm.internal.cpu.match;

import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.InnerLoops;

/**
 * Picks the least of a window's distances, held as [strip][row][lane], without sorting them.
 *
 * <p>Floats that are not negative order as their bits do. It searches those integers for a bound
 * with just enough distances below it, starting from the bound of the key before.
 */
final class Nearest {
  private static final int INFINITY = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);

  /** About 12% of a float's value. */
  private static final int FIRST_STRIDE = 1 << 20;

  private final InnerLoops loops;
  private final int lanes;
  private final int distances;
  private final int[] marks;
  private int strips;
  private int rows;
  private int keyColumn;
  private int keyRow;
  private int lastBound = Float.floatToRawIntBits(1);

  Nearest(InnerLoops loops, Arena arena, int mostColumns, int mostRows) {
    this.loops = loops;
    lanes = loops.lanes();
    distances = arena.take(mostColumns * mostRows + InnerLoops.ROW_BLOCK * lanes);
    marks = new int[lanes];
  }

  /** Describes the next window, and where its key lies in it. */
  void reshape(int stripCount, int rowCount, int column, int row) {
    strips = stripCount;
    rows = rowCount;
    keyColumn = column;
    keyRow = row;
  }

  /** Returns where a strip's distances go. */
  int strip(int index) {
    return distances + index * rows * lanes;
  }

  /** Writes the displacements of the key and of the nearest others, ties going by position. */
  void select(float[] m, int group, short[] out, int first) {
    m[at(keyColumn, keyRow)] = Float.POSITIVE_INFINITY;
    out[first] = KeyGrid.displacement(0, 0);
    int bound = bound(m, group - 1);
    int next = first + 1;
    for (int strip = 0; strip < strips; strip++) {
      for (int top = 0; top < rows; top += Integer.SIZE) {
        int count = Math.min(Integer.SIZE, rows - top);
        loops.markBelow(m, strip(strip) + top * lanes, count, bound, marks);
        next = takeMarked(strip * lanes - keyColumn, top - keyRow, out, next);
      }
    }
    for (int i = 0; next < first + group; i++) {
      int column = i % (strips * lanes);
      int row = i / (strips * lanes);
      if (Float.floatToRawIntBits(m[at(column, row)]) == bound) {
        out[next++] = KeyGrid.displacement(column - keyColumn, row - keyRow);
      }
    }
  }

  private int takeMarked(int dx, int dy, short[] out, int first) {
    int next = first;
    for (int lane = 0; lane < marks.length; lane++) {
      for (int bits = marks[lane]; bits != 0; bits &= bits - 1) {
        out[next++] = KeyGrid.displacement(dx + lane, dy + Integer.numberOfTrailingZeros(bits));
      }
    }
    return next;
  }

  /** Returns a bound with {@code wanted} distances below it, or fewer and the rest equal to it. */
  private int bound(float[] m, int wanted) {
    int low = 0;
    int high = INFINITY + 1;
    int belowLow = 0;
    int belowHigh = -1;
    int guess = Math.max(1, lastBound);
    for (int round = 0; belowLow < wanted && high - low > 1; round++) {
      int below = loops.countBelow(m, distances, strips * rows, guess);
      if (below > wanted) {
        high = guess;
        belowHigh = below;
      } else {
        low = guess;
        belowLow = below;
      }
      long step;
      if (low == 0 || belowHigh < 0) {
        long stride = Math.min((long) FIRST_STRIDE << Math.min(round, 11), (high - low) / 2);
        step = low == 0 ? high - stride : stride;
      } else if (round % 4 == 3) {
        // Interpolation alone can creep up on a run of ties.
        step = (high - low) / 2L;
      } else {
        step = (long) ((high - low) * (wanted - belowLow + 0.5f) / (belowHigh - belowLow + 1));
      }
      guess = low + (int) Math.max(1, Math.min(step, high - low - 1L));
    }
    lastBound = low;
    return low;
  }

  private int at(int column, int row) {
    return strip(column / lanes) + row * lanes + column % lanes;
  }
}
