package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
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
    copy(input, input.all(), result, 1);
  }

  /** The same for the result of a part, whose lamps take a share of their change. */
  public void copy(Raster input, Region part, Raster result, double amount) {
    int n = input.shape().channels();
    int width = input.shape().width();
    float[] from = input.samples();
    lamps.forEach(
        (pixel, source) -> {
          int x = pixel % width;
          int y = pixel / width;
          int to = (y - part.top()) * part.width() + x - part.left();
          for (int c = 0; c < n && part.contains(x, y); c++) {
            float lamp = from[source * n + c];
            result.samples()[to * n + c] =
                amount == 1 ? lamp : (float) ((1 - amount) * from[pixel * n + c] + amount * lamp);
          }
        });
    if (!pixels.isEmpty()) {
      copyPixels(Marks.pixelsIn(pixels, input.shape(), part), input.cut(part, 1), result);
    }
  }

  private static void copyPixels(BitSet pixels, Raster input, Raster result) {
    int n = input.shape().channels();
    int width = input.shape().width();
    int scale = result.shape().width() / width;
    float[] from = input.samples();
    float[] to = result.samples();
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
