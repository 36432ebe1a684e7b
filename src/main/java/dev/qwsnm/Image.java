package dev.qwsnm;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Input;
import dev.qwsnm.internal.model.ToneCurve;
import java.awt.image.BufferedImage;
import java.util.BitSet;
import java.util.Optional;

/**
 * A grey or RGB image: a view of float samples in row-major order, with the channels of a pixel
 * side by side. 0 is black and 1 is white; other values are allowed and never clipped.
 *
 * <p>Threads may share an image as long as none writes to its array.
 */
public final class Image {
  private final Input input;
  private final Optional<Findings> findings;

  Image(Input input, Optional<Findings> findings) {
    this.input = input;
    this.findings = findings;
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
    return new Image(
        Input.of(new Raster(new Shape(width, height, channels), samples)), Optional.empty());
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
   * was given. Whole-number samples are clipped and rounded. After a crop, give that part of the
   * picture.
   *
   * @throws IllegalArgumentException if that picture has another size, or other channels
   */
  public BufferedImage toBufferedImage(BufferedImage original) {
    return BufferedImages.write(this, original);
  }

  /** Returns the width in pixels. */
  public int width() {
    return input.samples().shape().width();
  }

  /** Returns the height in pixels. */
  public int height() {
    return input.samples().shape().height();
  }

  /** Returns 1 for grey or 3 for RGB. */
  public int channels() {
    return input.samples().shape().channels();
  }

  /** Returns the array behind this image, not a copy. */
  public float[] samples() {
    return input.samples().samples();
  }

  /**
   * Returns the same samples, of which some pixels are no data, such as transparent ones. They
   * affect no other pixel, and keep their values.
   *
   * @param pixels numbered in row-major order
   */
  public Image withHiddenPixels(BitSet pixels) {
    Checks.require(
        pixels.length() <= width() * height(),
        "pixel %d lies outside a %dx%d image; number them row by row from 0",
        pixels.length() - 1,
        width(),
        height());
    return new Image(new Input(input.samples(), (BitSet) pixels.clone(), input.curve()), findings);
  }

  /**
   * Returns the same samples with the ICC profile that says how they stand for light. Without one,
   * or with one that cannot be read, they are taken for sRGB.
   */
  public Image withProfile(byte[] profile) {
    byte[] own = profile.clone();
    return new Image(new Input(input.samples(), input.hidden(), () -> ToneCurve.of(own)), findings);
  }

  /** For the result of a restoration, returns what that found in its input. */
  public Optional<Findings> findings() {
    return findings;
  }

  Input input() {
    return input;
  }
}
