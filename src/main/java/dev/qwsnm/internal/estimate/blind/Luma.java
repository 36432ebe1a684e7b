package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Tile;
import dev.qwsnm.internal.model.ToneCurve;

/**
 * A part of a picture at one scale.
 *
 * @param seen 1 where a pixel is data, and less where it is clipped or hidden
 */
record Luma(Grid values, Grid seen) {
  /** Takes the mean of the channels. */
  static Luma of(Tile tile) {
    Raster part = tile.samples().cut();
    Shape shape = part.shape();
    Luma luma =
        new Luma(new Grid(shape.width(), shape.height()), new Grid(shape.width(), shape.height()));
    int n = shape.channels();
    for (int y = 0, i = 0; y < shape.height(); y++) {
      for (int x = 0; x < shape.width(); x++) {
        boolean seen = true;
        for (int c = 0; c < n; c++, i++) {
          luma.values.row(y)[x] += part.samples()[i] / n;
          seen &= part.samples()[i] < tile.trust().ceiling() && !tile.trust().unseen().get(i);
        }
        luma.seen.row(y)[x] = seen ? 1 : 0;
      }
    }
    // Where most is clipped, white is the paper of a text.
    if (luma.seen.sum() < 0.4 * shape.pixels()) {
      luma.seen.fill(1);
    }
    return luma;
  }

  Luma scaled(double factor) {
    int width = (int) (factor * values.width());
    int height = (int) (factor * values.height());
    return factor == 1
        ? this
        : new Luma(
            values.scaled(factor, width, height, false), seen.scaled(factor, width, height, false));
  }

  /** Returns the picture less a multiple of its Laplacian. */
  Luma sharpened(float amount) {
    Grid sharp = new Grid(values.width(), values.height());
    for (int y = 0; y < sharp.height(); y++) {
      float[] row = values.row(y);
      float[] above = values.row(Math.max(0, y - 1));
      float[] below = values.row(Math.min(sharp.height() - 1, y + 1));
      for (int x = 0; x < row.length; x++) {
        sharp.row(y)[x] =
            row[x]
                + amount
                    * (4 * row[x]
                        - above[x]
                        - below[x]
                        - row[Math.max(0, x - 1)]
                        - row[Math.min(row.length - 1, x + 1)]);
      }
    }
    return new Luma(sharp, seen);
  }

  double deviation() {
    double count = (double) values.width() * values.height();
    return Math.sqrt(Math.max(0, values.dot(values) / count - Math.pow(values.sum() / count, 2)));
  }

  /**
   * Sets the corner of larger planes to the differences across and down, and to 1 where those are
   * data.
   */
  void differences(Pair gradients, Grid weights, double gain) {
    for (int y = 0; y + 1 < values.height(); y++) {
      for (int x = 0; x + 1 < values.width(); x++) {
        if (seen.row(y)[x] + seen.row(y)[x + 1] + seen.row(y + 1)[x] > 2.5) {
          weights.row(y)[x] = 1;
          gradients.real().row(y)[x] = (float) (gain * (values.row(y)[x + 1] - values.row(y)[x]));
          gradients.imaginary().row(y)[x] =
              (float) (gain * (values.row(y + 1)[x] - values.row(y)[x]));
        }
      }
    }
  }

  double unseenShare() {
    return 1 - seen.sum() / seen.width() / seen.height();
  }

  /** Returns the direction in which the picture bends least, as motion leaves it, in degrees. */
  double smoothestDirection() {
    double across = 0;
    double mixed = 0;
    Grid detail = sharpened(1).values;
    detail.combine(1, -1, values);
    for (int y = 2; y + 2 < detail.height(); y++) {
      for (int x = 2; x + 2 < detail.width(); x++) {
        double dx = detail.at(x + 1, y) - detail.at(x - 1, y);
        double dy = detail.at(x, y + 1) - detail.at(x, y - 1);
        across += dx * dx - dy * dy;
        mixed += dx * dy;
      }
    }
    return 90 + Math.toDegrees(Math.atan2(-2 * mixed, across) / 2);
  }

  Luma through(ToneCurve curve) {
    Grid light = new Grid(values.width(), values.height());
    for (int y = 0; y < light.height(); y++) {
      for (int x = 0; x < light.width(); x++) {
        light.row(y)[x] = curve.light(values.row(y)[x]);
      }
    }
    return new Luma(light, seen);
  }
}
