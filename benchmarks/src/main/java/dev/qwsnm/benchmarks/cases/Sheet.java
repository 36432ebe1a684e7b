package dev.qwsnm.benchmarks.cases;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** A picture that is being drawn, as rows of one or three planes. It is never changed. */
final class Sheet {
  private final float[][][] planes;

  @FunctionalInterface
  interface Painter {
    double at(int x, int y, int channel);
  }

  Sheet(float[][]... planes) {
    this.planes = planes;
  }

  static Sheet of(int width, int height, int channels, Painter painter) {
    float[][][] planes = new float[channels][height][width];
    for (int c = 0; c < channels; c++) {
      for (int y = 0; y < height; y++) {
        float[] row = planes[c][y];
        for (int x = 0; x < width; x++) {
          row[x] = (float) painter.at(x, y, c);
        }
      }
    }
    return new Sheet(planes);
  }

  /**
   * Returns a part of a colour image, which is mirrored at its frame.
   *
   * @param shift by so many places the channels are rotated
   */
  static Sheet part(
      Image image, int left, int top, int width, int height, boolean turned, int shift) {
    float[] samples = image.samples();
    return of(
        width,
        height,
        3,
        (x, y, c) -> {
          int u = mirrored(left + (turned ? y : x), image.width());
          int v = mirrored(top + (turned ? x : y), image.height());
          return 255 * samples[(v * image.width() + u) * 3 + (c + shift) % 3];
        });
  }

  Image toImage() {
    int n = channels();
    float[] samples = new float[width() * height() * n];
    for (int c = 0; c < n; c++) {
      for (int y = 0; y < height(); y++) {
        for (int x = 0, at = y * width() * n + c; x < width(); x++, at += n) {
          samples[at] = planes[c][y][x] / 255;
        }
      }
    }
    return Image.wrap(width(), height(), n, samples);
  }

  int width() {
    return planes[0][0].length;
  }

  int height() {
    return planes[0].length;
  }

  int channels() {
    return planes.length;
  }

  /** A grey sheet has its value in every channel. */
  float at(int x, int y, int channel) {
    return planes[planes.length == 1 ? 0 : channel][y][x];
  }

  /** Mirrors the sheet at its frame. */
  float near(int x, int y, int channel) {
    return at(mirrored(x, width()), mirrored(y, height()), channel);
  }

  /** Returns the value between pixels. */
  double between(double x, double y, int channel) {
    int left = (int) Math.floor(x);
    int top = (int) Math.floor(y);
    double upper =
        (left + 1 - x) * near(left, top, channel) + (x - left) * near(left + 1, top, channel);
    double lower =
        (left + 1 - x) * near(left, top + 1, channel)
            + (x - left) * near(left + 1, top + 1, channel);
    return upper + (y - top) * (lower - upper);
  }

  private static int mirrored(int index, int length) {
    if (index >= 0 && index < length) {
      return index;
    }
    int phase = Math.floorMod(index, 2 * length - 2);
    return phase < length ? phase : 2 * length - 2 - phase;
  }

  Sheet paint(Painter painter) {
    return of(width(), height(), channels(), painter);
  }

  Sheet map(DoubleUnaryOperator function) {
    return paint((x, y, c) -> function.applyAsDouble(planes[c][y][x]));
  }

  Sheet with(Sheet other, DoubleBinaryOperator function) {
    return of(
        width(),
        height(),
        Math.max(channels(), other.channels()),
        (x, y, c) -> function.applyAsDouble(at(x, y, c), other.at(x, y, c)));
  }

  Sheet plus(double factor, Sheet other) {
    float[][][] sum = new float[Math.max(channels(), other.channels())][height()][];
    for (int c = 0; c < sum.length; c++) {
      for (int y = 0; y < height(); y++) {
        sum[c][y] = planes[c % channels()][y].clone();
        add(sum[c][y], (float) factor, other.planes[c % other.channels()][y]);
      }
    }
    return new Sheet(sum);
  }

