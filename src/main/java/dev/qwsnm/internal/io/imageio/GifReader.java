package dev.qwsnm.internal.io.imageio;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the first frame of a GIF through the JDK. */
public final class GifReader {
  private GifReader() {}

  public static Extent extent(Bytes file) throws IOException {
    return Extent.of(file.number(6, 2, LITTLE_ENDIAN), file.number(8, 2, LITTLE_ENDIAN), 3, true);
  }

  public static Picture read(Bytes file, StoredMetadata metadata) throws IOException {
    List<Rectangle> frames = frames(file);
    Extent.Page screen = extent(file).pages().get(0);
    Rectangle canvas = new Rectangle((int) screen.width(), (int) screen.height());
    if (frames.isEmpty() || !canvas.contains(frames.get(0))) {
      throw new IOException("it has no frame on its canvas");
    }
    metadata.usedFirstFrameOf(frames.size());
    try (Decoder decoder = new Decoder("gif", file)) {
      BufferedImage frame = decoder.read(0);
      if (frames.get(0).equals(canvas)) {
        return Rasters.toPicture(frame, metadata);
      }
      BufferedImage whole =
          new BufferedImage(canvas.width, canvas.height, BufferedImage.TYPE_4BYTE_ABGR);
      Rectangle place = frames.get(0);
      whole.setRGB(
          place.x,
          place.y,
          place.width,
          place.height,
          frame.getRGB(0, 0, place.width, place.height, null, 0, place.width),
          0,
          place.width);
      return Rasters.toPicture(whole, metadata);
    }
  }

  /** Walks to the end mark, since the decoder does not notice a file that is cut short. */
  private static List<Rectangle> frames(Bytes file) throws IOException {
    List<Rectangle> frames = new ArrayList<>();
    long at = 13L + paletteBytes(file, 10);
    for (int mark = at(file, at, 1);
        mark != ';';
        mark = at == file.size() && !frames.isEmpty() ? ';' : at(file, at, 1)) {
      if (mark == ',') {
        frames.add(
            new Rectangle(
                at(file, at + 1, 2),
                at(file, at + 3, 2),
                at(file, at + 5, 2),
                at(file, at + 7, 2)));
        at += 11 + paletteBytes(file, at + 9);
      } else if (mark == '!') {
        at += 2;
      } else {
        throw new IOException("it has an unknown block");
      }
      for (int length = -1; length != 0; at += 1 + length) {
        length = at(file, at, 1);
      }
    }
    return frames;
  }

  private static int paletteBytes(Bytes file, long flagsAt) throws IOException {
    int flags = at(file, flagsAt, 1);
    return flags < 0x80 ? 0 : 3 << (1 + flags % 8);
  }

  private static int at(Bytes file, long position, int length) throws IOException {
    return (int) file.number(position, length, LITTLE_ENDIAN);
  }
}
