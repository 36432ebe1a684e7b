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
