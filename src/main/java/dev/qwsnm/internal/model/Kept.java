package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import java.util.BitSet;
import java.util.Optional;

/**
 * What a result takes from its input. Nobody changes it.
 *
 * @param pixels those that stay as they are
 * @param coverage if only parts of the picture are to change
 */
public record Kept(BitSet pixels, Optional<Coverage> coverage) {
  public Kept(BitSet pixels) {
    this(pixels, Optional.empty());
  }

  /** Copies them into a result. If that is larger, each pixel fills its block. */
  public void copy(Raster input, Raster result) {
    copy(input, input.all(), result);
  }

  /** The same for the result of a part. */
  public void copy(Raster input, Region part, Raster result) {
    coverage.ifPresent(shares -> shares.apply(input, part, result));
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
