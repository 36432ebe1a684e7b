package dev.qwsnm.internal.io.png;

import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.qwsnm.internal.io.Canvas;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * Reads PNG a row at a time. The JDK's reader checks no sums, loses the transparency of grey under
 * 8 bits, and loads every other format's plug-in first.
 */
public final class PngReader {
  /** No deflate stream expands further. */
  private static final int GREATEST_EXPANSION = 1032;

  private static final List<Pass> PLAIN = List.of(new Pass(0, 0, 1, 1));
  private static final List<Pass> INTERLACED =
      List.of(
          new Pass(0, 0, 8, 8),
          new Pass(4, 0, 8, 8),
          new Pass(0, 4, 4, 8),
          new Pass(2, 0, 4, 4),
          new Pass(0, 2, 2, 4),
          new Pass(1, 0, 2, 2),
          new Pass(0, 1, 1, 2));

  private record Pass(int firstX, int firstY, int stepX, int stepY) {}

  private final List<PngChunk> data;
  private final PngPixels pixels;
  private final List<Pass> passes;
  private final int width;
  private final int height;

  private PngReader(List<PngChunk> chunks) throws IOException {
    PngChunk header = chunks.get(0);
    pixels = new PngPixels(chunks);
    Canvas.checkSize(header.number(0, 4), header.number(4, 4));
    width = (int) header.number(0, 4);
    height = (int) header.number(4, 4);
    if (header.number(10, 3) > 1) {
      throw new IOException("its compression, filtering or interlacing is unknown");
    }
    passes = header.number(12, 1) == 1 ? INTERLACED : PLAIN;
    data = chunks.stream().filter(chunk -> chunk.name().equals("IDAT")).toList();
    if ((long) pixels.bytesOf(width) * height
        > GREATEST_EXPANSION * data.stream().mapToLong(PngChunk::length).sum()) {
      throw new EOFException();
    }
  }

  public static Extent extent(Bytes file) throws IOException {
    file.require(0, 26);
    if (!file.text(12, 4).equals("IHDR")) {
      throw new IOException("it has no header");
    }
    long type = file.number(25, 1, BIG_ENDIAN); // Bit 1 is colour, and bit 2 alpha.
    return Extent.of(
        file.number(16, 4, BIG_ENDIAN),
        file.number(20, 4, BIG_ENDIAN),
        (type & 2) == 0 ? 1 : 3,
        (type & 4) != 0 || hasTransparencyChunk(file));
  }

  private static boolean hasTransparencyChunk(Bytes file) throws IOException {
    long at = PngChunk.SIGNATURE.length();
    while (file.has(at, 8) && !file.text(at + 4, 4).equals("IDAT")) {
      if (file.text(at + 4, 4).equals("tRNS")) {
        return true;
      }
      at += 12 + file.number(at, 4, BIG_ENDIAN);
    }
    return false;
  }

  /** Takes a file whose {@link #extent} could be read. */
  public static Picture read(Bytes file, StoredMetadata metadata) throws IOException {
    List<PngChunk> chunks = PngChunk.listOf(file, metadata::lose);
    PngMetadata.read(chunks, metadata);
    return new PngReader(chunks).decode(metadata);
  }

  private Picture decode(StoredMetadata metadata) throws IOException {
    if (pixels.hasPalette()) {
      metadata.expandedPalette();
    }
    Canvas canvas = new Canvas(width, height, pixels.channels(), pixels.hasAlpha(), metadata);
    List<InputStream> parts = new ArrayList<>();
    for (PngChunk chunk : data) {
      parts.add(chunk.file().stream(chunk.position(), chunk.length()));
    }
    Inflater inflater = new Inflater();
    try (DataInputStream in =
        new DataInputStream(
            new InflaterInputStream(
                new SequenceInputStream(Collections.enumeration(parts)), inflater, 1 << 16))) {
      for (Pass pass : passes) {
        readPass(in, pass, canvas);
      }
      in.transferTo(OutputStream.nullOutputStream()); // The stream's own sum is at its end.
    } finally {
      inflater.end();
    }
    return canvas.finish(pixels.depth());
  }

  private void readPass(DataInputStream in, Pass pass, Canvas canvas) throws IOException {
    int count = (width - pass.firstX() + pass.stepX() - 1) / pass.stepX();
    byte[] row = new byte[pixels.bytesOf(count)];
    byte[] above = new byte[row.length];
    float[] samples = canvas.newRow();
    for (int y = pass.firstY(); count > 0 && y < height; y += pass.stepY()) {
      int filter = in.readUnsignedByte();
      in.readFully(row);
      unfilter(filter, row, above, pixels.bytesOf(1));
      pixels.unpack(row, count, samples);
      canvas.putPixels(y, pass.firstX(), pass.stepX(), samples);
      System.arraycopy(row, 0, above, 0, row.length);
    }
  }

  /** Adds to each byte its prediction from the bytes to the left and above. */
  private static void unfilter(int filter, byte[] row, byte[] above, int stride)
      throws IOException {
    if (filter > 4) {
      throw new IOException("a row has the unknown filter " + filter);
    }
    for (int i = 0; filter != 0 && i < row.length; i++) {
      int left = i < stride ? 0 : row[i - stride] & 0xff;
      int up = above[i] & 0xff;
      int prediction =
          switch (filter) {
            case 1 -> left;
            case 2 -> up;
            case 3 -> (left + up) >> 1;
            default -> paeth(left, up, i < stride ? 0 : above[i - stride] & 0xff);
          };
      row[i] = (byte) (row[i] + prediction);
    }
  }

  /** Returns the neighbour nearest to left + up − corner, by masks: noise defeats a branch. */
  private static int paeth(int left, int up, int corner) {
    int fromLeft = Math.abs(up - corner);
    int fromUp = Math.abs(left - corner);
    int fromCorner = Math.abs(left + up - 2 * corner);
    int other = up + ((corner - up) & ((fromCorner - fromUp) >> 31));
    return left + ((other - left) & (((fromUp - fromLeft) | (fromCorner - fromLeft)) >> 31));
  }
}
