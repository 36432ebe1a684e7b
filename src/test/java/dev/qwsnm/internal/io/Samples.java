package dev.qwsnm.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.codec.Encoding;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Resolution;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.metadata.TagValue;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** Small files with every kind of metadata. */
public final class Samples {
  public static final int MAKE = 271;
  public static final int ISO = 34855;
  static final int MAKER_NOTE = 37500;

  private Samples() {}

  public static byte[] encode(Format format, Picture... pages) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Encoding(format, null, 100).write(List.of(pages), out);
    return out.toByteArray();
  }

  public static Document decode(byte[] file) throws IOException {
    return PictureFiles.open(
        new ByteArrayInputStream(file), true, Admission.ANY, OpenFile::readAll);
  }

  /**
   * Returns EXIF data for 3x2 stored pixels at 300x150 an inch, followed by a thumbnail's
   * directory.
   */
  public static byte[] exif(int orientation, ByteOrder order) {
    Directory details = new Directory(order);
    details.put(ISO, TagValue.SHORT, 6400);
    details.put(Tag.EXIF_WIDTH, TagValue.LONG, 3);
    details.put(Tag.EXIF_HEIGHT, TagValue.SHORT, 2);
    details.putBytes(MAKER_NOTE, TagValue.UNDEFINED, "the maker's own".getBytes(UTF_8));
    Directory root = new Directory(order);
    root.putBytes(MAKE, 2, "Kaméra\0".getBytes(UTF_8));
    root.put(Tag.ORIENTATION, TagValue.SHORT, orientation);
    root.put(Tag.X_RESOLUTION, TagValue.RATIONAL, 300, 1);
    root.put(Tag.Y_RESOLUTION, TagValue.RATIONAL, 150, 1);
    root.children().put(Tag.EXIF, details);
    Directory thumbnail = new Directory(order);
    thumbnail.put(Tag.COMPRESSION, TagValue.SHORT, 6);
    int thumbnailAt = Exif.bytesOf(root).length;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(root.header());
    out.writeBytes(root.serialise(Directory.HEADER_BYTES, thumbnailAt));
    out.writeBytes(thumbnail.serialise(thumbnailAt, 0));
    return out.toByteArray();
  }

  /** Returns a real RGB profile other than sRGB, padded to a length. */
  public static byte[] profile(int length) {
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    return Arrays.copyOf(profile, Math.max(length, profile.length));
  }

  public static Metadata metadata(int orientation, ByteOrder order) {
    String xmp =
        "<x tiff:Orientation=\""
            + orientation
            + "\"><xmp:Thumbnails>old</xmp:Thumbnails><dc:title>été</dc:title></x>";
    return new Metadata(
        profile(0),
        exif(orientation, order),
        xmp.getBytes(UTF_8),
        new Resolution(300, 150, true),
        List.of());
  }

  /** Returns 3x2 grey pixels stored as RGB, whose levels are 40, 80 and so on. */
  public static Picture steps(Metadata metadata) {
    float[] samples = new float[18];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = 40 * (i / 3 + 1) / 255f;
    }
    return new Picture(Image.wrap(3, 2, 3, samples), null, Depth.EIGHT_BIT, metadata);
  }
}
