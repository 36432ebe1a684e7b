package dev.qwsnm.internal.quality;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.NamedKernel;
import java.util.Arrays;
import java.util.BitSet;

/** The library's images and kernels as the engine's. The samples are not copied. */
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
    return blackened(image, Marks.pixelsBeyond(raster(image), Float.MAX_VALUE));
  }

  static Image blackened(Image image, BitSet pixels) {
    int n = image.channels();
    float[] samples = pixels.isEmpty() ? image.samples() : image.samples().clone();
    pixels.stream().forEach(pixel -> Arrays.fill(samples, pixel * n, (pixel + 1) * n, 0));
    return Image.wrap(image.width(), image.height(), n, samples);
  }

  /** Returns a real kernel as the engine's. */
  public static NamedKernel named(Kernel kernel) {
    return new NamedKernel(
        new Psf(kernel.width(), kernel.height(), kernel.weights()), kernel.toString());
  }
}
