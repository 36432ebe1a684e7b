package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A small real plane: a part of a picture's luma, or a kernel. */
final class Grid {
  private final int width;
  private final int height;
  private final float[] values;

  /** Takes over row-major values. */
  Grid(int width, int height, float[] values) {
    this.width = width;
    this.height = height;
    this.values = values;
  }

  Grid(int width, int height) {
    this(width, height, new float[width * height]);
  }

  /** The value at a column and a row. */
  @FunctionalInterface
  interface Formula {
    double at(int x, int y);
  }

  static Grid of(int width, int height, Formula formula) {
    Grid grid = new Grid(width, height);
    for (int y = 0, i = 0; y < height; y++) {
      for (int x = 0; x < width; x++, i++) {
        grid.values[i] = (float) formula.at(x, y);
      }
    }
    return grid;
  }

  /** Returns a kernel with odd sides. */
  static Grid of(Psf psf) {
    return of(psf.width() | 1, psf.height() | 1, psf::at);
  }

  /** Returns the plane as a kernel, or as the kernel of the adjoint if it is turned half round. */
  Psf toPsf(boolean turned) {
    double[] weights = new double[values.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = values[turned ? weights.length - 1 - i : i];
    }
    return new Psf(width, height, weights);
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  float[] values() {
    return values;
  }

  /** Returns 0 outside. */
  float at(int x, int y) {
    return x < 0 || y < 0 || x >= width || y >= height ? 0 : values[y * width + x];
  }

  DoubleStream stream() {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]);
  }

  double sum() {
    return stream().sum();
  }

  double squares() {
    return stream().map(value -> value * value).sum();
  }

  double highest() {
    return stream().reduce(0, Math::max);
  }

  Grid part(Region region) {
    return of(region.width(), region.height(), (x, y) -> at(region.left() + x, region.top() + y));
  }

  /** Returns the part of a periodic plane around a place. */
  Grid around(int left, int top, int columns, int rows) {
    return of(
        columns,
        rows,
        (x, y) ->
            at(
                Math.floorMod(left + x - columns / 2, width),
                Math.floorMod(top + y - rows / 2, height)));
  }

  /**
   * Returns the ground under thin bright things: the highest of the lowest values in squares that
   * reach so far.
   */
  Grid opened(int reach) {
    return lowestAcrossAndTransposed(reach, 1)
        .lowestAcrossAndTransposed(reach, -1)
        .lowestAcrossAndTransposed(reach, 1)
        .lowestAcrossAndTransposed(reach, -1);
  }

  private Grid lowestAcrossAndTransposed(int reach, int sign) {
    float[] result = new float[values.length];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        float lowest = values[y * width + x];
        for (int u = Math.max(0, x - reach); u <= Math.min(width - 1, x + reach); u++) {
          lowest = Math.min(lowest, values[y * width + u]);
        }
        result[x * height + y] = sign * lowest;
      }
    }
    return new Grid(/* width= */ height, /* height= */ width, result);
  }

  /** Returns the plane less a multiple of its Laplacian. */
  Grid sharpened(double amount) {
    return of(
        width,
        height,
        (x, y) ->
            (1 + 4 * amount) * at(x, y)
                - amount
                    * (at(x, Math.max(0, y - 1))
                        + at(x, Math.min(height - 1, y + 1))
                        + at(Math.max(0, x - 1), y)
                        + at(Math.min(width - 1, x + 1), y)));
  }

  /**
   * Returns the plane at another scale about its middle. Each value is a tent-weighted mean, which
   * counts what lies outside as zeros or leaves it out.
   */
  Grid scaled(double factor, int columns, int rows, boolean zerosOutside) {
    return scaledDownAndTransposed(factor, rows, zerosOutside)
        .scaledDownAndTransposed(factor, columns, zerosOutside);
  }

  private Grid scaledDownAndTransposed(double factor, int rows, boolean zerosOutside) {
    float[] result = new float[rows * width];
    double reach = Math.max(1, 0.8 / factor);
    for (int y = 0; y < rows; y++) {
      double centre = (y - (rows - 1) / 2.0) / factor + (height - 1) / 2.0;
      float[] row = new float[width];
      float all = 0;
      for (int v = (int) Math.ceil(centre - reach); v < centre + reach; v++) {
        float weight = (float) (1 - Math.abs(v - centre) / reach);
        boolean inside = v >= 0 && v < height;
        all += inside || zerosOutside ? weight : 0;
        for (int x = 0; inside && x < width; x++) {
          row[x] += weight * values[v * width + x];
        }
      }
      for (int x = 0; all > 0 && x < width; x++) {
        result[x * rows + y] = row[x] / all;
      }
    }
    return new Grid(/* width= */ rows, /* height= */ width, result);
  }
}
