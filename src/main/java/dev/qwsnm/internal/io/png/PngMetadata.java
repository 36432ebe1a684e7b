package dev.qwsnm.internal.io.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Resolution;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Reads the chunks of a PNG file that are not its pixels. */
final class PngMetadata {
  private static final int LONGEST_INFLATED = 1 << 26;

  /** ImageMagick repeats EXIF in text chunks, which would keep the old orientation. */
  private static final Pattern EXIF_AS_TEXT =
      Pattern.compile("(?i)exif:.*|Raw profile type (exif|app1)");

  private PngMetadata() {}

  static void read(List<PngChunk> chunks, StoredMetadata metadata) throws IOException {
    for (PngChunk chunk : chunks) {
      if (chunk.name().equals("eXIf")) { // First, since the text depends on the orientation.
        metadata.setExif(chunk.data());
      }
    }
    for (PngChunk chunk : chunks) {
      switch (chunk.name()) {
        case "iCCP", "tEXt", "zTXt", "iTXt" -> readOrDrop(chunk, metadata);
        case "pHYs" -> metadata.setResolution(resolution(chunk));
        case "gAMA", "cHRM", "sRGB", "cICP" -> keep(chunk, "colour space chunks", metadata);

        case "acTL" -> metadata.usedFirstFrameOf(chunk.number(0, 4));
        default -> {}
      }
    }
  }

  private static void readOrDrop(PngChunk chunk, StoredMetadata metadata) {
    try {
      if (chunk.name().equals("iCCP")) {
        metadata.setProfile(inflate(chunk.data(), afterText(chunk.data(), 0) + 1));
      } else {
        readText(chunk, metadata);
      }
    } catch (IOException e) {
      metadata.lose(PngChunk.damaged(chunk.name()));
    }
  }

  private static @Nullable Resolution resolution(PngChunk chunk) throws IOException {
    long x = chunk.number(0, 4);
    long y = chunk.number(4, 4);
    return chunk.number(8, 1) == 1
        ? Resolution.ofMetres(x, y)
        : Resolution.of((double) x, (double) y, false);
  }

  private static void readText(PngChunk chunk, StoredMetadata metadata) throws IOException {
    byte[] data = chunk.data();
    int flagAt = afterText(data, 0);
    String keyword = new String(data, 0, flagAt - 1, ISO_8859_1);
    if (chunk.name().equals("zTXt")) {
      inflate(data, flagAt + 1); // Only to find damage, which the copy would pass on.
    }
    if (chunk.name().equals("iTXt") && keyword.equals(PngChunk.XMP_KEYWORD)) {
      int start =
          afterText(data, afterText(data, flagAt + 2)); // Past the language and its keyword.
      metadata.setXmp(
          data[flagAt] == 0 ? Arrays.copyOfRange(data, start, data.length) : inflate(data, start));
    } else if (!metadata.orientation().turns() || !EXIF_AS_TEXT.matcher(keyword).matches()) {
      keep(chunk, "text chunks", metadata);
    }
  }

  private static void keep(PngChunk chunk, String label, StoredMetadata metadata)
      throws IOException {
    metadata.add(
        new Metadata.Extra(Format.PNG, PngChunk.typeOf(chunk.name()), label, chunk.data()));
  }

  private static int afterText(byte[] data, int start) throws IOException {
    for (int i = start; i < data.length; i++) {
      if (data[i] == 0) {
        return i + 1;
      }
    }
    throw new IOException("a chunk's keyword has no end");
  }

  private static byte[] inflate(byte[] data, int start) throws IOException {
    try (InputStream in =
        new InflaterInputStream(Bytes.of(data).stream(start, data.length - start))) {
      byte[] inflated = in.readNBytes(LONGEST_INFLATED);
      if (in.read() >= 0) {
        throw new IOException("its metadata takes more than 64 MB");
      }
      return inflated;
    }
  }
}
