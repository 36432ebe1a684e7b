package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;

/** Plain ways to make a picture larger, which restore nothing. */
public final class Enlargement {
  private static final int CUBIC_REACH = 2;

  private Enlargement() {}

  /** Keys's cubic, with a = −½. */
  static double cubic(double distance) {
    double t = Math.abs(distance);
    if (t <= 1) {
      return (1.5 * t - 2.5) * t * t + 1;
    }
    return t < 2 ? ((2.5 - 0.5 * t) * t - 4) * t + 2 : 0;
  }

  /**
   * Interpolates a part with a cubic that stays between its two nearest samples, so that it never
   * rings. The result is no copy if nothing changes.
   */
  public static Raster smooth(Raster small, Region part, int scale) {
    if (scale == 1) {
      return small.cut(part, 1);
    }
    Region read = part.grown(CUBIC_REACH).within(small.all());
    return smooth(small.cut(read, 1), scale).cut(part.relativeTo(read).enlarged(scale), 1);
  }

  private static Raster smooth(Raster small, int scale) {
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

  /**
   * Returns a region of the picture in which each pixel is repeated as a block of scale × scale.
   * The region may reach past the frame, where that picture is mirrored.
   */
  public static Raster mirrored(Raster image, int scale, Region region) {
    Shape shape = image.shape();
    int n = shape.channels();
    int[] columns = new int[region.width() * n];
    Arrays.setAll(
        columns, i -> reflected(region.left() + i / n, scale * shape.width()) / scale * n + i % n);
    Raster wider = new Raster(new Shape(region.width(), region.height(), n));
    for (int y = 0; y < region.height(); y++) {
      int row = reflected(region.top() + y, scale * shape.height()) / scale * shape.width() * n;
      for (int i = 0; i < columns.length; i++) {
        wider.samples()[y * columns.length + i] = image.samples()[row + columns[i]];
      }
    }
    return wider;
  }

  private static int reflected(int index, int length) {
    int folded = Math.floorMod(index, 2 * length);
    return Math.min(folded, 2 * length - 1 - folded);
  }
}
