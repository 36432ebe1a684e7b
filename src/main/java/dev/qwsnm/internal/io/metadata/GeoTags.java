package dev.qwsnm.internal.io.metadata;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.stream.IntStream;

/** The fields of GeoTIFF that place a picture's pixels on a map. */
final class GeoTags {
  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINTS = 33922;
  private static final int TRANSFORMATION = 34264;
  private static final int KEYS = 34735;
  private static final int RATIONAL_POLYNOMIALS = 50844;
  private static final int RASTER_TYPE = 1025;
  private static final int PIXEL_IS_POINT = 2;

  private GeoTags() {}

  /**
   * Changes them in a copy of their directory's bytes, for pixels that are so many times as dense.
   */
  static void rescale(byte[] data, Directory root, double factor) {
    // Where the places are those of the pixels' middles, the first pixel's middle moves.
    double shift = isPoint(root) ? (factor - 1) / 2 : 0;
    DoubleBuffer sizes = values(data, root, PIXEL_SCALE);
    for (int i = 0; i < Math.min(2, sizes.limit()); i++) {
      sizes.put(i, sizes.get(i) / factor);
    }
    DoubleBuffer ties = values(data, root, TIE_POINTS);
    for (int i = 0; i < ties.limit(); i++) {
      ties.put(i, i % 6 < 2 ? factor * ties.get(i) + shift : ties.get(i));
    }
    DoubleBuffer matrix = values(data, root, TRANSFORMATION);
    for (int row = 0; row + 4 <= matrix.limit(); row += 4) {
      matrix.put(row, matrix.get(row) / factor).put(row + 1, matrix.get(row + 1) / factor);
      matrix.put(row + 3, matrix.get(row + 3) - shift * (matrix.get(row) + matrix.get(row + 1)));
    }
  }

  /** Changes them likewise for a part that starts at a column and a row. */
  static void move(byte[] data, Directory root, int left, int top) {
    DoubleBuffer ties = values(data, root, TIE_POINTS);
    for (int i = 0; i + 2 <= ties.limit(); i += 6) {
      ties.put(i, ties.get(i) - left).put(i + 1, ties.get(i + 1) - top);
    }
    DoubleBuffer matrix = values(data, root, TRANSFORMATION);
    for (int row = 0; row + 4 <= matrix.limit(); row += 4) {
      matrix.put(row + 3, matrix.get(row + 3) + left * matrix.get(row) + top * matrix.get(row + 1));
    }
    // A satellite's camera model counts from a row and a column, its third and fourth numbers.
    DoubleBuffer camera = values(data, root, RATIONAL_POLYNOMIALS);
    if (camera.limit() >= 4) {
      camera.put(2, camera.get(2) - top).put(3, camera.get(3) - left);
    }
  }

  private static boolean isPoint(Directory root) {
    long[] keys = root.numbers(KEYS);
    return IntStream.range(1, keys.length / 4)
        .anyMatch(i -> keys[4 * i] == RASTER_TYPE && keys[4 * i + 3] == PIXEL_IS_POINT);
  }

  private static DoubleBuffer values(byte[] data, Directory root, int tag) {
    TagValue field = root.fields().get(tag);
    return field == null || field.type() != TagValue.DOUBLE
        ? DoubleBuffer.allocate(0)
        : ByteBuffer.wrap(data, (int) field.position(), field.value().length)
            .order(root.order())
            .asDoubleBuffer();
  }
}
