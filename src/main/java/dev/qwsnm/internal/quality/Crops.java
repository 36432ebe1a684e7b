package dev.qwsnm.internal.quality;

import dev.qwsnm.Image;
import dev.qwsnm.internal.backend.Region;

/** Parts of images. */
public final class Crops {
  private Crops() {}

  /** Returns a copy of the middle of an image. */
  public static Image centre(Image image, int width, int height) {
    Region middle =
        new Region((image.width() - width) / 2, (image.height() - height) / 2, width, height);
    return Images.of(Images.raster(image).copy(middle, 1));
  }
}
