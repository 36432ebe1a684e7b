package dev.qwsnm.internal.cpu.loops;

import dev.qwsnm.internal.backend.Multiples;
import java.util.Optional;

/**
 * The innermost loops, in a vector and a scalar version.
 *
 * <p>Java 17 boxes a vector that crosses a call, and its masked loads are slow. So these take
 * arrays and offsets, and work on whole vectors of padded rows. {@code m} is a worker's {@link
 * Arena}.
 */
public interface InnerLoops {
  /** Row counts are padded to a multiple of this, the height of a register tile. */
  int ROW_BLOCK = 8;

  String description();

  /** Returns the floats in a vector: a power of two, at most 16. */
  int lanes();

  /** Returns the length of a matrix row that holds whole vectors and whole register tiles. */
  default int padded(int length) {
    return Multiples.roundUp(length, Math.max(lanes(), ROW_BLOCK));
  }

  /**
   * Sets vector r of {@code out} to the vector {@code across}, plus m[down + r], plus the squared
   * distances from the key to the patches that start r rows below {@code candidates}, one in each
   * lane. It goes on to the next multiple of {@link #ROW_BLOCK} rows.
   */
  void distances(
      PatchColumns patches,
      int key,
      int candidates,
      int rows,
      float[] m,
      int across,
      int down,
      int out);

  /** Counts the floats, none negative, whose bits are less than {@code bound}. */
  int countBelow(float[] m, int from, int vectors, int bound);

  /** Sets bit r of marks[lane] if that lane of vector r is below the bound; r is under 32. */
  void markBelow(float[] m, int from, int vectors, int bound, int[] marks);

  /** Writes the mean of the patches that start at the given samples. */
  void meanPatch(float[] image, int[] starts, PatchLines.Pair[] pairs, float[] m, int mean);

  /** Writes each patch less {@code centre} as a row. */
  void gather(
      float[] image, int[] starts, PatchLines.Pair[] pairs, float[] m, Matrix centre, Matrix rows);

  /** Adds each row times a weight and the taper to the patch that starts at the given sample. */
  void scatter(float[] m, Matrix rows, float weight, float[] sums, int[] starts, PatchRuns runs);

  /**
   * Sets a block of {@code out} to {@code start} + a·b, summing over the inner indices from {@code
   * from} up to {@code to}. Only {@code a} may have columns that are not adjacent.
   */
  void multiplyAdd(
      float[] m, Matrix a, Matrix b, Matrix start, Matrix out, Block block, int from, int to);

  /**
   * Works through {@link #ROW_BLOCK} rows that start {@code stride} apart: row i gains
   * factors[i][j] times each finished row j before it.
   */
  void substitute(float[] m, int first, int stride, int length, float[] factors);

  /** Sets m[out..] = a·m[x..] + b·m[y..], over whole vectors. */
  void combine(float[] m, int out, float a, int x, float b, int y, int length);

  /** Adds factor·source[from..] to target[to..], over any length. */
  void addScaled(float[] target, int to, float factor, float[] source, int from, int length);

  /** Returns the projection for groups of one size, with its scratch space taken from the arena. */
  default Projection projection(Arena arena, int members, int entries, int mostRank) {
    return new PlainProjection(this, arena, members, entries, mostRank);
  }

  /** Returns nothing if a library's transform is the faster one. */
  default Optional<FourierLoops> fourier() {
    return Optional.empty();
  }

  /** Returns a solver for matrices of one size, with its scratch space taken from the arena. */
  EigenBatch eigenBatch(Arena arena, int size);
}