  private static void add(float[] sum, float factor, float[] row) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += factor * row[x];
    }
  }

  /** Returns a channel for each row of a matrix. */
  Sheet mixed(double[]... matrix) {
    float[][][] mixed = new float[matrix.length][height()][width()];
    for (int c = 0; c < matrix.length; c++) {
      for (int from = 0; from < matrix[c].length; from++) {
        for (int y = 0; y < height(); y++) {
          add(mixed[c][y], (float) matrix[c][from], planes[from % channels()][y]);
        }
      }
    }
    return new Sheet(mixed);
  }

  Sheet grey() {
    return mixed(new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3});
  }

  Sheet channel(int channel) {
    return new Sheet(planes[channel]);
  }

  static Sheet stacked(Sheet first, Sheet second, Sheet third) {
    return new Sheet(first.planes[0], second.planes[0], third.planes[0]);
  }

  double rootMeanSquare() {
    double sum = 0;
    for (float[][] plane : planes) {
      for (float[] row : plane) {
        for (float sample : row) {
          sum += sample * sample;
        }
      }
    }
    return Math.sqrt(sum / width() / height() / channels());
  }

  Sheet clipped() {
    return map(value -> Math.max(0, Math.min(255, value)));
  }

  Sheet rounded() {
    return map(value -> value < 0 ? 0 : value > 255 ? 255 : Math.rint(value));
  }

  /** Convolves with a kernel whose sides are odd. */
  Sheet convolved(Kernel kernel) {
    double[] weights = kernel.weights();
    Sheet padded =
        of(
            width() + kernel.width() - 1,
            height() + kernel.height() - 1,
            channels(),
            (x, y, c) -> near(x - kernel.width() / 2, y - kernel.height() / 2, c));
    float[][][] sum = new float[channels()][height()][width()];
    float[] moved = new float[width()];
    for (int tap = 0; tap < weights.length; tap++) {
      int left = kernel.width() - 1 - tap % kernel.width();
      int top = kernel.height() - 1 - tap / kernel.width();
      for (int c = 0; c < channels() && weights[tap] != 0; c++) {
        for (int y = 0; y < height(); y++) {
          System.arraycopy(padded.planes[c][y + top], left, moved, 0, moved.length);
          add(sum[c][y], (float) weights[tap], moved);
        }
      }
    }
    return new Sheet(sum);
  }

  Sheet softened(double sigma) {
    return softened(sigma, sigma);
  }

  /** Blurs with a Gaussian of two deviations. */
  Sheet softened(double across, double down) {
    return separably(
        plane -> softenedColumns(plane, down), plane -> softenedColumns(plane, across));
  }

  /** Resamples with a cubic, which is widened for a reduction. */
  Sheet resized(int width, int height) {
    return separably(plane -> resizedColumns(plane, height), plane -> resizedColumns(plane, width));
  }

  private Sheet separably(UnaryOperator<float[][]> down, UnaryOperator<float[][]> across) {
    return new Sheet(
        Arrays.stream(planes)
            .map(plane -> transposed(across.apply(transposed(down.apply(plane)))))
            .toArray(float[][][]::new));
  }

  private static float[][] softenedColumns(float[][] plane, double sigma) {
    return filtered(
        plane, plane.length, 3 * sigma + 0.5, t -> Math.exp(-t * t / (2 * sigma * sigma + 1e-9)));
  }

  private static float[][] resizedColumns(float[][] plane, int length) {
    double widening = Math.max(1, (double) plane.length / length);
    return filtered(plane, length, 2 * widening, t -> cubic(Math.abs(t) / widening));
  }

  private static double cubic(double t) {
    return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : ((2.5 - 0.5 * t) * t - 4) * t + 2;
  }

  private static float[][] filtered(
      float[][] plane, int length, double reach, DoubleUnaryOperator kernel) {
    float[][] result = new float[length][plane[0].length];
    for (int y = 0; y < length; y++) {
      double centre = (y + 0.5) * plane.length / length - 0.5;
      int first = (int) Math.ceil(centre - reach);
      double[] taps = new double[(int) Math.floor(centre + reach) - first + 1];
      Arrays.setAll(taps, tap -> kernel.applyAsDouble(first + tap - centre));
      double total = Arrays.stream(taps).sum();
      for (int tap = 0; tap < taps.length; tap++) {
        add(result[y], (float) (taps[tap] / total), plane[mirrored(first + tap, plane.length)]);
      }
    }
    return result;
  }

  private static float[][] transposed(float[][] plane) {
    float[][] result = new float[plane[0].length][plane.length];
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < result.length; x++) {
        result[x][y] = plane[y][x];
      }
    }
    return result;
  }
}
