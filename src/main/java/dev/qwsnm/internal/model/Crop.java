package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Region;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A part of a picture that the user asks for, in the input's pixels.
 *
 * @param noun what messages call it
 */
public record Crop(int left, int top, int width, int height, String noun) {
  public Crop(int left, int top, int width, int height) {
    this(left, top, width, height, "crop");
  }

  /** Throws {@link IllegalArgumentException} for a part that no picture has. */
  public Crop {
    if (left < 0 || top < 0 || width < 1 || height < 1) {
      throw new IllegalArgumentException(
          "a "
              + noun
              + " must be at least 1x1 and start at 0 or more, not "
              + spelling(left, top, width, height));
    }
  }

  /**
   * Returns a crop's region, or for null the whole picture's. Throws {@link
   * IllegalArgumentException} if the picture lacks some of it.
   */
  public static Region partOf(@Nullable Crop crop, int pictureWidth, int pictureHeight) {
    return crop == null
        ? new Region(0, 0, pictureWidth, pictureHeight)
        : crop.in(pictureWidth, pictureHeight);
  }

  private Region in(int pictureWidth, int pictureHeight) {
    if (width > pictureWidth - left || height > pictureHeight - top) {
      throw new IllegalArgumentException(
          "the "
              + noun
              + " "
              + spelling(left, top, width, height)
              + " reaches outside the picture of "
              + pictureWidth
              + "x"
              + pictureHeight
              + " pixels; move it, or make it smaller");
    }
    return new Region(left, top, width, height);
  }

  private static String spelling(int left, int top, int width, int height) {
    return String.format(Locale.ROOT, "%dx%d%+d%+d", width, height, left, top);
  }
}
