package dev.qwsnm.internal.io.metadata;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.format.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * EXIF data. It is corrected in place, not rebuilt, since many makers' notes hold offsets that
 * moving them would break.
 */
public final class Exif {
  /** What precedes the data in JPEG, and by mistake in some PNG and WebP files. */
  public static final String PREFIX = "Exif\0\0";

  private static final int SRGB = 1;

  private final byte[] data;
  private final Directory root;
  private final long thumbnailLink;

  private Exif(byte[] data) throws IOException {
    DirectoryReader reader = new DirectoryReader(Bytes.of(data));
    this.data = data;
    root = reader.first();
    thumbnailLink = reader.firstLink();
  }

  public static Exif parse(byte[] data) throws IOException {
    boolean prefixed = Bytes.of(data).text(0, PREFIX.length()).equals(PREFIX);
    return new Exif(prefixed ? Arrays.copyOfRange(data, PREFIX.length(), data.length) : data);
  }

  /** Returns a directory as EXIF data. */
  public static byte[] bytesOf(Directory root) {
    byte[] body = root.serialise(Directory.HEADER_BYTES, 0);
    return ByteBuffer.allocate(Directory.HEADER_BYTES + body.length)
        .put(root.header())
        .put(body)
        .array();
  }

  public Directory root() {
    return root;
  }

  /** Returns the data for the upright picture, which has the given size. */
  public byte[] upright(int width, int height, boolean nowSrgb) throws IOException {
    byte[] copy = data.clone();
    set(copy, root, Tag.ORIENTATION, 1);
    set(copy, root, Tag.WIDTH, width);
    set(copy, root, Tag.HEIGHT, height);
    Directory details = root.children().get(Tag.EXIF);
    if (details != null) {
      set(copy, details, Tag.EXIF_WIDTH, width);
      set(copy, details, Tag.EXIF_HEIGHT, height);
      if (nowSrgb) {
        set(copy, details, Tag.COLOUR_SPACE, SRGB);
      }
    }
    if (root.orientation().transposes()) {
      swapResolutions(copy);
    }
    // The thumbnail is stored as the pixels were, and would now be shown on its side.
    if (root.orientation().turns()) {
      copy = withoutThumbnail(copy);
    }
    return parse(copy).data; // Damaged values may lie on the structure, and setting them breaks it.
  }

  /** Returns the data for the picture at another size, whose pixels are denser by a ratio. */
  public byte[] resized(int width, int height, int times, int over) throws IOException {
    byte[] copy = upright(width, height, false);
    densify(copy, root, Tag.X_RESOLUTION, times, over);
    densify(copy, root, Tag.Y_RESOLUTION, times, over);
    Directory details = root.children().get(Tag.EXIF);
    if (details != null) {
      densify(copy, details, Tag.FOCAL_PLANE_X_RESOLUTION, times, over);
      densify(copy, details, Tag.FOCAL_PLANE_Y_RESOLUTION, times, over);
    }
    GeoTags.rescale(copy, root, (double) times / over);
    return parse(copy).data;
  }

  /** Returns the data for a part of the picture. */
  byte[] cropped(Region part) throws IOException {
    byte[] copy = upright(part.width(), part.height(), false);
    GeoTags.move(copy, root, part.left(), part.top());
    return parse(withoutThumbnail(copy)).data;
  }

  private static void densify(byte[] copy, Directory directory, int tag, int times, int over) {
    TagValue field = directory.fields().get(tag);
    long[] terms = directory.numbers(tag);
    if (field != null && field.type() == TagValue.RATIONAL && terms.length == 2) {
      int excess =
          Math.max(
              0,
              Integer.SIZE
                  - Long.numberOfLeadingZeros(Math.max(terms[0] * times, terms[1] * over)));
      replace(
          copy,
          field,
          TagValue.of(
              TagValue.RATIONAL,
              directory.order(),
              (terms[0] * times) >> excess,
              (terms[1] * over) >> excess));
    }
  }

  /** Wipes its bytes too, which may show what the picture no longer does. */
  private byte[] withoutThumbnail(byte[] copy) {
    if (thumbnailLink + 4 > copy.length) {
      return copy;
    }
    Arrays.fill(copy, (int) thumbnailLink, (int) thumbnailLink + 4, (byte) 0);
    long end = copy.length;
    try {
      for (Directory thumbnail :
          new DirectoryReader(Bytes.of(data)).pages().stream().skip(1).toList()) {
        boolean jpeg = thumbnail.fields().containsKey(Tag.THUMBNAIL_OFFSET);
        long[] offsets = thumbnail.numbers(jpeg ? Tag.THUMBNAIL_OFFSET : Tag.STRIP_OFFSETS);
        long[] lengths = thumbnail.numbers(jpeg ? Tag.THUMBNAIL_LENGTH : Tag.STRIP_LENGTHS);
        for (int i = Math.min(offsets.length, lengths.length) - 1; i >= 0; i--) {
          long to = Math.min(copy.length, offsets[i] + lengths[i]);
          if (offsets[i] > thumbnailLink && offsets[i] < to) {
            Arrays.fill(copy, (int) offsets[i], (int) to, (byte) 0);
            end = to == end ? offsets[i] : end;
          }
        }
      }
    } catch (IOException noThumbnailToFind) {
      return copy;
    }
    return Arrays.copyOf(copy, (int) end);
  }

  private void swapResolutions(byte[] copy) {
    TagValue x = root.fields().get(Tag.X_RESOLUTION);
    TagValue y = root.fields().get(Tag.Y_RESOLUTION);
    if (x != null && y != null) {
      replace(copy, x, y);
      replace(copy, y, x);
    }
  }

  private static void set(byte[] copy, Directory directory, int tag, long value) {
    TagValue field = directory.fields().get(tag);
    if (field != null) {
      replace(copy, field, TagValue.of(field.type(), directory.order(), value));
    }
  }

  private static void replace(byte[] copy, TagValue old, TagValue fresh) {
    if (old.value().length == fresh.value().length) {
      System.arraycopy(fresh.value(), 0, copy, (int) old.position(), fresh.value().length);
    }
  }
}
