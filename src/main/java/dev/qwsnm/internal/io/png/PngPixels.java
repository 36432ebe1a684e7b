package dev.qwsnm.internal.io.png;

import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Unsigned;
import java.io.IOException;
import java.util.List;

/** The layout of a PNG file's pixels, and the way from a row of its bytes to samples. */
final class PngPixels {
  private static final int GREY = 0;
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int GREY_ALPHA = 4;
  private static final int RGB_ALPHA = 6;

  /** The sample for each byte. */
  private static final float[] LEVELS = new float[256];

  static {
    for (int i = 0; i < LEVELS.length; i++) {
      LEVELS[i] = i / 255f;
    }
  }

  private final int bits;
  private final int type;
  private final int storedBands;

  /** Red, green and blue for each index. */
  private byte[] palette = new byte[0];

  /** The alpha of each index, or the one transparent colour in 16-bit numbers. */
  private byte[] transparency = new byte[0];

  PngPixels(List<PngChunk> chunks) throws IOException {
    bits = (int) chunks.get(0).number(8, 1);
    type = (int) chunks.get(0).number(9, 1);
    storedBands = storedBands(type, bits);
    for (PngChunk chunk : chunks) {
      if (chunk.name().equals("PLTE")) {
        palette = chunk.data();
      } else if (chunk.name().equals("tRNS")
          && (type == PALETTE || (type <= RGB && chunk.length() == 2L * storedBands))) {
        transparency = chunk.data();
      }
    }
    if (type == PALETTE && palette.length == 0) {
      throw new IOException("it has no palette");
    }
  }

  private static int storedBands(int type, int bits) throws IOException {
    int bands =
        switch (type) {
          case GREY -> 1;
          case PALETTE -> bits <= 8 ? 1 : 0;
          case GREY_ALPHA -> 2;
          case RGB -> 3;
          case RGB_ALPHA -> 4;
          default -> 0;
        };
    if (bands == 0 || Integer.bitCount(bits) != 1 || bits > 16 || (bands > 1 && bits < 8)) {
      throw new IOException("there is no colour type " + type + " of " + bits + " bits");
    }
    return bands;
  }

  int channels() {
    return type == GREY || type == GREY_ALPHA ? 1 : 3;
  }

  boolean hasAlpha() {
    return type >= GREY_ALPHA || transparency.length > 0;
  }

  boolean hasPalette() {
    return type == PALETTE;
  }

  Depth depth() {
    return Depth.holding(bits);
  }

  int bytesOf(int pixels) {
    return (int) (((long) pixels * storedBands * bits + 7) / 8);
  }

  void unpack(byte[] row, int pixels, float[] into) {
    float white = (1 << bits) - 1;
    if (type == PALETTE) {
      lookUp(row, pixels, into);
    } else if (transparency.length > 0) {
      unpackKeyed(row, pixels, white, into);
    } else if (bits == 8) {
      for (int i = 0; i < pixels * storedBands; i++) {
        into[i] = LEVELS[row[i] & 0xff];
      }
    } else {
      for (int i = 0; i < pixels * storedBands; i++) {
        into[i] = Unsigned.packed(row, i, bits) / white;
      }
    }
  }

  private void unpackKeyed(byte[] row, int pixels, float white, float[] into) {
    for (int x = 0, to = 0; x < pixels; x++) {
      boolean isKey = true;
      for (int c = 0; c < storedBands; c++) {
        int sample = Unsigned.packed(row, x * storedBands + c, bits);
        isKey &= sample == (Unsigned.packed(transparency, c, 16) & ((1 << bits) - 1));
        into[to++] = sample / white;
      }
      into[to++] = isKey ? 0 : 1;
    }
  }

  private void lookUp(byte[] row, int pixels, float[] into) {
    for (int x = 0, to = 0; x < pixels; x++) {
      int index = Unsigned.packed(row, x, bits);
      // The standard shows an index past the palette as opaque black.
      boolean known = index < palette.length / 3;
      for (int c = 0; c < 3; c++) {
        into[to++] = known ? Unsigned.packed(palette, 3 * index + c, 8) / 255f : 0;
      }
      if (transparency.length > 0) {
        into[to++] =
            known && index < transparency.length
                ? Unsigned.packed(transparency, index, 8) / 255f
                : 1;
      }
    }
  }
}
