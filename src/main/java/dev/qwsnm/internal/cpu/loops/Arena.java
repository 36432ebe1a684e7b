package dev.qwsnm.internal.cpu.loops;

import dev.qwsnm.internal.backend.Multiples;
import java.util.Arrays;

/**
 * One worker's scratch floats, handed out as offsets into a single array.
 *
 * <p>Java cannot align an array, and a vector that straddles two cache lines costs double. But the
 * G1 collector puts a very large array at the start of a region and leaves it there. So the array
 * is large, and offsets start where its 16-byte header ends a cache line. Without that a
 * restoration takes about 4% longer, and is as right.
 */
public final class Arena {
  /** The floats in a cache line, and in the widest vector. */
  public static final int LINE = 16;

  /** The first float of such an array that starts a cache line. */
  public static final int FIRST_ALIGNED = 12;

  private static final int LEAST_FLOATS = (1 << 19) + LINE;

  private float[] memory = new float[0];
  private int used = FIRST_ALIGNED;
  private int touched;

  /** Takes back all offsets, and zeroes what they held. */
  public void reset() {
    rewind();
    Arrays.fill(memory, 0, Math.min(touched, memory.length), 0);
    touched = 0;
  }

  /** Takes back all offsets, and leaves what they held. */
  public void rewind() {
    touched = Math.max(touched, used);
    used = FIRST_ALIGNED;
  }

  /** Returns the offset of so many floats and a spare vector. After a reset they are zeros. */
  public int take(int floats) {
    int offset = used;
    used += Multiples.roundUp(floats, LINE) + LINE;
    return offset;
  }

  public Matrix matrix(int rows, int rowLength) {
    return new Matrix(
        take(Multiples.roundUp(rows, InnerLoops.ROW_BLOCK) * rowLength), rowLength, 1);
  }

  /** Returns a matrix whose rows are all the same floats. */
  public Matrix repeatedRow(int rowLength) {
    return new Matrix(take(rowLength), 0, 1);
  }

  /** Returns the array, which a later {@link #take} may replace. */
  public float[] memory() {
    if (memory.length < used) {
      memory = Arrays.copyOf(memory, Math.max(used, LEAST_FLOATS));
    }
    return memory;
  }
}
