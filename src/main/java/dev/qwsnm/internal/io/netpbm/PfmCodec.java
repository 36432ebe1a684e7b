package dev.qwsnm.internal.io.netpbm;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.qwsnm.internal.io.Canvas;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.RowPacker;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Portable float maps: "PF" (RGB) or "Pf" (grey), the width, the height, a number that is negative
 * for little-endian data, then rows of floats from the bottom up. That number's size is ignored.
 */
public final class PfmCodec {
  private static final int LONGEST_HEADER = 256;
  private static final Pattern HEADER =
      Pattern.compile(
          "P(?<kind>[Ff])\\s+(?<width>[1-9]\\d{0,17})\\s+(?<height>[1-9]\\d{0,17})"
              + "\\s+(?<sign>[-+]?)[\\d.][-+\\d.eE]*(?: *\\r?\\n|\\s)");

  private PfmCodec() {}

  public static Extent extent(Bytes file) throws IOException {
    Matcher header = headerOf(file);
    return Extent.of(
        Long.parseLong(header.group("width")),
        Long.parseLong(header.group("height")),
        channelsIn(header),
        false);
  }

  private static Matcher headerOf(Bytes file) throws IOException {
    Matcher header = HEADER.matcher(file.text(0, LONGEST_HEADER));
    if (!header.lookingAt()) {
      throw new IOException("the header lacks a valid width, height or scale");
    }
    return header;
  }

  private static int channelsIn(Matcher header) {
    return header.group("kind").equals("F") ? 3 : 1;
  }

  public static Picture read(Bytes file, StoredMetadata metadata) throws IOException {
    Matcher header = headerOf(file);
    int channels = channelsIn(header);
    int width = Integer.parseInt(header.group("width"));
    int height = Integer.parseInt(header.group("height"));
    ByteOrder order = header.group("sign").equals("-") ? LITTLE_ENDIAN : BIG_ENDIAN;
    // Opened first, so that a wrong header cannot ask for more memory than the file fills.
    DataInputStream in =
        new DataInputStream(
            file.stream(header.end(), (long) width * height * channels * Float.BYTES));
    Canvas canvas = new Canvas(width, height, channels, false, metadata);
    float[] row = canvas.newRow();
    byte[] stored = new byte[row.length * Float.BYTES];
    for (int y = height - 1; y >= 0; y--) {
      in.readFully(stored);
      ByteBuffer.wrap(stored).order(order).asFloatBuffer().get(row);
      canvas.putRow(y, row);
    }
    return canvas.finish(Depth.FLOAT);
  }

  public static void write(Picture picture, OutputStream out) throws IOException {
    String kind = picture.bands() == 3 ? "PF" : "Pf";
    out.write(
        (kind + "\n" + picture.width() + " " + picture.height() + "\n-1.0\n").getBytes(ISO_8859_1));
    RowPacker packer = new RowPacker(picture, LITTLE_ENDIAN);
    for (int y = picture.height() - 1; y >= 0; y--) {
      out.write(packer.pack(y));
    }
  }
}
