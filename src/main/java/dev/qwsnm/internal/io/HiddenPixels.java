package dev.qwsnm.internal.io;

import dev.qwsnm.Image;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The fully transparent pixels of a picture. Their colour is arbitrary, and mostly black, so it
 * must reach neither the estimate of the noise nor the visible pixels. The methods work in place.
 */
public final class HiddenPixels {
  private final Image image;
  private final BitSet hidden = new BitSet();

  /** The hidden colours in order. Mostly they are all the same, and then only one is kept. */
  private final float[] saved;

  /** Remembers the hidden colours of a picture, and sets them all to black. */
  public static HiddenPixels blank(Picture picture) {
    HiddenPixels pixels = new HiddenPixels(picture);
    int channels = picture.colour().channels();
    pixels.hidden.stream()
        .forEach(p -> Arrays.fill(picture.colour().samples(), p * channels, (p + 1) * channels, 0));
    return pixels;
  }

  private HiddenPixels(Picture picture) {
    image = picture.colour();
    float[] alpha = picture.alpha() == null ? new float[0] : picture.alpha().samples();
    for (int pixel = 0; pixel < alpha.length; pixel++) {
      hidden.set(pixel, alpha[pixel] <= 0);
    }
    int n = image.channels();
    float[] samples = image.samples();
    int first = hidden.nextSetBit(0) * n;
    boolean uniform =
        hidden.stream()
            .allMatch(p -> Arrays.equals(samples, p * n, (p + 1) * n, samples, first, first + n));
    saved = new float[n * (uniform ? Math.min(1, hidden.cardinality()) : hidden.cardinality())];
    for (int p = hidden.nextSetBit(0), to = 0;
        to < saved.length;
        p = hidden.nextSetBit(p + 1), to += n) {
      System.arraycopy(samples, p * n, saved, to, n);
    }
  }

  /** Returns the hidden pixels, which the caller leaves as they are. */
  public BitSet pixels() {
    return hidden;
  }

  /** Gives the hidden pixels of a result the colours that they had in the file. */
  public void putBack(Image result) {
    int n = image.channels();
    for (int p = hidden.nextSetBit(0), from = 0;
        p >= 0;
        p = hidden.nextSetBit(p + 1), from = (from + n) % saved.length) {
      System.arraycopy(saved, from, result.samples(), p * n, n);
    }
  }
}
