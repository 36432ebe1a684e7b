package dev.qwsnm.internal.io.png;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.qwsnm.internal.io.FastDeflater;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.RowPacker;
import dev.qwsnm.internal.io.Strips;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Resolution;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Writes PNG in strips, with one cheap filter and the fastest compression. */
public final class PngWriter {
  /** Deflate with a window of 32 KB, at the fastest level. */
  private static final byte[] ZLIB_HEADER = {0x78, 0x01};

  private static final int ADLER_MODULUS = 65521;
  private static final byte FILTER_UP = 2;

  /** By the number of bands, from one. */
  private static final byte[] COLOUR_TYPES = {0, 4, 2, 6};

  /** A part of the deflated stream, with the length and the Adler-32 sum of what it holds. */
  @SuppressWarnings("ArrayRecordComponent") // Strips are never compared.
  private record Strip(byte[] packed, long length, long sum) {}

  private final DataOutputStream out;

  /** The two halves of the Adler-32 sum of the strips so far. */
  private long byteSum = 1;

  private long sumOfSums;

  private PngWriter(OutputStream out) {
    this.out = new DataOutputStream(out);
  }

  public static void write(Picture picture, int threads, OutputStream out) throws IOException {
    out.write(PngChunk.SIGNATURE.getBytes(ISO_8859_1));
    PngWriter writer = new PngWriter(out);
    writer.writeHeader(picture);
    writer.writeMetadata(picture.metadata());
    writer.writePixels(picture, threads);
    writer.chunk("IEND");
  }

  private void writeHeader(Picture picture) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(13).putInt(picture.width()).putInt(picture.height());
    header.put((byte) (8 * picture.depth().bytes())).put(COLOUR_TYPES[picture.bands() - 1]);
    chunk("IHDR", header.array());
  }

  private void writeMetadata(Metadata metadata) throws IOException {
    if (metadata.profile() != null) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream deflating = new DeflaterOutputStream(packed)) {
        deflating.write(metadata.profile());
      }
      chunk("iCCP", "ICC profile\0\0".getBytes(ISO_8859_1), packed.toByteArray());
    }
    if (metadata.resolution() != null) {
      chunk("pHYs", densityOf(metadata.resolution()));
    }
    if (metadata.exif() != null) {
      chunk("eXIf", metadata.exif());
    }
    if (metadata.xmp() != null) {
      chunk("iTXt", (PngChunk.XMP_KEYWORD + "\0\0\0\0\0").getBytes(ISO_8859_1), metadata.xmp());
    }
    for (Metadata.Extra extra : metadata.extras()) {
      chunk(extra.type(), extra.data());
    }
  }

  private static byte[] densityOf(Resolution density) {
    int[] figures =
        density.perInch()
            ? new int[] {Resolution.perMetre(density.x()), Resolution.perMetre(density.y())}
            : density.ratioUpTo(Integer.MAX_VALUE);
    return ByteBuffer.allocate(9)
        .putInt(figures[0])
        .putInt(figures[1])
        .put((byte) (density.perInch() ? 1 : 0))
        .array();
  }

  private void writePixels(Picture picture, int threads) throws IOException {
    chunk("IDAT", ZLIB_HEADER);
    new Strips(picture, threads).compress((from, to) -> strip(picture, from, to), this::writeStrip);
    chunk("IDAT", ByteBuffer.allocate(4).putInt((int) (sumOfSums << 16 | byteSum)).array());
  }

  private void writeStrip(Strip strip) throws IOException {
    chunk("IDAT", strip.packed);
    // A strip's own sums started from 1, and not from the bytes before it.
    sumOfSums =
        Math.floorMod(sumOfSums + (strip.sum >> 16) + strip.length * (byteSum - 1), ADLER_MODULUS);
    byteSum = Math.floorMod(byteSum + (strip.sum & 0xffff) - 1, ADLER_MODULUS);
  }

  private static Strip strip(Picture picture, int from, int to) {
    RowPacker packer = new RowPacker(picture, BIG_ENDIAN);
    byte[] above =
        from == 0 ? new byte[(int) RowPacker.rowBytes(picture)] : packer.pack(from - 1).clone();
    byte[] filter = {FILTER_UP};
    Adler32 sum = new Adler32();
    try (FastDeflater deflater = new FastDeflater(true)) {
      for (int y = from; y < to; y++) {
        byte[] row = packer.pack(y);
        subtractFrom(row, above);
        if (y == from) {
          deflater.suit(above);
        }
        for (byte[] part : List.of(filter, above)) {
          sum.update(part);
          deflater.add(part);
        }
        System.arraycopy(row, 0, above, 0, row.length);
      }
      byte[] packed = to == picture.height() ? deflater.finish() : deflater.pause();
      return new Strip(packed, (to - from) * (1L + above.length), sum.getValue());
    }
  }

  /** Sets each byte of {@code above} to the row's byte less itself. */
  private static void subtractFrom(byte[] row, byte[] above) {
    for (int i = 0; i < row.length; i++) {
      above[i] = (byte) (row[i] - above[i]);
    }
  }

  private void chunk(String name, byte[]... parts) throws IOException {
    chunk(PngChunk.typeOf(name), parts);
  }

  private void chunk(int type, byte[]... parts) throws IOException {
    CRC32 sum = new CRC32();
    sum.update(ByteBuffer.allocate(4).putInt(type).array());
    out.writeInt(Arrays.stream(parts).mapToInt(part -> part.length).sum());
    out.writeInt(type);
    for (byte[] part : parts) {
      sum.update(part);
      out.write(part);
    }
    out.writeInt((int) sum.getValue());
  }
}
