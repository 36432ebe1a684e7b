package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Fills holes of any size like a membrane, from a pyramid of the pixels around them.
 *
 * @param hasWideHole whether a hole is far wider than a patch, so that it gets no detail
 */
public record SmoothFill(Raster image, boolean hasWideHole) {
  /** A hole that is still there after so many halvings is at least 16 pixels wide. */
  private static final int WIDE = 4;

  private static final int SWEEPS = 4;

  /** Takes over the image, of which at least one pixel must be known. */
  public static SmoothFill of(Raster image, BitSet missing) {
    return new SmoothFill(image, fill(image, missing) > WIDE);
  }

  /** Returns how many levels of the pyramid had a hole. */
  private static int fill(Raster image, BitSet missing) {
    if (missing.isEmpty()) {
      return 0;
    }
    Shape shape = image.shape();
    Raster half = new Raster(shape.half());
    int levels = 1 + fill(half, halve(half, image, missing));
    int n = shape.channels();
    missing.stream()
        .forEach(
            pixel ->
                System.arraycopy(
                    half.samples(), parent(pixel, shape) * n, image.samples(), pixel * n, n));
    // The small levels cost next to nothing, and they shape a wide hole.
    for (int sweep = 0;
        sweep < Math.max(SWEEPS, Math.min(64, 200_000 / missing.cardinality()));
        sweep++) {
      relax(image, missing);
    }
    return levels;
  }

  private static int parent(int pixel, Shape shape) {
    return pixel / shape.width() / 2 * Multiples.parts(shape.width(), 2)
        + pixel % shape.width() / 2;
  }

  /**
   * Takes the means of the known pixels in each 2×2 block, and returns the blocks that have none.
   */
  private static BitSet halve(Raster half, Raster image, BitSet missing) {
    Shape shape = image.shape();
    int n = shape.channels();
    byte[] counts = new byte[half.shape().pixels()];
    float[] means = half.samples();
    for (int pixel = missing.nextClearBit(0);
        pixel < shape.pixels();
        pixel = missing.nextClearBit(pixel + 1)) {
      int block = parent(pixel, shape);
      float share = 1f / ++counts[block];
      for (int c = 0; c < n; c++) {
        means[block * n + c] += share * (image.samples()[pixel * n + c] - means[block * n + c]);
      }
    }
    BitSet empty = new BitSet();
    IntStream.range(0, counts.length).filter(block -> counts[block] == 0).forEach(empty::set);
    return empty;
  }

  /** One sweep of Gauss and Seidel on Laplace's equation. */
  private static void relax(Raster image, BitSet missing) {
    int width = image.shape().width();
    int n = image.shape().channels();
    float[] samples = image.samples();
    for (int pixel = missing.nextSetBit(0); pixel >= 0; pixel = missing.nextSetBit(pixel + 1)) {
      int x = pixel % width;
      int left = x > 0 ? n : 0;
      int right = x + 1 < width ? n : 0;
      int up = pixel >= width ? width * n : 0;
      int down = pixel + width < image.shape().pixels() ? width * n : 0;
      for (int i = pixel * n; i < (pixel + 1) * n; i++) {
        samples[i] =
            0.25f * (samples[i - left] + samples[i + right] + samples[i - up] + samples[i + down]);
      }
    }
  }
}
