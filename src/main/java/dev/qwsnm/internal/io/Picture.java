package dev.qwsnm.internal.io;

import dev.qwsnm.Image;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.metadata.Description;
import dev.qwsnm.internal.io.metadata.Metadata;
import java.util.BitSet;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One page of an image file, or one of its further bands: the samples to restore, and what goes
 * around them unchanged.
 *
 * @param colour grey or RGB, upright, not multiplied by alpha
 * @param alpha one channel, where 1.0 is opaque; null when the file has none
 * @param depth the depth to write again, where the output format has it
 */
public record Picture(
    Image colour, @Nullable Image alpha, Depth depth, Metadata metadata, Storage storage) {
  public Picture(Image colour, @Nullable Image alpha, Depth depth, Metadata metadata) {
    this(
        colour,
        alpha,
        depth,
        metadata,
        new Storage(null, OptionalLong.empty(), depth, null, false));
  }

  /** Makes a picture without metadata. */
  public Picture(Image colour, @Nullable Image alpha, Depth depth) {
    this(colour, alpha, depth, Metadata.NONE);
  }

  /** Returns this picture with other colour samples, of the same size. */
  public Picture withColour(Image replacement) {
    return new Picture(replacement, alpha, depth, metadata, storage);
  }

  /**
   * Returns this picture with samples that are denser by a ratio, and with metadata that is true of
   * them.
   */
  public Picture resized(Image newColour, @Nullable Image newAlpha, int times, int over) {
    return new Picture(
        newColour,
        newAlpha,
        depth,
        metadata
            .resized(newColour.width(), newColour.height(), times, over)
            .described(text -> Description.scaled(text, width(), height(), times, over)),
        storage.inexact());
  }

  /** Returns a part, with metadata that is true of it. Only its format can correct an extra. */
  public Picture cropped(Region part) {
    return new Picture(
        cut(colour, part),
        alpha == null ? null : cut(alpha, part),
        depth,
        metadata
            .cropped(part)
            .described(text -> Description.cropped(text, width(), height(), part)),
        storage.cropped(part, width(), colour.channels()));
  }

  private static Image cut(Image image, Region part) {
    Shape shape = new Shape(image.width(), image.height(), image.channels());
    float[] samples = new Raster(shape, image.samples()).copy(part, 1).samples();
    return Image.wrap(part.width(), part.height(), image.channels(), samples);
  }

  public Picture with(Storage other) {
    return new Picture(colour, alpha, depth, metadata, other);
  }

  public Picture with(Metadata other) {
    return new Picture(colour, alpha, depth, other, storage);
  }

  /**
   * Returns the colour samples with what the file says of them: transparent pixels, and a profile.
   */
  public Image described() {
    BitSet hidden = new BitSet();
    for (int pixel = 0; alpha != null && pixel < alpha.samples().length; pixel++) {
      hidden.set(pixel, alpha.samples()[pixel] <= 0);
    }
    byte[] profile = metadata.profile();
    return (profile == null ? colour : colour.withProfile(profile)).withHiddenPixels(hidden);
  }

  public int width() {
    return colour.width();
  }

  public int height() {
    return colour.height();
  }

  /** Returns the number of samples in a pixel, with alpha. */
  public int bands() {
    return colour.channels() + (alpha == null ? 0 : 1);
  }
}
