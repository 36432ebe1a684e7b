package dev.qwsnm.internal.backend;

/**
 * A region of an image on the heap. Past an edge, the image repeats.
 *
 * @param factor a power of two that samples are multiplied by on their way from it, or into it
 */
public record View(Raster image, Region region, double factor) {
  public static View of(Raster image) {
    return new View(image, image.all(), 1);
  }

  public Shape shape() {
    return new Shape(region.width(), region.height(), image.shape().channels());
  }

  /** Returns whether the region has no part outside the image. */
  public boolean isInside() {
    Region all = image.all();
    return all.contains(region.left(), region.top())
        && all.contains(region.right() - 1, region.bottom() - 1);
  }

  /** Returns the index of the first sample in a row of such a region. */
  public int rowStart(int y) {
    return ((region.top() + y) * image.shape().width() + region.left()) * image.shape().channels();
  }

  /** Returns the scaled samples, which are no copy if nothing changes. */
  public Raster cut() {
    return image.cut(region, factor);
  }
}
