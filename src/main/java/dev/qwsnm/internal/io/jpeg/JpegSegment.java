package dev.qwsnm.internal.io.jpeg;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.qwsnm.internal.io.format.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A segment of a JPEG file's header, whose marker's second byte is at {@code markerAt}. */
@SuppressWarnings("ArrayRecordComponent")
public record JpegSegment(int marker, long markerAt, byte[] data) {
  static final int JFIF = 0xe0;
  static final int EXIF_OR_XMP = 0xe1;
  static final int PROFILE = 0xe2;
  public static final int PHOTOSHOP = 0xed;
  static final int COMMENT = 0xfe;
  public static final int LONGEST = 65533;

  static final String JFIF_PREFIX = "JFIF\0";
  public static final String XMP_PREFIX = "http://ns.adobe.com/xap/1.0/\0";
  static final String PROFILE_PREFIX = "ICC_PROFILE\0";

  /** What a segment holds of a profile, after the prefix and two counts. */
  public static final int PROFILE_PIECE = LONGEST - 14;

  private static final int START_OF_SCAN = 0xda;

  /** Lists the segments before the first scan, passing over the padding between them. */
  public static List<JpegSegment> listOf(Bytes file) throws IOException {
    List<JpegSegment> segments = new ArrayList<>();
    for (long at = 2; ; ) {
      int marker = (int) file.number(at, 2, BIG_ENDIAN) - 0xff00;
      if (marker == START_OF_SCAN) {
        return segments;
      }
      if (marker < 0xc0 || marker == 0xff || (marker >= 0xd0 && marker <= 0xd9)) {
        at++;
      } else {
        long length = file.number(at + 2, 2, BIG_ENDIAN);
        segments.add(new JpegSegment(marker, at + 1, file.get(at + 4, length - 2)));
        at += 2 + length;
      }
    }
  }

  boolean is(int wanted, String prefix) {
    return marker == wanted
        && new String(data, 0, Math.min(data.length, prefix.length()), ISO_8859_1).equals(prefix);
  }

  byte[] after(String prefix) {
    return Arrays.copyOfRange(data, prefix.length(), data.length);
  }

  boolean isFrameHeader() {
    boolean frame = (marker & 0xf0) == 0xc0 && marker != 0xc4 && marker != 0xc8 && marker != 0xcc;
    return frame && data.length > 5;
  }

  /** Whether this is the frame's header, for four inks. */
  boolean announcesInks() {
    return isFrameHeader() && data[5] == 4;
  }
}
