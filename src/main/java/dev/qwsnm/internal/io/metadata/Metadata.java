package dev.qwsnm.internal.io.metadata;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.format.Format;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about its picture, true of the upright pixels. The arrays are never changed.
 *
 * @param profile an ICC profile for the picture's number of channels
 * @param exif a TIFF structure, from its byte-order mark on
 * @param xmp an XMP packet
 */
@SuppressWarnings("ArrayRecordComponent")
public record Metadata(
    byte @Nullable [] profile,
    byte @Nullable [] exif,
    byte @Nullable [] xmp,
    @Nullable Resolution resolution,
    List<Extra> extras) {
  public static final Metadata NONE = new Metadata(null, null, null, null, List.of());

  /**
   * A PNG chunk, a JPEG segment or a part of a FITS file, which only a file of the same format can
   * take over.
   *
   * @param type the chunk's name as a number, or the segment's marker
   * @param label its name in messages
   */
  public record Extra(Format format, int type, String label, byte[] data) {}

  /** Returns whether PNG's gAMA is 1, and no profile, sRGB or cICP chunk overrules it. */
  public boolean statesGammaOfOne() {
    return profile == null
        && chunks("gAMA")
            .anyMatch(
                data ->
                    data.length == 4 && Math.abs(ByteBuffer.wrap(data).getInt() / 1e5 - 1) < 0.01)
        && Stream.concat(chunks("sRGB"), chunks("cICP")).findAny().isEmpty();
  }

  private Stream<byte[]> chunks(String name) {
    int type = ByteBuffer.wrap(name.getBytes(StandardCharsets.US_ASCII)).getInt();
    return extras.stream()
        .filter(extra -> extra.format() == Format.PNG && extra.type() == type)
        .map(Extra::data);
  }

  /** Returns the description of a stack, or an empty text. */
  public String description() {
    try {
      String text = exif == null ? "" : Exif.parse(exif).root().text(Tag.DESCRIPTION);
      return Description.isOfAStack(text) ? text : "";
    } catch (IOException noDescription) {
      return "";
    }
  }

  /** Changes the description of a stack, if there is one. An empty text removes it. */
  public Metadata described(UnaryOperator<String> change) {
    try {
      Directory root = exif == null ? null : Exif.parse(exif).root();
      String text = root == null ? "" : root.text(Tag.DESCRIPTION);
      if (root == null || !Description.isOfAStack(text)) {
        return this;
      }
      root.putText(Tag.DESCRIPTION, change.apply(text));
      return new Metadata(
          profile, root.isEmpty() ? null : Exif.bytesOf(root), xmp, resolution, extras);
    } catch (IOException noDescription) {
      return this;
    }
  }

  /** Returns what is true of the picture at another size, whose pixels are denser by a ratio. */
  public Metadata resized(int width, int height, int times, int over) {
    try {
      return new Metadata(
          profile,
          exif == null ? null : Exif.parse(exif).resized(width, height, times, over),
          xmp == null ? null : Xmp.withoutSizes(xmp),
          resolution == null ? null : resolution.times((double) times / over),
          extras);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /** Returns what is true of a part of the picture. */
  public Metadata cropped(Region part) {
    try {
      return new Metadata(
          profile,
          exif == null ? null : Exif.parse(exif).cropped(part),
          xmp == null ? null : Xmp.withoutGeometry(xmp),
          resolution,
          extras);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private static UncheckedIOException damaged(IOException cause) {
    return new UncheckedIOException("its EXIF data is damaged; remove it", cause);
  }
}
