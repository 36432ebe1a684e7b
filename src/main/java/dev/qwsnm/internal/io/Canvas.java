package dev.qwsnm.internal.io;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.metadata.Orientation;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes rows as a file stores them and puts them upright at once, so that turning costs no copy.
 */
public final class Canvas {
  private final int width;
  private final int height;
  private final int channels;
  private final StoredMetadata metadata;
  private final Orientation orientation;
  private final float[] colour;
  private final float @Nullable [] alpha;

  /** Takes the stored size, and metadata whose orientation is known by now. */
  public Canvas(int width, int height, int channels, boolean hasAlpha, StoredMetadata metadata)
      throws IOException {
    checkSize(width, height);
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.metadata = metadata;
    orientation = metadata.orientation();
    colour = new float[width * height * channels];
    alpha = hasAlpha ? new float[width * height] : null;
  }

  /** A second look, since a decoder may find another size in the data than the header gave. */
  public static void checkSize(long width, long height) throws IOException {
    if (width < 1 || height < 1 || Extent.isPastTheLimit(width, height)) {
      throw new IOException("it claims a size of " + width + "x" + height + " pixels");
    }
  }

  /** Returns the number of samples in a pixel of a row: the channels, then any alpha. */
  private int bands() {
    return channels + (alpha == null ? 0 : 1);
  }

  public float[] newRow() {
    return new float[width * bands()];
  }

  public void putRow(int y, float[] row) {
    putPixels(y, 0, 1, row);
  }

  /** Puts the first pixels of {@code row} at every {@code step}-th column from {@code firstX}. */
  public void putPixels(int y, int firstX, int step, float[] row) {
    int place = orientation.place(firstX, y, width, height);
    int advance = orientation.place(firstX + step, y, width, height) - place;
    if (advance == 1 && step == 1 && alpha == null) {
      System.arraycopy(row, 0, colour, place * channels, (width - firstX) * channels);
      return;
    }
    int bands = bands();
    for (int x = firstX, from = 0; x < width; x += step, from += bands, place += advance) {
      for (int c = 0; c < channels; c++) {
        colour[place * channels + c] = row[from + c];
      }
      if (alpha != null) {
        alpha[place] = row[from + channels];
      }
    }
  }

  public Picture finish(Depth depth) {
    int across = orientation.transposes() ? height : width;
    int down = orientation.transposes() ? width : height;
    Image image = Image.wrap(across, down, channels, colour);
    return new Picture(
        image,
        alpha == null ? null : Image.wrap(across, down, 1, alpha),
        depth,
        metadata.upright(image));
  }
}
