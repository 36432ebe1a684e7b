package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Region;
import java.util.Arrays;
import java.util.stream.Stream;

/** A real plane as rows of its own, so that the JIT vectorises loops that run along several. */
final class Grid {
  private final float[][] rows;

  Grid(int width, int height) {
    rows = new float[height][width];
  }

  int width() {
    return rows[0].length;
  }

  int height() {
    return rows.length;
  }

  float[] row(int y) {
    return rows[y];
  }

  /** Returns 0 outside. */
  float at(int x, int y) {
    return x < 0 || y < 0 || x >= width() || y >= height() ? 0 : rows[y][x];
  }

  void fill(float value) {
    Stream.of(rows).forEach(row -> Arrays.fill(row, value));
  }

  void copy(Grid source) {
    for (int y = 0; y < rows.length; y++) {
      System.arraycopy(source.rows[y], 0, rows[y], 0, width());
    }
  }

  /** Sets this = a·this + b·other. */
  void combine(double a, double b, Grid other) {
    for (int y = 0; y < rows.length; y++) {
      combine(rows[y], (float) a, (float) b, other.rows[y]);
    }
  }

  private static void combine(float[] own, float a, float b, float[] other) {
    for (int x = 0; x < own.length; x++) {
      own[x] = a * own[x] + b * other[x];
    }
  }

  /** Sets this = keep·this + first·second, sample by sample. */
  void addProduct(float keep, Grid first, Grid second) {
    for (int y = 0; y < rows.length; y++) {
      addProduct(rows[y], keep, first.rows[y], second.rows[y]);
    }
  }

  private static void addProduct(float[] own, float keep, float[] first, float[] second) {
    for (int x = 0; x < own.length; x++) {
      own[x] = keep * own[x] + first[x] * second[x];
    }
  }

  double dot(Grid other) {
    float[] sums = new float[width()];
    for (int y = 0; y < rows.length; y++) {
      addProduct(sums, 1, rows[y], other.rows[y]);
    }
    return sum(sums);
  }

  double sum() {
    return Stream.of(rows).mapToDouble(Grid::sum).sum();
  }

  private static double sum(float[] row) {
    double sum = 0;
    for (float value : row) {
      sum += value;
    }
    return sum;
  }

  float highest() {
    float highest = 0;
    for (float[] row : rows) {
      for (float value : row) {
        highest = value > highest ? value : highest;
      }
    }
    return highest;
  }

  /** Sets this to the transpose of another. */
  void transpose(Grid source) {
    int y = 0;
    for (; y + 4 <= source.height(); y += 4) {
      fourToColumns(source.rows[y], source.rows[y + 1], source.rows[y + 2], source.rows[y + 3], y);
    }
    for (; y < source.height(); y++) {
      for (int x = 0; x < rows.length; x++) {
        rows[x][y] = source.rows[y][x];
      }
    }
  }

  private void fourToColumns(float[] first, float[] second, float[] third, float[] fourth, int at) {
    for (int x = 0; x < rows.length; x++) {
      float[] row = rows[x];
      row[at] = first[x];
      row[at + 1] = second[x];
      row[at + 2] = third[x];
      row[at + 3] = fourth[x];
    }
  }

  Grid part(Region region) {
    Grid part = new Grid(region.width(), region.height());
    for (int y = 0; y < region.height(); y++) {
      for (int x = 0; x < region.width(); x++) {
        part.rows[y][x] = at(region.left() + x, region.top() + y);
      }
    }
    return part;
  }

  /**
   * Returns the plane at another scale about its middle. Each value is a tent-weighted mean, with
   * zeros outside or not.
   */
  Grid scaled(double factor, int width, int height, boolean zerosOutside) {
    return scaledDown(factor, height, zerosOutside)
        .turned()
        .scaledDown(factor, width, zerosOutside)
        .turned();
  }

  private Grid turned() {
    Grid turned = new Grid(/* width= */ height(), /* height= */ width());
    turned.transpose(this);
    return turned;
  }

  private Grid scaledDown(double factor, int height, boolean zerosOutside) {
    Grid scaled = new Grid(width(), height);
    double reach = Math.max(1, 0.8 / factor);
    for (int y = 0; y < height; y++) {
      double centre = (y - (height - 1) / 2.0) / factor + (height() - 1) / 2.0;
      double all = 0;
      for (int v = (int) Math.ceil(centre - reach); v < centre + reach; v++) {
        double weight = 1 - Math.abs(v - centre) / reach;
        boolean inside = v >= 0 && v < height();
        all += inside || zerosOutside ? weight : 0;
        if (inside) {
          combine(scaled.rows[y], 1, (float) weight, rows[v]);
        }
      }
      combine(scaled.rows[y], all > 0 ? (float) (1 / all) : 0, 0, scaled.rows[y]);
    }
    return scaled;
  }
}
