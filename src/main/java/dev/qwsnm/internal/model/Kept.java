package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import java.util.BitSet;
import java.util.Map;

/**
 * The pixels that a result takes from its input. Nobody changes it.
 *
 * @param pixels those that stay where they are
 * @param lamps for each pixel of an overexposed light, the pixel of the input that has its colour
 */
public record Kept(BitSet pixels, Map<Integer, Integer> lamps) {
  public Kept(BitSet pixels) {
    this(pixels, Map.of());
  }

  /** Copies them into a result. If that is larger, each pixel fills its block. */
  public void copy(Raster input, Raster result) {
    int n = input.shape().channels();
    int width = input.shape().width();
    int scale = result.shape().width() / width;
    float[] from = input.samples();
    float[] to = result.samples();
    lamps.forEach((pixel, source) -> System.arraycopy(from, source * n, to, pixel * n, n));
    if (scale == 1) {
      Marks.forRuns(
          pixels,
          (first, end) -> System.arraycopy(from, first * n, to, first * n, (end - first) * n));
      return;
    }
    for (int pixel = pixels.nextSetBit(0); pixel >= 0; pixel = pixels.nextSetBit(pixel + 1)) {
      int corner = (pixel / width * scale * width + pixel % width) * scale;
      for (int i = 0; i < scale * scale; i++) {
        System.arraycopy(
            from, pixel * n, to, (corner + i / scale * scale * width + i % scale) * n, n);
      }
    }
  }
}
