package dev.qwsnm.internal.backend;

/** A rectangle of pixels. It may reach outside an image. */
public record Region(int left, int top, int width, int height) {
  public int right() {
    return left + width;
  }

  public Region moved(int across, int down) {
    return new Region(left + across, top + down, width, height);
  }

  public boolean contains(int x, int y) {
    return x >= left && x < right() && y >= top && y < bottom();
  }

  public int bottom() {
    return top + height;
  }
}
