package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import java.util.Arrays;

/** The changes of samples after which noise that varies has one level: variance stabilisation. */
public final class Stabiliser {
  private static final int CELL = 8;

  private Stabiliser() {}

  /** Returns ∫dv/factor(v) over a picture's range, for samples that have been divided by a unit. */
  public static Curve curve(Variation variation, Brightness brightness, double unit) {
    double from = brightness.lowest() / unit;
    double span = Math.max(1e-6, brightness.highest() / unit - from);
    return Curve.integral(from, from + span, value -> 1 / variation.toStabilise(unit * value));
  }

  /**
   * Returns the field that divides a picture's detail by a map's factors, and leaves its local
   * mean.
   */
  public static Field field(Variation.Places map, Raster picture, double unit, Workers workers) {
    Raster means = smoothed(smoothed(cellMeans(picture, workers)));
    int n = picture.shape().channels();
    Field field = factors(map, picture.shape());
    float[] cells = field.cells().samples();
    for (int cell = 0; cell < means.shape().pixels(); cell++) {
      float gain = 1 / cells[cell * (n + 1) + 1];
      cells[cell * (n + 1)] = gain;
      for (int c = 0; c < n; c++) {
        cells[cell * (n + 1) + 1 + c] = (float) (means.samples()[cell * n + c] / unit * (1 - gain));
      }
    }
    return field;
  }

  /** Returns the field that sets every sample to a map's factor. */
  public static Field factors(Variation.Places map, Shape picture) {
    int parts = picture.channels() + 1;
    int columns = Multiples.parts(picture.width(), CELL);
    Raster cells = new Raster(new Shape(columns, Multiples.parts(picture.height(), CELL), parts));
    for (int cell = 0; cell < cells.shape().pixels(); cell++) {
      int row = cell / columns;
      double factor =
          map.at(
              (cell % columns + 0.5) * CELL / picture.width(),
              (row + 0.5) * CELL / picture.height());
      Arrays.fill(cells.samples(), cell * parts + 1, (cell + 1) * parts, (float) factor);
    }
    return new Field(cells, CELL, 0, 0, false);
  }

  private static Raster cellMeans(Raster picture, Workers workers) {
    Shape shape = picture.shape();
    int n = shape.channels();
    Raster means =
        new Raster(
            new Shape(
                Multiples.parts(shape.width(), CELL), Multiples.parts(shape.height(), CELL), n));
    workers.forEach(
        means.shape().height(),
        (worker, row) -> {
          int rows = Math.min(CELL, shape.height() - row * CELL);
          for (int i = 0; i < means.shape().width() * n; i++) {
            int left = i / n * CELL;
            int columns = Math.min(CELL, shape.width() - left);
            double sum = 0;
            for (int y = row * CELL; y < row * CELL + rows; y++) {
              for (int x = 0, at = (y * shape.width() + left) * n + i % n;
                  x < columns;
                  x++, at += n) {
                sum += picture.samples()[at];
              }
            }
            means.samples()[row * means.shape().width() * n + i] = (float) (sum / rows / columns);
          }
        });
    return means;
  }

  /** Returns the means over 3×3 cells. */
  private static Raster smoothed(Raster cells) {
    Shape shape = cells.shape();
    int n = shape.channels();
    Raster smooth = new Raster(shape);
    for (int i = 0; i < shape.samples(); i++) {
      for (int tap = 0; tap < 9; tap++) {
        int x = Math.max(0, Math.min(shape.width() - 1, i / n % shape.width() + tap % 3 - 1));
        int y = Math.max(0, Math.min(shape.height() - 1, i / n / shape.width() + tap / 3 - 1));
        smooth.samples()[i] += cells.samples()[(y * shape.width() + x) * n + i % n] / 9;
      }
    }
    return smooth;
  }
}
