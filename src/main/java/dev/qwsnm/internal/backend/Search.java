package dev.qwsnm.internal.backend;

import java.util.stream.IntStream;

/**
 * How groups are formed and laid over the image.
 *
 * @param patch the side of a patch, w
 * @param group the patches in a group, M
 * @param window how far a member may lie from its key along each axis, R
 * @param step the spacing of key patches, at most w
 * @param offset where the grid of key patches starts, less than the step
 * @param chroma the weight of the two chroma planes in the distance; 1 gives the RGB distance
 * @param nearness what a candidate's distance gains for each squared pixel that it lies from the
 *     key
 * @param cover a key gets no group if earlier {@link Round}s cover its pixels with this many
 *     patches, in the harmonic mean; 0 gives every key a group
 * @param taper how much less the rim of a patch counts in the average than its middle
 */
public record Search(
    int patch,
    int group,
    int window,
    int step,
    int offset,
    double chroma,
    double nearness,
    double cover,
    double taper) {
  private static final int SCARCITY_UNIT = 1 << 12;
  private static final int UNCOVERED = 1 << 21;

  /** The paper's search: every key, by likeness alone, with a plain average. */
  public Search(int patch, int group, int window, int step, int offset, double chroma) {
    this(patch, group, window, step, offset, chroma, 0, 0, 0);
  }

  /** Cuts the search down to what an image can supply, even to the key patch in its corner. */
  public Search fittedTo(Shape shape) {
    int side = Math.min(patch, Math.min(shape.width(), shape.height()));
    int spacing = Math.min(step, side);
    int candidates =
        (Math.min(window, shape.width() - side) + 1)
            * (Math.min(window, shape.height() - side) + 1);
    return new Search(
        side,
        Math.min(group, candidates),
        window,
        spacing,
        offset % spacing,
        chroma,
        nearness,
        cover,
        taper);
  }

  /** Moves the grid by half a step, the given number of times. */
  public Search shifted(int times) {
    return moved(times * (step / 2));
  }

  public Search moved(int pixels) {
    return new Search(
        patch, group, window, step, (offset + pixels) % step, chroma, nearness, cover, taper);
  }

  public Search withGroup(int members) {
    return new Search(patch, members, window, step, offset, chroma, nearness, cover, taper);
  }

  /** Returns the key patches' coordinates along an axis: the grid, and the first and last patch. */
  public int[] keys(int length) {
    int last = length - patch;
    return IntStream.rangeClosed(0, last)
        .filter(at -> at == 0 || at == last || at % step == offset)
        .toArray();
  }

  /** Returns the pixels after which the keys and their rounds repeat. */
  public int period() {
    return cover == 0 ? step : step * Round.LONGEST_PERIOD;
  }

  /** Returns how many opponent planes the distance reads. */
  public int planes(Shape shape) {
    return chroma == 0 ? 1 : shape.channels();
  }

  /** Returns 1/patches for a pixel, as a whole number so that every backend sums it alike. */
  public static int scarcity(int patches) {
    return patches == 0 ? UNCOVERED : SCARCITY_UNIT / patches;
  }

  /** Returns the sum of its pixels' scarcities above which a key gets a group. */
  public int scarcityLimit() {
    return cover == 0 ? -1 : (int) Math.min(UNCOVERED - 1, SCARCITY_UNIT * patch * patch / cover);
  }

  /** Returns the weight of a patch's row or column: 1/(1 + taper·t²), with t = ±1 at its edges. */
  public double taperAt(int index) {
    double t = (2.0 * index + 1 - patch) / patch;
    return 1 / (1 + taper * t * t);
  }
}
