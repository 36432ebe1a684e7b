package dev.qwsnm.internal.quality;

import dev.qwsnm.Image;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Gaps;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.ToneCurve;
import java.util.BitSet;

/** The library's images as the engine's, and back. Neither way copies the samples. */
public final class Images {
  private Images() {}

  public static Raster raster(Image image) {
    return new Raster(new Shape(image.width(), image.height(), image.channels()), image.samples());
  }

  public static Image of(Raster raster) {
    Shape shape = raster.shape();
    return Image.wrap(shape.width(), shape.height(), shape.channels(), raster.samples());
  }

  /** Returns an image in which what is no number is black. It is a copy only if there is any. */
  public static Image finite(Image image) {
    BitSet gaps = Gaps.ofNoNumbers(raster(image));
    return gaps.isEmpty()
        ? image
        : of(new Scene(raster(image), gaps, () -> ToneCurve.SRGB).without(gaps).samples());
  }
}
