package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import java.util.BitSet;

/** Plain ways to make a picture larger, which restore nothing. */
public final class Enlargement {
  private Enlargement() {}

  /** Keys's cubic, with a = −½. */
  static double cubic(double distance) {
    double t = Math.abs(distance);
    if (t <= 1) {
      return (1.5 * t - 2.5) * t * t + 1;
    }
    return t < 2 ? ((2.5 - 0.5 * t) * t - 4) * t + 2 : 0;
  }

  /** Repeats each pixel as a block. */
  public static Raster blocks(Raster small, int scale) {
    Shape shape = small.shape();
    int n = shape.channels();
    Raster large = new Raster(new Shape(scale * shape.width(), scale * shape.height(), n));
    int line = scale * shape.width() * n;
    for (int y = 0; y < shape.height(); y++) {
      int row = y * scale * line;
      for (int x = 0; x < scale * shape.width(); x++) {
        System.arraycopy(
            small.samples(), (y * shape.width() + x / scale) * n, large.samples(), row + x * n, n);
      }
      for (int copy = 1; copy < scale; copy++) {
        System.arraycopy(large.samples(), row, large.samples(), row + copy * line, line);
      }
    }
    return large;
  }

  /** Returns the blocks of some pixels of a picture so wide. */
  public static BitSet blocks(BitSet pixels, int width, int scale) {
    BitSet large = new BitSet();
    pixels.stream()
        .forEach(
            pixel -> {
              for (int y = 0; y < scale; y++) {
                int first = ((pixel / width * scale + y) * width + pixel % width) * scale;
                large.set(first, first + scale);
              }
            });
    return large;
  }

  /**
   * Interpolates with a cubic that stays between its two nearest samples, so that it never rings.
   */
  public static Raster smooth(Raster small, int scale) {
    Shape shape = small.shape();
    int n = shape.channels();
    float[] wide = stretched(small.samples(), shape.width(), n, scale);
    return new Raster(
        new Shape(scale * shape.width(), scale * shape.height(), n),
        stretched(wide, shape.height(), scale * shape.width() * n, scale));
  }

  /** Stretches lines of a length, whose samples lie a step apart. */
  private static float[] stretched(float[] samples, int length, int step, int scale) {
    float[] longer = new float[samples.length * scale];
    for (int at = 0; at < longer.length / step; at++) {
      int line = at / (length * scale) * length;
      double place = (at % (length * scale) + 0.5) / scale - 0.5;
      int before = (int) Math.floor(place);
      int[] from = new int[4];
      double[] weights = new double[4];
      for (int k = 0; k < 4; k++) {
        from[k] = (line + Math.max(0, Math.min(length - 1, before - 1 + k))) * step;
        weights[k] = cubic(place - (before - 1 + k));
      }
      for (int i = 0; i < step; i++) {
        float left = samples[from[1] + i];
        float right = samples[from[2] + i];
        double value =
            weights[0] * samples[from[0] + i]
                + weights[1] * left
                + weights[2] * right
                + weights[3] * samples[from[3] + i];
        longer[at * step + i] =
            (float) Math.max(Math.min(left, right), Math.min(Math.max(left, right), value));
      }
    }
    return longer;
  }

  /** Returns a region that may reach past the frame, where the picture is mirrored. */
  public static Raster mirrored(Raster image, Region region) {
    Shape shape = image.shape();
    int n = shape.channels();
    Raster wider = new Raster(new Shape(region.width(), region.height(), n));
    for (int y = 0; y < region.height(); y++) {
      int row = reflected(region.top() + y, shape.height()) * shape.width();
      int x = 0;
      while (x < region.width()) {
        int column = region.left() + x;
        int run = column == 0 ? Math.min(shape.width(), region.width() - x) : 1;
        System.arraycopy(
            image.samples(),
            (row + reflected(column, shape.width())) * n,
            wider.samples(),
            (y * region.width() + x) * n,
            run * n);
        x += run;
      }
    }
    return wider;
  }

  private static int reflected(int index, int length) {
    int folded = Math.floorMod(index, 2 * length);
    return Math.min(folded, 2 * length - 1 - folded);
  }
}
