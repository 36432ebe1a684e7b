package dev.qwsnm.internal.backend;

/** An interleaved image on the heap, and the changes of size that a job makes there. */
public final class Raster {
  private final Shape shape;
  private final float[] samples;

  public Raster(Shape shape, float[] samples) {
    this.shape = shape;
    this.samples = samples;
  }

  public Raster(Shape shape) {
    this(shape, new float[shape.samples()]);
  }

  public Shape shape() {
    return shape;
  }

  public float[] samples() {
    return samples;
  }

  public Region all() {
    return new Region(0, 0, shape.width(), shape.height());
  }

  /** Returns one channel of a grey picture that is stored as RGB, and any other as it is. */
  public Raster greyIfPossible() {
    if (shape.channels() == 1) {
      return this;
    }
    for (int i = 0; i < samples.length; i += 3) {
      if (samples[i] != samples[i + 1] || samples[i] != samples[i + 2]) {
        return this;
      }
    }
    Raster grey = new Raster(new Shape(shape.width(), shape.height(), 1));
    for (int i = 0; i < shape.pixels(); i++) {
      grey.samples[i] = samples[3 * i];
    }
    return grey;
  }

  /** The reverse of {@link #greyIfPossible}: repeats a grey picture in so many channels. */
  public Raster withChannels(int channels) {
    if (channels == shape.channels()) {
      return this;
    }
    Raster rgb = new Raster(new Shape(shape.width(), shape.height(), channels));
    for (int i = 0; i < rgb.samples.length; i++) {
      rgb.samples[i] = samples[i / channels];
    }
    return rgb;
  }

  /**
   * Returns a scaled region, which is no copy if nothing changes. Past an edge, the image repeats.
   */
  public Raster cut(Region region, double factor) {
    return factor == 1 && region.covers(shape) ? this : copy(region, factor);
  }

  /** As {@link #cut}, but always a new image. */
  public Raster copy(Region region, double factor) {
    int n = shape.channels();
    Raster part = new Raster(new Shape(region.width(), region.height(), n));
    for (int y = 0; y < region.height(); y++) {
      int row = Math.floorMod(region.top() + y, shape.height()) * shape.width();
      int x = 0;
      while (x < region.width()) {
        int column = Math.floorMod(region.left() + x, shape.width());
        int run = Math.min(region.width() - x, shape.width() - column);
        part.scale((y * region.width() + x) * n, factor, samples, (row + column) * n, run * n);
        x += run;
      }
    }
    return part;
  }

  /** Fills a region from the pixels of a source at (left, top), scaled. */
  public void paste(Region region, Raster source, int left, int top, double factor) {
    int n = shape.channels();
    for (int y = 0; y < region.height(); y++) {
      int to = ((region.top() + y) * shape.width() + region.left()) * n;
      scale(
          to,
          factor,
          source.samples,
          ((top + y) * source.shape.width() + left) * n,
          region.width() * n);
    }
  }

  private void scale(int to, double factor, float[] source, int from, int length) {
    if (factor == 1) {
      System.arraycopy(source, from, samples, to, length);
      return;
    }
    for (int i = 0; i < length; i++) {
      samples[to + i] = (float) (factor * source[from + i]);
    }
  }
}
