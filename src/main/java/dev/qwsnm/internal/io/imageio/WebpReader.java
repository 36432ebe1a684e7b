package dev.qwsnm.internal.io.imageio;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.qwsnm.internal.io.Canvas;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import java.awt.Point;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads WebP's container itself, and its pixels through TwelveMonkeys. */
public final class WebpReader {
  private static final int CANVAS_SIZE_AT = 24;
  private static final int SIDE_MASK = 0x3fff;

  private WebpReader() {}

  public static Extent extent(Bytes file) throws IOException {
    file.require(0, 20);
    return switch (file.text(12, 4)) {
      case "VP8X" -> Extent.of(canvasSide(file, 0), canvasSide(file, 1), 3, true);
      case "VP8L" -> {
        long sides = file.number(21, 4, LITTLE_ENDIAN);
        yield Extent.of(1 + (sides & SIDE_MASK), 1 + (sides >> 14 & SIDE_MASK), 3, true);
      }
      case "VP8 " ->
          Extent.of(
              file.number(26, 2, LITTLE_ENDIAN) & SIDE_MASK,
              file.number(28, 2, LITTLE_ENDIAN) & SIDE_MASK,
              3,
              false);
      default -> throw new IOException("it has no header");
    };
  }

  private static int canvasSide(Bytes file, int axis) throws IOException {
    return 1 + (int) file.number(CANVAS_SIZE_AT + 3L * axis, 3, LITTLE_ENDIAN);
  }

  public static Picture read(Bytes file, StoredMetadata metadata) throws IOException {
    Point corner = readChunks(file, metadata);
    try (Decoder decoder = new Decoder("webp", file)) {
      BufferedImage image = decoder.readAsStored(0);
      return Rasters.toPicture(corner == null ? image : onCanvas(image, corner, file), metadata);
    }
  }

  /** A frame of an animation may cover only a part of the canvas. The rest is transparent. */
  private static BufferedImage onCanvas(BufferedImage frame, Point corner, Bytes file)
      throws IOException {
    int width = canvasSide(file, 0);
    int height = canvasSide(file, 1);
    if (corner.x + frame.getWidth() > width || corner.y + frame.getHeight() > height) {
      throw new IOException("its first frame lies outside its canvas");
    }
    if (frame.getWidth() == width && frame.getHeight() == height) {
      return frame;
    }
    Canvas.checkSize(width, height);
    BufferedImage canvas = new BufferedImage(width, height, BufferedImage.TYPE_4BYTE_ABGR);
    int[] pixel = {0, 0, 0, 0xff};
    for (int y = 0; y < frame.getHeight(); y++) {
      for (int x = 0; x < frame.getWidth(); x++) {
        canvas
            .getRaster()
            .setPixel(corner.x + x, corner.y + y, frame.getRaster().getPixel(x, y, pixel));
      }
    }
    return canvas;
  }

  /**
   * Takes the metadata, and checks the lengths, since the decoder reads zeros past the end. Returns
   * the corner of the first frame, or null for a still picture.
   */
  public static @Nullable Point readChunks(Bytes file, StoredMetadata metadata) throws IOException {
    long end = 8 + file.number(4, 4, LITTLE_ENDIAN);
    file.require(0, end);
    List<Point> frames = new ArrayList<>();
    for (long at = 12; at + 8 <= end; ) {
      long length = file.number(at + 4, 4, LITTLE_ENDIAN);
      file.require(at + 8, length);
      switch (file.text(at, 4)) {
        case "ICCP" -> metadata.setProfile(file.get(at + 8, length));
        case "EXIF" -> metadata.setExif(file.get(at + 8, length));
        case "XMP " -> metadata.setXmp(file.get(at + 8, length));
        case "ANMF" ->
            frames.add(
                new Point(
                    2 * (int) file.number(at + 8, 3, LITTLE_ENDIAN),
                    2 * (int) file.number(at + 11, 3, LITTLE_ENDIAN)));
        default -> {}
      }
      at += 8 + length + length % 2;
    }
    metadata.usedFirstFrameOf(frames.size());
    return frames.isEmpty() ? null : frames.get(0);
  }
}
