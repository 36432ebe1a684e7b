package dev.qwsnm.internal.backend;

import java.util.Arrays;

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

  /** Returns the kernel of the adjoint of a real one: turned half round its centre. */
  public Psf turned() {
    int columns = width | 1;
    int rows = height | 1;
    double[] weights = new double[columns * rows];
    Arrays.setAll(weights, i -> at(columns - 1 - i % columns, rows - 1 - i / columns));
    return new Psf(columns, rows, weights);
  }

  /** Returns the root mean square distance of the weight from its centre of mass. */
  public double deviation() {
    double[] sums = new double[3];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        sums[0] += at(x, y) * x;
        sums[1] += at(x, y) * y;
        sums[2] += at(x, y) * (x * x + y * y);
      }
    }
    return Math.sqrt(Math.max(0, sums[2] - sums[0] * sums[0] - sums[1] * sums[1]));
  }

  public int longerSide() {
    return Math.max(width, height);
  }
}
