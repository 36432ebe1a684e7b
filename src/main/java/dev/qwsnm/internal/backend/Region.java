package dev.qwsnm.internal.backend;

/** A rectangle of pixels. It may reach outside an image. */
public record Region(int left, int top, int width, int height) {
  public int right() {
    return left + width;
  }

  public Region moved(int across, int down) {
    return new Region(left + across, top + down, width, height);
  }

  /** Returns the region in an image that is so many times smaller. */
  public Region reduced(int scale) {
    return new Region(left / scale, top / scale, width / scale, height / scale);
  }

  /** Returns the region in an image that is so many times larger. */
  public Region enlarged(int scale) {
    return new Region(scale * left, scale * top, scale * width, scale * height);
  }

  /** Returns the region with a rim on every side. */
  public Region grown(int rim) {
    return new Region(left - rim, top - rim, width + 2 * rim, height + 2 * rim);
  }

  /** Returns what it has in common with another, which may be empty. */
  public Region within(Region other) {
    int x = Math.max(left, other.left);
    int y = Math.max(top, other.top);
    return new Region(
        x,
        y,
        Math.max(0, Math.min(right(), other.right()) - x),
        Math.max(0, Math.min(bottom(), other.bottom()) - y));
  }

  /** Returns it as counted from the corner of another. */
  public Region relativeTo(Region other) {
    return moved(-other.left, -other.top);
  }

  public boolean isEmpty() {
    return width == 0 || height == 0;
  }

  public long pixels() {
    return (long) width * height;
  }

  public boolean contains(int x, int y) {
    return x >= left && x < right() && y >= top && y < bottom();
  }

  public int bottom() {
    return top + height;
  }

  /** Returns whether this is exactly the whole of an image. */
  public boolean covers(Shape shape) {
    return left == 0 && top == 0 && width == shape.width() && height == shape.height();
  }
}
