package dev.qwsnm.internal.io.imageio;

import dev.qwsnm.internal.io.format.Depth;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.stream.IntStream;

/** The first bands of a raster, as interleaved rows in which 1.0 is white. */
final class RasterRows {
  private final Raster raster;
  private final boolean floats;
  private final boolean signed;
  private final int[] bits;
  private final int[] numbers;
  private final float[] row;

  RasterRows(Raster whole, ColorModel model, int bands, boolean signed) {
    int width = whole.getWidth();
    raster =
        bands == whole.getNumBands()
            ? whole
            : whole.createChild(
                0, 0, width, whole.getHeight(), 0, 0, IntStream.range(0, bands).toArray());
    floats =
        raster.getTransferType() == DataBuffer.TYPE_FLOAT
            || raster.getTransferType() == DataBuffer.TYPE_DOUBLE;
    this.signed = signed;
    bits = IntStream.range(0, bands).map(model::getComponentSize).toArray();
    numbers = new int[width * bands];
    row = new float[width * bands];
  }

  Depth depth() {
    return floats || signed ? Depth.FLOAT : Depth.holding(bits[0]);
  }

  /** Returns an array that the next call fills again. */
  float[] read(int y) {
    if (floats) {
      return raster.getPixels(0, y, raster.getWidth(), 1, row);
    }
    raster.getPixels(0, y, raster.getWidth(), 1, numbers);
    for (int band = 0; band < bits.length; band++) {
      float white = (float) ((1L << (signed ? bits[band] - 1 : bits[band])) - 1);
      int spare = Integer.SIZE - bits[band];
      for (int i = band; i < row.length; i += bits.length) {
        long number = signed ? (numbers[i] << spare) >> spare : Integer.toUnsignedLong(numbers[i]);
        row[i] = (float) number / white;
      }
    }
    return row;
  }
}
