package dev.qwsnm.internal.io.imageio;

import dev.qwsnm.internal.io.Canvas;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * Turns AWT images into pictures through the raster, a row at a time. {@code getRGB} would cut
 * samples to 8 bits, brighten grey and convert to sRGB.
 */
public final class Rasters {
  private Rasters() {}

  /** Takes an image whose palette, if all grey, stands for grey samples. */
  public static Picture toPicture(BufferedImage image, StoredMetadata metadata) throws IOException {
    return toPicture(image, false, false, metadata);
  }

  /**
   * Converts an image, with what its file's header says and its colour model may not.
   *
   * @param colourPalette whether a palette means RGB even when all its entries are grey
   * @param signed whether whole numbers are in two's complement
   */
  public static Picture toPicture(
      BufferedImage image, boolean colourPalette, boolean signed, StoredMetadata metadata)
      throws IOException {
    if (image.getColorModel() instanceof IndexColorModel palette) {
      return expand(
          image.getRaster(), palette, colourPalette || !isGrey(palette) ? 3 : 1, metadata);
    }
    ColorModel model = image.getColorModel();
    Raster raster = image.getRaster();
    int colours = model.getNumColorComponents();
    int bands = colours + (model.hasAlpha() ? 1 : 0);
    Inks inks = Inks.ofSpace(model.getColorSpace(), raster.getWidth(), metadata);
    Canvas canvas =
        new Canvas(
            raster.getWidth(),
            raster.getHeight(),
            inks == null ? colours : 3,
            model.hasAlpha(),
            metadata);
    RasterRows rows = new RasterRows(raster, model, bands, signed);
    for (int y = 0; y < raster.getHeight(); y++) {
      float[] row = rows.read(y);
      if (model.isAlphaPremultiplied() && model.hasAlpha()) {
        divideByAlpha(row, colours, rows.depth() == Depth.FLOAT ? Float.MAX_VALUE : 1);
      }
      canvas.putRow(y, inks == null ? row : inks.toRgb(row, bands));
    }
    return canvas.finish(rows.depth());
  }

  private static Picture expand(
      Raster raster, IndexColorModel palette, int channels, StoredMetadata metadata)
      throws IOException {
    if (channels == 3) {
      metadata.expandedPalette();
    }
    Canvas canvas =
        new Canvas(raster.getWidth(), raster.getHeight(), channels, palette.hasAlpha(), metadata);
    int[] indices = new int[raster.getWidth()];
    float[] row = canvas.newRow();
    for (int y = 0; y < raster.getHeight(); y++) {
      int to = 0;
      for (int index : raster.getSamples(0, y, indices.length, 1, 0, indices)) {
        int argb = palette.getRGB(index);
        for (int c = 0; c < channels; c++) {
          row[to++] = ((argb >> (16 - 8 * c)) & 0xff) / 255f;
        }
        if (palette.hasAlpha()) {
          row[to++] = (argb >>> 24) / 255f;
        }
      }
      canvas.putRow(y, row);
    }
    return canvas.finish(Depth.EIGHT_BIT);
  }

  private static void divideByAlpha(float[] row, int colours, float limit) {
    for (int at = 0; at < row.length; at += colours + 1) {
      float alpha = row[at + colours];
      for (int c = 0; alpha > 0 && c < colours; c++) {
        row[at + c] = Math.min(limit, row[at + c] / alpha);
      }
    }
  }

  private static boolean isGrey(IndexColorModel palette) {
    return IntStream.range(0, palette.getMapSize())
        .allMatch(
            i ->
                palette.getRed(i) == palette.getGreen(i)
                    && palette.getGreen(i) == palette.getBlue(i));
  }
}
