package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;
import java.util.BitSet;

/**
 * How much of a restoration's change each pixel takes. It rises softly from the pixels that take
 * none.
 */
public final class Coverage {
  private static final int FULL = 255;

  /** The edge is softened twice by a mean that reaches so far. */
  private static final int REACH = 4;

  private final int width;
  private final byte[] levels;

  private Coverage(int width, byte[] levels) {
    this.width = width;
    this.levels = levels;
    byte[] soft = new byte[levels.length];
    for (int i = 0; i < soft.length; i++) {
      soft[i] = (byte) (levels[i] == 0 ? 0 : FULL);
    }
    for (int pass = 0; pass < 4; pass++) {
      soft = softenedAndTransposed(soft, pass % 2 == 0 ? width : levels.length / width);
    }
    for (int i = 0; i < soft.length; i++) {
      levels[i] =
          (byte)
              (Byte.toUnsignedInt(levels[i])
                  * Math.max(0, 2 * Byte.toUnsignedInt(soft[i]) - FULL)
                  / FULL);
    }
  }

  /** Takes a mask in which white takes the whole change, and black or NaN none. */
  public static Coverage of(Raster mask) {
    int n = mask.shape().channels();
    byte[] levels = new byte[mask.shape().pixels()];
    for (int pixel = 0; pixel < levels.length; pixel++) {
      float sum = 0;
      for (int c = 0; c < n; c++) {
        sum += mask.samples()[pixel * n + c];
      }
      levels[pixel] = (byte) Math.round(FULL * Math.max(0, Math.min(1, sum / n)));
    }
    return new Coverage(mask.shape().width(), levels);
  }

  public static Coverage allBut(BitSet pixels, Shape shape) {
    byte[] levels = new byte[shape.pixels()];
    Arrays.fill(levels, (byte) FULL);
    Marks.forRuns(pixels, (from, to) -> Arrays.fill(levels, from, to, (byte) 0));
    return new Coverage(shape.width(), levels);
  }

  /** Past the frame, the last pixel repeats. */
  private static byte[] softenedAndTransposed(byte[] plane, int width) {
    int height = plane.length / width;
    byte[] soft = new byte[plane.length];
    for (int y = 0; y < height; y++) {
      int sum = (2 * REACH + 1) * Byte.toUnsignedInt(plane[y * width]);
      for (int x = -REACH; x < width; x++) {
        sum +=
            Byte.toUnsignedInt(plane[y * width + Math.min(width - 1, x + REACH)])
                - Byte.toUnsignedInt(plane[y * width + Math.max(0, x - REACH - 1)]);
        if (x >= 0) {
          soft[x * height + y] = (byte) (sum / (2 * REACH + 1));
        }
      }
    }
    return soft;
  }

  /** Returns the pixels that take nothing. */
  public BitSet untouched() {
    BitSet pixels = new BitSet();
    for (int i = 0; i < levels.length; i++) {
      if (levels[i] == 0) {
        pixels.set(i);
      }
    }
    return pixels;
  }

  /** Takes the rest of the change back from the result of a part. */
  void apply(Raster input, Region part, Raster result) {
    int n = input.shape().channels();
    float[] to = result.samples();
    for (int y = 0; y < part.height(); y++) {
      for (int x = 0; x < part.width(); x++) {
        int pixel = (part.top() + y) * width + part.left() + x;
        float share = (float) Byte.toUnsignedInt(levels[pixel]) / FULL;
        for (int c = 0, i = (y * part.width() + x) * n; c < n && share < 1; c++, i++) {
          to[i] = (1 - share) * input.samples()[pixel * n + c] + share * to[i];
        }
      }
    }
  }
}
