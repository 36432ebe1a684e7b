package dev.qwsnm.internal.backend;

/** The size of an image; {@code channels} is 1 for grey and 3 for colour. */
public record Shape(int width, int height, int channels) {
  /** Returns the shape at half the size, rounded up. */
  public Shape half() {
    return new Shape((width + 1) / 2, (height + 1) / 2, channels);
  }

  public Shape enlarged(int scale) {
    return new Shape(scale * width, scale * height, channels);
  }

  public int pixels() {
    return width * height;
  }

  public int samples() {
    return pixels() * channels;
  }
}
