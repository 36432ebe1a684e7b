package dev.qwsnm.internal.io.imageio;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.RowPacker;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.metadata.Resolution;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * BMP: read through the JDK, and written here, since the JDK writes neither alpha nor a profile.
 */
public final class BmpCodec {
  private static final int FILE_HEADER = 14;
  private static final int OLDEST_HEADER = 12;
  private static final int PLAIN_HEADER = 40;
  private static final int FULL_HEADER = 124;
  private static final int EMBEDDED_PROFILE = 0x4d424544;
  private static final int SRGB = 0x73524742;
  private static final int BIT_FIELDS = 3;
  private static final int PERCEPTUAL = 4;

  private BmpCodec() {}

  /** A negative height means that the top row comes first. */
  public static Extent extent(Bytes file) throws IOException {
    if (field(file, 0) == OLDEST_HEADER) {
      return Extent.of(
          file.number(FILE_HEADER + 4, 2, LITTLE_ENDIAN),
          file.number(FILE_HEADER + 6, 2, LITTLE_ENDIAN),
          3,
          false);
    }
    long height = (int) field(file, 8);
    long bits = file.number(FILE_HEADER + 14, 2, LITTLE_ENDIAN);
    return Extent.of(field(file, 4), Math.abs(height), 3, bits == 16 || bits == 32);
  }

  public static Picture read(Bytes file, StoredMetadata metadata) throws IOException {
    readHeader(file, metadata);
    try (Decoder decoder = new Decoder("bmp", file)) {
      return Rasters.toPicture(decoder.read(0), metadata);
    }
  }

  public static void readHeader(Bytes file, StoredMetadata metadata) throws IOException {
    long headerLength = field(file, 0);
    if (headerLength >= PLAIN_HEADER) {
      metadata.setResolution(Resolution.ofMetres(field(file, 24), field(file, 28)));
    }
    if (headerLength >= FULL_HEADER && field(file, 56) == EMBEDDED_PROFILE) {
      metadata.setProfile(file.get(FILE_HEADER + field(file, 112), field(file, 116)));
    }
  }

  private static long field(Bytes file, int offset) throws IOException {
    return file.number(FILE_HEADER + offset, 4, LITTLE_ENDIAN);
  }

  /**
   * Writes grey through a palette, and colour as blue, green, red and any alpha, bottom row first.
   */
  public static void write(Picture picture, OutputStream out) throws IOException {
    int bands = picture.bands();
    int pixelBytes = picture.alpha() == null ? bands : 4;
    byte[] stored = new byte[(picture.width() * pixelBytes + 3) / 4 * 4];
    out.write(header(picture, pixelBytes, (long) stored.length * picture.height()));
    RowPacker packer = new RowPacker(picture, LITTLE_ENDIAN);
    int[] sourceBands = bands >= 3 ? new int[] {2, 1, 0, 3} : new int[] {0, 0, 0, 1};
    for (int y = picture.height() - 1; y >= 0; y--) {
      byte[] row = packer.pack(y);
      for (int x = 0; x < picture.width(); x++) {
        for (int b = 0; b < pixelBytes; b++) {
          stored[x * pixelBytes + b] = row[x * bands + sourceBands[b]];
        }
      }
      out.write(stored);
    }
    if (picture.metadata().profile() != null) {
      out.write(picture.metadata().profile());
    }
  }

  private static byte[] header(Picture picture, int pixelBytes, long dataLength) {
    byte[] profile = picture.metadata().profile();
    boolean alpha = picture.alpha() != null;
    int headerLength = alpha || profile != null ? FULL_HEADER : PLAIN_HEADER;
    int greys = pixelBytes == 1 ? 256 : 0;
    int dataAt = FILE_HEADER + headerLength + 4 * greys;
    int profileLength = profile == null ? 0 : profile.length;
    Resolution density =
        Objects.requireNonNullElse(picture.metadata().resolution(), new Resolution(0, 0, true));
    ByteBuffer header = ByteBuffer.allocate(dataAt).order(LITTLE_ENDIAN);
    header
        .put((byte) 'B')
        .put((byte) 'M')
        .putInt((int) (dataAt + dataLength + profileLength))
        .putInt(0)
        .putInt(dataAt);
    header.putInt(headerLength).putInt(picture.width()).putInt(picture.height());
    header
        .putShort((short) 1)
        .putShort((short) (8 * pixelBytes))
        .putInt(alpha ? BIT_FIELDS : 0)
        .putInt((int) dataLength);
    header
        .putInt(Resolution.perMetre(density.x()))
        .putInt(Resolution.perMetre(density.y()))
        .putInt(greys)
        .putInt(0);
    if (headerLength == FULL_HEADER) {
      header.putInt(0xff0000).putInt(0xff00).putInt(0xff).putInt(alpha ? 0xff000000 : 0);
      header
          .putInt(profile == null ? SRGB : EMBEDDED_PROFILE)
          .position(FILE_HEADER + 108)
          .putInt(PERCEPTUAL);
      header
          .putInt(profile == null ? 0 : (int) (dataAt - FILE_HEADER + dataLength))
          .putInt(profileLength)
          .putInt(0);
    }
    for (int grey = 0; grey < greys; grey++) {
      header.putInt(grey * 0x010101);
    }
    return header.array();
  }
}
