package dev.qwsnm.internal.io.tiff;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.Canvas;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Unreadable;
import dev.qwsnm.internal.io.format.Unsigned;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.metadata.TagValue;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/** The strips or tiles of a TIFF page: plane by plane, and in each row by row. */
final class Chunks {
  private static final int HORIZONTAL = 2;
  private static final int FLOATING = 3;

  private final Bytes file;
  private final Directory page;
  private final Compression compression;
  private final boolean tiled;
  private final long[] offsets;
  private final long[] lengths;
  private final int width;
  private final int height;
  private final int across;
  private final int eachPlane;
  private final int bands;
  private final int rowBytes;

  Chunks(Bytes file, Directory page) throws IOException {
    this.file = file;
    this.page = page;
    compression = new Compression(page);
    tiled = page.fields().containsKey(Tag.TILE_WIDTH);
    offsets = offsetsOf(page);
    lengths = lengthsOf(page);
    long wholeWidth = page.number(Tag.WIDTH, 0);
    long wholeHeight = page.number(Tag.HEIGHT, 0);
    long ownWidth = tiled ? page.number(Tag.TILE_WIDTH, 0) : wholeWidth;
    long rows = page.number(Tag.ROWS_PER_STRIP, 0);
    long ownHeight =
        tiled
            ? page.number(Tag.TILE_HEIGHT, 0)
            : rows < 1 ? wholeHeight : Math.min(wholeHeight, rows);
    Canvas.checkSize(wholeWidth, wholeHeight);
    Canvas.checkSize(ownWidth, ownHeight);
    width = (int) ownWidth;
    height = (int) ownHeight;
    across = Multiples.parts((int) wholeWidth, width);
    eachPlane = across * Multiples.parts((int) wholeHeight, height);
    int samples = TiffPages.bandsOf(page);
    bands = isPlanar(page) ? 1 : samples;
    long bytes = ((long) width * bands * (page.number(Tag.BITS_PER_SAMPLE, 1) & 0xff) + 7) / 8;
    if (bytes * height > Integer.MAX_VALUE - 8) {
      throw new Unreadable(
          "one of its strips is over 2 GB; convert it, as with 'gdal_translate -co TILED=YES IN out.tif'");
    }
    if (offsets.length < (long) eachPlane * (samples / bands)) {
      throw new EOFException();
    }
    rowBytes = (int) bytes;
  }

  static long[] offsetsOf(Directory page) {
    return page.numbers(
        page.fields().containsKey(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
  }

  static long[] lengthsOf(Directory page) {
    return page.numbers(
        page.fields().containsKey(Tag.TILE_LENGTHS) ? Tag.TILE_LENGTHS : Tag.STRIP_LENGTHS);
  }

  static boolean isPlanar(Directory page) {
    return page.number(Tag.PLANAR, 1) == 2;
  }

  int count() throws IOException {
    return eachPlane * (TiffPages.bandsOf(page) / bands);
  }

  /** Returns the number of bands in each. */
  int bands() {
    return bands;
  }

  int firstBand(int chunk) {
    return chunk / eachPlane;
  }

  int rowBytes() {
    return rowBytes;
  }

  /** Returns the pixels of the page that a chunk holds. */
  Region region(int chunk) {
    int left = chunk % across * width;
    int top = chunk % eachPlane / across * height;
    return new Region(
        left,
        top,
        (int) Math.min(width, page.number(Tag.WIDTH, 0) - left),
        (int) Math.min(height, page.number(Tag.HEIGHT, 0) - top));
  }

  /** GDAL leaves out those that hold no data. */
  boolean isAbsent(int chunk) {
    return offsets[chunk] == 0 && chunk < lengths.length && lengths[chunk] == 0;
  }

  /** Returns a chunk's bytes, unpacked and with any prediction undone. */
  byte[] read(int chunk) throws IOException {
    int rows = tiled ? height : region(chunk).height();
    boolean packed = page.number(Tag.COMPRESSION, Compression.NONE) != Compression.NONE;
    if (packed && chunk >= lengths.length) {
      throw new EOFException();
    }
    byte[] bytes =
        compression.unpack(
            file, offsets[chunk], packed ? lengths[chunk] : (long) rowBytes * rows, rowBytes, rows);
    long predictor = packed ? page.number(Tag.PREDICTOR, 1) : 1;
    int size = (int) (page.number(Tag.BITS_PER_SAMPLE, 1) & 0xff) / 8;
    if (predictor > FLOATING || (predictor > 1 && Integer.bitCount(size) != 1)) {
      throw new IOException("its predictor is unknown");
    }
    for (int row = 0; predictor >= HORIZONTAL && row < bytes.length; row += rowBytes) {
      addLeft(bytes, row, predictor == FLOATING ? 1 : size);
      if (predictor == FLOATING) {
        gatherBytes(bytes, row, size);
      }
    }
    return bytes;
  }

  private void addLeft(byte[] bytes, int row, int size) {
    for (int at = row + bands * size; at < row + rowBytes; at += size) {
      Unsigned.put(
          bytes,
          at,
          size,
          page.order(),
          Unsigned.at(bytes, at, size, page.order())
              + Unsigned.at(bytes, at - bands * size, size, page.order()));
    }
  }

  /** The predictor for floats stores a row's highest bytes first, then its next highest. */
  private void gatherBytes(byte[] bytes, int row, int size) {
    byte[] apart = Arrays.copyOfRange(bytes, row, row + rowBytes);
    boolean highFirst = page.order().equals(ByteOrder.BIG_ENDIAN);
    for (int i = 0; i < rowBytes; i++) {
      bytes[row + i] =
          apart[(highFirst ? i % size : size - 1 - i % size) * (rowBytes / size) + i / size];
    }
  }

  /** Returns the page as a file of its own, with no compression. */
  Bytes unpackedCopy() throws IOException {
    List<byte[]> plain = new ArrayList<>();
    for (int chunk = 0; chunk < count(); chunk++) {
      plain.add(read(chunk));
    }
    Directory copy = new Directory(page.order(), new TreeMap<>(page.fields()), new TreeMap<>());
    copy.put(Tag.COMPRESSION, TagValue.SHORT, Compression.NONE);
    copy.fields().keySet().removeAll(Set.of(Tag.PREDICTOR, Tag.SUB_IMAGES));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TiffOutput.of(page.order(), false, out).add(copy, plain, true);
    return Bytes.of(out.toByteArray());
  }
}
