package dev.qwsnm.internal.backend;

/**
 * A change of samples that varies smoothly across an image: out = offset + gain·in, or its inverse.
 * Gain and offsets are bilinear between the middles of square cells, and constant past the outer
 * ones.
 *
 * @param cells the gain and then each channel's offset, as the channels of a small image
 * @param side that of a cell, in pixels
 * @param left where the first cell starts in the workspace
 */
public record Field(Raster cells, int side, int left, int top, boolean inverse) {
  public Field inverted() {
    return new Field(cells, side, left, top, !inverse);
  }

  public Field moved(int across, int down) {
    return new Field(cells, side, left + across, top + down, inverse);
  }

  /** Returns the gain (part 0) or an offset at a pixel. */
  public float at(int x, int y, int part) {
    Shape shape = cells.shape();
    float across = Math.max(0, Math.min(shape.width() - 1, (x - left + 0.5f) / side - 0.5f));
    float down = Math.max(0, Math.min(shape.height() - 1, (y - top + 0.5f) / side - 0.5f));
    int column = (int) across;
    int row = (int) down;
    float[] values = cells.samples();
    int first = (row * shape.width() + column) * shape.channels() + part;
    int right = column + 1 < shape.width() ? shape.channels() : 0;
    int below = row + 1 < shape.height() ? shape.width() * shape.channels() : 0;
    float upper = values[first] + (across - column) * (values[first + right] - values[first]);
    float lower =
        values[first + below]
            + (across - column) * (values[first + below + right] - values[first + below]);
    return upper + (down - row) * (lower - upper);
  }

  public float apply(float sample, float gain, float offset) {
    return inverse ? (sample - offset) / gain : offset + gain * sample;
  }
}
