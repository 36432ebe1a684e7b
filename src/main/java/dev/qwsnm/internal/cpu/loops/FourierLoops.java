package dev.qwsnm.internal.cpu.loops;

/**
 * The inner loops of a Fourier transform with one line in each lane. A point of a line is a vector
 * of real parts and then one of imaginary parts. A square holds as many points as a vector has
 * lanes, for two neighbouring sets of lines, as [point][real or imaginary][line]. As much room
 * follows it.
 */
public interface FourierLoops {
  /**
   * Transforms, in place, every set of {@code radix} points that lie {@code span} apart in
   * consecutive blocks.
   */
  void butterflies(float[] m, int from, int to, int radix, int span);

  /** Multiplies consecutive points by the complex numbers of a table, which repeats. */
  void twist(float[] m, int from, int to, float[] factors);

  /**
   * Copies point {@code order[i]} of the source to point i of the target, for i from {@code first}
   * up to {@code end}.
   */
  void copyPoints(
      float[] source,
      int from,
      int stride,
      int[] order,
      int first,
      int end,
      float[] target,
      int to,
      int toStride);

  /**
   * Fills a square with twice the spectra of the real and of the imaginary part of a line, given
   * its own spectrum.
   *
   * @param pairs from {@code first} on, the places of a frequency and of its negative for each
   *     point of the square
   */
  void separate(float[] m, int line, int[] pairs, int first, int square);

  /**
   * The reverse, for a square whose real and imaginary parts have changed places, as the line's
   * then have.
   */
  void join(float[] m, int line, int[] pairs, int first, int square);

  /**
   * Copies each of the first lines of a square into the lanes of one point, at {@code origin +
   * places[first + line]}.
   */
  void transposeOut(
      float[] m, int square, int lines, float[] spectrum, int origin, int[] places, int first);

  /** The reverse. */
  void transposeIn(
      float[] m, int square, int lines, float[] spectrum, int origin, int[] places, int first);

  /**
   * Reflects three consecutive planes so that the first holds luma and the others chroma, or back.
   */
  void reflect(float[] planes, int from, int length);

  /**
   * One plane of a band of a spectrum on its way through a filter.
   *
   * @param at where the plane starts in the spectra of the image and of the data
   * @param frequencies that of each point, to which place in {@code out} its result goes
   * @param out where the result starts in the scratch memory, with its real and imaginary parts
   *     exchanged
   * @param scale a factor on the result
   */
  @SuppressWarnings("ArrayRecordComponent") // Bands are never compared.
  record Band(
      float[] spectrum,
      int at,
      float[] kernel,
      int inKernel,
      int[] frequencies,
      int out,
      float scale) {}

  /** Gives A·V. */
  void convolve(float[] m, Band band);

  /**
   * Gives (share·conj(A)·Y + ρ·V) / (|A|² + ρ).
   *
   * @param levels where the scratch memory has each lane's part of ρ
   * @param across each point's part of ρ, over the gradient's weight
   */
  void solve(
      float[] m, Band band, float[] data, float share, int levels, float gradient, float[] across);
}
