package dev.qwsnm.internal.engine.model;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;

/**
 * An image inside a larger periodic one, whose margin is as wide as the blur reaches.
 *
 * @param seen where the image lies
 */
public record Margin(Shape whole, Region seen) {
  /** The image moves by a multiple of the grid, so that it keeps its key patches. */
  public static Margin around(Shape image, Psf psf, int grid) {
    int width = fastLength(image.width() + psf.width() - 1);
    int height = fastLength(image.height() + psf.height() - 1);
    return new Margin(
        new Shape(width, height, image.channels()),
        new Region(
            (width - image.width()) / 2 / grid * grid,
            (height - image.height()) / 2 / grid * grid,
            image.width(),
            image.height()));
  }

  public static Margin none(Shape image) {
    return new Margin(image, new Region(0, 0, image.width(), image.height()));
  }

  /** Returns the next length with no prime factor above 5, at which an FFT is fast. */
  private static int fastLength(int least) {
    for (int length = least; ; length++) {
      int rest = length;
      for (int factor : new int[] {2, 3, 5}) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }

  /** Returns the image with a first guess at its margin: a fade from each edge to the opposite. */
  public Raster extend(Raster image) {
    if (whole.pixels() == image.shape().pixels()) {
      return image;
    }
    Raster extended = new Raster(whole);
    extended.paste(seen, image, 0, 0, 1);
    int n = whole.channels();
    int stride = whole.width() * n;
    for (int y = seen.top(); y < seen.bottom(); y++) {
      for (int c = 0; c < n; c++) {
        fade(extended.samples(), y * stride + c, n, whole.width(), seen.left(), seen.right());
      }
    }
    for (int column = 0; column < stride; column++) {
      fade(extended.samples(), column, stride, whole.height(), seen.top(), seen.bottom());
    }
    return extended;
  }

  private static void fade(float[] samples, int origin, int step, int length, int from, int to) {
    float last = samples[origin + (to - 1) * step];
    float first = samples[origin + from * step];
    int gap = length - (to - from);
    for (int i = 0; i < gap; i++) {
      samples[origin + (to + i) % length * step] = last + (first - last) * (i + 1) / (gap + 1);
    }
  }
}
