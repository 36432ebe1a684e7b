package dev.qwsnm.internal.io.jpeg;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Resolution;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import dev.qwsnm.internal.io.metadata.Xmp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the segments of a JPEG file that are not its pixels. */
public final class JpegMetadata {
  private static final String PHOTOSHOP_PREFIX = "Photoshop 3.0\0";
  private static final String IPTC_RESOURCE = "8BIM\4\4";

  private JpegMetadata() {}

  public static void read(List<JpegSegment> segments, StoredMetadata metadata) throws IOException {
    first(segments, JpegSegment.EXIF_OR_XMP, Exif.PREFIX).ifPresent(metadata::setExif);
    Optional<byte[]> xmp = first(segments, JpegSegment.EXIF_OR_XMP, JpegSegment.XMP_PREFIX);
    xmp.ifPresent(metadata::setXmp);
    if (xmp.filter(Xmp::announcesVideo).isPresent()) {
      metadata.lose("the video of this motion photo is dropped; keep the original for it");
    }
    first(segments, JpegSegment.JFIF, JpegSegment.JFIF_PREFIX)
        .map(JpegMetadata::resolution)
        .ifPresent(metadata::setResolution);
    readProfile(segments, metadata);
    for (JpegSegment segment : segments) {
      if (segment.marker() == JpegSegment.COMMENT) {
        metadata.add(new Metadata.Extra(Format.JPEG, segment.marker(), "comments", segment.data()));
      } else if (segment.is(JpegSegment.PHOTOSHOP, PHOTOSHOP_PREFIX)) {
        keepIptc(Bytes.of(segment.data()), metadata);
      } else if (segment.is(JpegSegment.PROFILE, "MPF\0")) {
        metadata.lose(
            "its further images (previews, depth or gain maps) are dropped; keep the original for them");
      } else if (segment.is(JpegSegment.EXIF_OR_XMP, "http://ns.adobe.com/xmp/extension/")) {
        metadata.lose("its extended XMP data is dropped; keep the original for it");
      }
    }
  }

  private static Optional<byte[]> first(List<JpegSegment> segments, int marker, String prefix) {
    return segments.stream()
        .filter(s -> s.is(marker, prefix))
        .findFirst()
        .map(s -> s.after(prefix));
  }

  private static @Nullable Resolution resolution(byte[] jfif) {
    ByteBuffer fields = ByteBuffer.wrap(Arrays.copyOf(jfif, 7));
    return Resolution.ofUnit(fields.getChar(3), fields.getChar(5), fields.get(2));
  }

  /** Each piece starts with its number, from 1, and the number of pieces. */
  private static void readProfile(List<JpegSegment> segments, StoredMetadata metadata) {
    List<byte[]> pieces =
        segments.stream()
            .filter(s -> s.is(JpegSegment.PROFILE, JpegSegment.PROFILE_PREFIX))
            .map(s -> s.after(JpegSegment.PROFILE_PREFIX))
            .filter(piece -> piece.length > 2)
            .sorted(Comparator.comparingInt(piece -> piece[0] & 0xff))
            .toList();
    if (pieces.isEmpty()) {
      return;
    }
    if (pieces.size() < (pieces.get(0)[1] & 0xff)) {
      metadata.lose("its ICC profile is incomplete and is dropped; assign it again");
      return;
    }
    ByteArrayOutputStream profile = new ByteArrayOutputStream();
    pieces.forEach(piece -> profile.write(piece, 2, piece.length - 2));
    metadata.setProfile(profile.toByteArray());
  }

  /** Keeps the captions and credits. The other resources hold a thumbnail and an editor's state. */
  private static void keepIptc(Bytes resources, StoredMetadata metadata) throws IOException {
    // Each is a type and a number, a counted name, a length and the data, all padded to even.
    for (long at = PHOTOSHOP_PREFIX.length(); resources.has(at, 12); ) {
      long lengthAt = at + 6 + ((resources.number(at + 6, 1, BIG_ENDIAN) + 2) & ~1L);
      if (!resources.has(lengthAt, 4)) {
        return;
      }
      long end = lengthAt + 4 + resources.number(lengthAt, 4, BIG_ENDIAN);
      if (resources.text(at, 6).equals(IPTC_RESOURCE) && end <= resources.size()) {
        String kept = PHOTOSHOP_PREFIX + resources.text(at, (int) (end - at + end % 2));
        metadata.add(
            new Metadata.Extra(
                Format.JPEG, JpegSegment.PHOTOSHOP, "IPTC data", kept.getBytes(ISO_8859_1)));
      }
      at = end + end % 2;
    }
  }
}
