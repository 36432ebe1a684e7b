package dev.qwsnm.internal.io.imageio;

import dev.qwsnm.internal.io.metadata.StoredMetadata;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Converts rows of CMYK, or of any space that is neither grey nor RGB, to sRGB. */
final class Inks {
  private static final float WHITE = 0xffff;

  private final ColorSpace space;
  private final int width;
  private final WritableRaster source;
  private final WritableRaster target;
  private final ColorConvertOp conversion;

  private Inks(ColorSpace space, int width) {
    this.space = space;
    this.width = width;
    source =
        Raster.createInterleavedRaster(
            DataBuffer.TYPE_USHORT, width, 1, space.getNumComponents(), null);
    target = Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, width, 1, 3, null);
    conversion = new ColorConvertOp(space, ColorSpace.getInstance(ColorSpace.CS_sRGB), null);
  }

  /** Returns null for a space that needs no conversion. */
  static @Nullable Inks ofSpace(ColorSpace space, int width, StoredMetadata metadata) {
    if (space.getType() == ColorSpace.TYPE_RGB || space.getType() == ColorSpace.TYPE_GRAY) {
      return null;
    }
    metadata.convertedFrom(space.getType() == ColorSpace.TYPE_CMYK ? "CMYK" : "device");
    return new Inks(space, width);
  }

  /** Converts a row whose pixels have {@code bands} samples. Alpha stays the last of them. */
  float[] toRgb(float[] row, int bands) {
    int inks = space.getNumComponents();
    int rgbBands = 3 + bands - inks;
    float[] colours =
        space instanceof ICC_ColorSpace ? byProfile(row, bands) : byFormula(row, bands);
    float[] result = new float[width * rgbBands];
    for (int x = 0; x < width; x++) {
      System.arraycopy(colours, 3 * x, result, x * rgbBands, 3);
      System.arraycopy(row, x * bands + inks, result, x * rgbBands + 3, bands - inks);
    }
    return result;
  }

  private float[] byProfile(float[] row, int bands) {
    for (int x = 0; x < width; x++) {
      for (int ink = 0; ink < source.getNumBands(); ink++) {
        source.setSample(x, 0, ink, Math.round(WHITE * row[x * bands + ink]));
      }
    }
    float[] colours =
        conversion.filter(source, target).getPixels(0, 0, width, 1, new float[3 * width]);
    for (int i = 0; i < colours.length; i++) {
      colours[i] /= WHITE;
    }
    return colours;
  }

  private float[] byFormula(float[] row, int bands) {
    float[] colours = new float[3 * width];
    for (int x = 0; x < width; x++) {
      float[] pixel = Arrays.copyOfRange(row, x * bands, x * bands + space.getNumComponents());
      System.arraycopy(space.toRGB(pixel), 0, colours, 3 * x, 3);
    }
    return colours;
  }
}
