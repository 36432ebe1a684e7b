package dev.qwsnm;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.ToneCurve;
import java.awt.image.BufferedImage;
import java.util.BitSet;
import java.util.function.Supplier;

/**
 * A grey or RGB image: a view of float samples in row-major order, with the channels of a pixel
 * side by side. 0 is black and 1 is white; other values are allowed and never clipped.
 *
 * <p>Threads may share an image as long as none writes to its array.
 */
public final class Image {
  private final int width;
  private final int height;
  private final int channels;
  private final float[] samples;
  private final BitSet hidden;
  private final Supplier<ToneCurve> curve;

  private Image(
      int width,
      int height,
      int channels,
      float[] samples,
      BitSet hidden,
      Supplier<ToneCurve> curve) {
    this.hidden = hidden;
    this.curve = curve;
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.samples = samples;
  }

  /**
   * Views an array as an image, without copying it. The library never writes to the array.
   *
   * @param channels 1 for grey or 3 for RGB
   * @throws IllegalArgumentException if the sizes do not describe the array
   */
  public static Image wrap(int width, int height, int channels, float[] samples) {
    Checks.require(
        width > 0 && height > 0, "an image must be at least 1x1, not %dx%d", width, height);
    Checks.require(
        channels == 1 || channels == 3, "an image has 1 or 3 channels, not %d", channels);
    Checks.require(
        (long) width * height * channels == samples.length,
        "a %dx%d image with %d channels needs %d samples, not %d",
        width,
        height,
        channels,
        (long) width * height * channels,
        samples.length);
    return new Image(width, height, channels, samples, new BitSet(), () -> ToneCurve.SRGB);
  }

  /**
   * Copies the colour samples of a picture as they are stored, at their full depth. Grey stays
   * grey; a palette, or a colour space other than RGB, becomes sRGB. Alpha is left out, but a
   * restorer knows the fully transparent pixels: they are not data, and keep their values.
   */
  public static Image of(BufferedImage picture) {
    return BufferedImages.read(picture);
  }

  /** Returns a copy with 8-bit RGB or grey samples, clipped and rounded. */
  public BufferedImage toBufferedImage() {
    return BufferedImages.write(this);
  }

  /**
   * Returns a copy with the depth, the colour space and the alpha of the picture that {@link #of}
   * was given. Whole-number samples are clipped and rounded.
   *
   * @throws IllegalArgumentException if that picture has another size, or other channels
   */
  public BufferedImage toBufferedImage(BufferedImage original) {
    return BufferedImages.write(this, original);
  }

  /** Returns the width in pixels. */
  public int width() {
    return width;
  }

  /** Returns the height in pixels. */
  public int height() {
    return height;
  }

  /** Returns 1 for grey or 3 for RGB. */
  public int channels() {
    return channels;
  }

  /** Returns the array behind this image, not a copy. */
  public float[] samples() {
    return samples;
  }

  /** Returns the same samples with what their file says of them. */
  Image described(BitSet hiddenPixels, Supplier<ToneCurve> itsCurve) {
    return new Image(width, height, channels, samples, hiddenPixels, itsCurve);
  }

  Scene scene() {
    return new Scene(new Raster(shape(), samples), hidden, curve);
  }

  Shape shape() {
    return new Shape(width, height, channels);
  }
}
