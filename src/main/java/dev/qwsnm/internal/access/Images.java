package dev.qwsnm.internal.access;

import dev.qwsnm.Image;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;

/** The library's images as the engine's, and back. Neither way copies. */
public final class Images {
  private Images() {}

  public static Raster raster(Image image) {
    return new Raster(new Shape(image.width(), image.height(), image.channels()), image.samples());
  }

  public static Image of(Raster raster) {
    Shape shape = raster.shape();
    return Image.wrap(shape.width(), shape.height(), shape.channels(), raster.samples());
  }
}
