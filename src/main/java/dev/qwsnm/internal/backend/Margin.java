package dev.qwsnm.internal.backend;

/**
 * An image inside a larger periodic one, whose margin is as wide as the blur reaches.
 *
 * @param seen where the image lies
 */
public record Margin(Shape whole, Region seen) {
  /** The image moves by a multiple of the grid, so that it keeps its key patches. */
  public static Margin around(Shape image, Psf psf, int grid) {
    int width = Multiples.fastLength(image.width() + psf.width() - 1);
    int height = Multiples.fastLength(image.height() + psf.height() - 1);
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

  /** Returns the image with a first guess at its margin: a fade from each edge to the opposite. */
  public Raster extend(View image) {
    if (whole.pixels() == image.shape().pixels()) {
      return image.cut();
    }
    Raster extended = new Raster(whole);
    if (image.isInside()) {
      extended.paste(
          seen, image.image(), image.region().left(), image.region().top(), image.factor());
    } else {
      extended.paste(seen, image.cut(), 0, 0, 1);
    }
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
