package dev.qwsnm.internal.io.netpbm;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.qwsnm.internal.io.Canvas;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.RowPacker;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Unsigned;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;

/** The Netpbm formats: P1 to P3 in plain text, P4 to P6 in bytes, and P7 (PAM), which has alpha. */
public final class PnmCodec {
  private static final int LARGEST = Integer.MAX_VALUE;
  private static final List<String> TUPLE_TYPES =
      List.of("GRAYSCALE", "GRAYSCALE_ALPHA", "RGB", "RGB_ALPHA");

  private PnmCodec() {}

  private record Header(int kind, int width, int height, int bands, int white) {
    boolean isPlain() {
      return kind <= 3;
    }

    int channels() {
      return bands >= 3 ? 3 : 1;
    }

    boolean hasAlpha() {
      return bands % 2 == 0;
    }

    int bits() {
      return kind == 4 ? 1 : white > 0xff ? 16 : 8;
    }

    /** For the plain kinds, the fewest that a row can take. */
    int rowBytes() {
      return isPlain() ? width * bands : (int) (((long) width * bands * bits() + 7) / 8);
    }
  }

  public static Extent extent(Bytes file) throws IOException {
    Header header = readHeader(file, new PnmWords(afterSignature(file)));
    return Extent.of(header.width(), header.height(), header.channels(), header.hasAlpha());
  }

  public static Picture read(Bytes file, StoredMetadata metadata) throws IOException {
    DataInputStream in = afterSignature(file);
    PnmWords words = new PnmWords(in);
    Header header = readHeader(file, words);
    Canvas.checkSize(header.width(), header.height());
    long start = 2 + words.position();
    long length = (long) header.rowBytes() * header.height();
    file.require(start, length);
    if (!header.isPlain()) {
      checkSurroundings(file, start, length, in, metadata);
    }
    Canvas canvas =
        new Canvas(header.width(), header.height(), header.channels(), header.hasAlpha(), metadata);
    byte[] stored = new byte[header.rowBytes()];
    float[] row = canvas.newRow();
    for (int y = 0; y < header.height(); y++) {
      if (header.isPlain()) {
        readPlainRow(header, words, row);
      } else {
        in.readFully(stored);
        unpack(header, stored, row);
      }
      canvas.putRow(y, row);
    }
    return canvas.finish(Depth.holding(header.bits()));
  }

  /** Windows programs may end the header with CR LF, and a file may hold a series of pictures. */
  private static void checkSurroundings(
      Bytes file, long start, long length, InputStream in, StoredMetadata metadata)
      throws IOException {
    if (file.has(start, length + 1) && file.text(start - 1, 2).equals("\r\n")) {
      in.skipNBytes(1);
    }
    if (file.text(start + length, 4).matches("(?s)\\s?P[1-7]\\s.?")) {
      metadata.lose("only the first of its pictures is used; split the file to restore the others");
    }
  }

  private static DataInputStream afterSignature(Bytes file) throws IOException {
    return new DataInputStream(new BufferedInputStream(file.stream(2, file.size() - 2)));
  }

  private static Header readHeader(Bytes file, PnmWords words) throws IOException {
    int kind = file.text(1, 1).charAt(0) - '0';
    if (kind == 7) {
      return readPamHeader(words);
    }
    int width = words.number("the header's width", 1, LARGEST);
    int height = words.number("the header's height", 1, LARGEST);
    int white = kind % 3 == 1 ? 1 : words.number("the header's maximum", 1, 0xffff);
    return new Header(kind, width, height, kind % 3 == 0 ? 3 : 1, white);
  }

  private static Header readPamHeader(PnmWords words) throws IOException {
    int width = 0;
    int height = 0;
    int bands = 0;
    int white = 0;
    for (String word = words.word(); !word.equals("ENDHDR"); word = words.word()) {
      switch (word) {
        case "WIDTH" -> width = words.number("WIDTH", 1, LARGEST);
        case "HEIGHT" -> height = words.number("HEIGHT", 1, LARGEST);
        case "DEPTH" -> bands = words.number("DEPTH", 1, 4);
        case "MAXVAL" -> white = words.number("MAXVAL", 1, 0xffff);
        case "CMYK" -> throw new IOException("it holds CMYK");
        default -> {}
      }
    }
    if (bands == 0 || white == 0) {
      throw new IOException("its header lacks DEPTH or MAXVAL");
    }
    return new Header(7, width, height, bands, white);
  }

  /** In a bitmap, 1 is black. */
  private static void readPlainRow(Header header, PnmWords words, float[] row) throws IOException {
    for (int i = 0; i < row.length; i++) {
      int sample =
          header.kind() == 1 ? 1 - words.bit() : words.number("a sample", 0, header.white());
      row[i] = sample / (float) header.white();
    }
  }

  private static void unpack(Header header, byte[] stored, float[] row) throws IOException {
    int bits = header.bits();
    for (int i = 0; i < row.length; i++) {
      int sample = Unsigned.packed(stored, i, bits);
      if (sample > header.white()) {
        throw new IOException("a sample is above the header's maximum of " + header.white());
      }
      row[i] = (bits == 1 ? 1 - sample : sample) / (float) header.white();
    }
  }

  public static void write(Picture picture, boolean pam, OutputStream out) throws IOException {
    int white = picture.depth() == Depth.EIGHT_BIT ? 0xff : 0xffff;
    String header =
        pam
            ? String.format(
                Locale.ROOT,
                "P7\nWIDTH %d\nHEIGHT %d\nDEPTH %d\nMAXVAL %d\nTUPLTYPE %s\nENDHDR\n",
                picture.width(),
                picture.height(),
                picture.bands(),
                white,
                TUPLE_TYPES.get(picture.bands() - 1))
            : String.format(
                Locale.ROOT,
                "P%d\n%d %d\n%d\n",
                picture.bands() == 1 ? 5 : 6,
                picture.width(),
                picture.height(),
                white);
    out.write(header.getBytes(ISO_8859_1));
    RowPacker packer = new RowPacker(picture, BIG_ENDIAN);
    for (int y = 0; y < picture.height(); y++) {
      out.write(packer.pack(y));
    }
  }
}
