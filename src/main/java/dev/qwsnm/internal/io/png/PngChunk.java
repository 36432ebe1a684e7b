package dev.qwsnm.internal.io.png;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.qwsnm.internal.io.format.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** A chunk of a PNG file, whose data starts at {@code position}. */
public record PngChunk(Bytes file, String name, long position, long length) {
  public static final String SIGNATURE = "\u0089PNG\r\n\u001a\n";
  static final String XMP_KEYWORD = "XML:com.adobe.xmp";

  /** The bit of a name's first letter that lets a reader pass over the chunk. */
  private static final int ANCILLARY = 0x20;

  /**
   * Lists the chunks before the end mark, and checks the sum of each. A damaged profile or text is
   * left out.
   */
  static List<PngChunk> listOf(Bytes file, Consumer<String> losses) throws IOException {
    if (!file.text(0, SIGNATURE.length()).equals(SIGNATURE)) {
      throw new IOException("its signature is incomplete");
    }
    List<PngChunk> chunks = new ArrayList<>();
    byte[] buffer = new byte[1 << 14];
    for (long at = SIGNATURE.length(); ; ) {
      long length = file.number(at, 4, BIG_ENDIAN);
      long sum = file.number(at + 8 + length, 4, BIG_ENDIAN);
      String name = file.text(at + 4, 4);
      if (sum != checksum(file.stream(at + 4, length + 4), buffer)) {
        if (!name.matches("iCCP|tEXt|zTXt|iTXt")) {
          throw new IOException("the chunk at byte " + at + " fails its checksum");
        }
        losses.accept(damaged(name));
      } else if (name.equals("IEND")) {
        return chunks;
      } else if ((name.charAt(0) & ANCILLARY) == 0 && !name.matches("IHDR|PLTE|IDAT")) {
        throw new IOException("it has the unknown critical chunk " + name.replaceAll("\\W", "?"));
      } else {
        chunks.add(new PngChunk(file, name, at + 8, length));
      }
      at += length + 12;
    }
  }

  static String damaged(String name) {
    return (name.equals("iCCP") ? "its ICC profile" : "one of its text chunks")
        + " is damaged and is dropped; keep the original for it";
  }

  public static int typeOf(String name) {
    return ByteBuffer.wrap(name.getBytes(ISO_8859_1)).getInt();
  }

  byte[] data() throws IOException {
    return file.get(position, length);
  }

  long number(int offset, int size) throws IOException {
    if (offset + size > length) {
      throw new IOException("its " + name + " chunk is too short");
    }
    return file.number(position + offset, size, BIG_ENDIAN);
  }

  private static long checksum(InputStream in, byte[] buffer) throws IOException {
    CRC32 sum = new CRC32();
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      sum.update(buffer, 0, count);
    }
    return sum.getValue();
  }
}
