package dev.qwsnm.internal.backend;

/** A convolution kernel, real or quaternion-valued, centred at (width / 2, height / 2). */
public final class Psf {
  private final int width;
  private final int height;
  private final double[][] parts;

  /** Takes row-major weights: the real part alone, or the real, i, j and k parts. */
  public Psf(int width, int height, double[]... parts) {
    this.width = width;
    this.height = height;
    this.parts = parts;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public boolean isReal() {
    return parts.length == 1;
  }

  /** Returns part 0 (real), 1 (i), 2 (j) or 3 (k) of a weight. */
  public double weight(int part, int x, int y) {
    return part < parts.length ? parts[part][y * width + x] : 0;
  }

  /** Returns the real part of a weight, which is 0 outside the kernel. */
  public double at(int x, int y) {
    return x < 0 || y < 0 || x >= width || y >= height ? 0 : parts[0][y * width + x];
  }

  /** Returns a copy of the real parts. */
  public double[] weights() {
    return parts[0].clone();
  }

  /** Returns the index of the largest real part; of equal ones, the first. */
  public int peak() {
    int peak = 0;
    for (int i = 1; i < parts[0].length; i++) {
      peak = parts[0][i] > parts[0][peak] ? i : peak;
    }
    return peak;
  }

  /** Returns the pixel of a periodic image on which a weight falls when the centre is at 0, 0. */
  public int wrappedPixel(int x, int y, Shape shape) {
    return Math.floorMod(y - height / 2, shape.height()) * shape.width()
        + Math.floorMod(x - width / 2, shape.width());
  }

  public int longerSide() {
    return Math.max(width, height);
  }
}
