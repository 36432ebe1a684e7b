package dev.qwsnm.internal.io.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;

/** Edits XMP as text, so that all else in it stays byte for byte. */
public final class Xmp {
  /** These announce data outside the packet, which is not copied: gain maps, videos, more XMP. */
  private static final String ATTACHMENTS =
      "xmpNote:HasExtendedXMP|Container:Directory|hdrgm:\\w+|G?Camera:(?:MotionPhoto|MicroVideo)\\w*";

  private static final String SIZES =
      "tiff:(?:ImageWidth|ImageLength|[XY]Resolution)|exif:(?:Pixel[XY]Dimension|FocalPlane[XY]Resolution)";
  private static final String GEOMETRY =
      SIZES + "|tiff:Orientation|x[am]p:Thumbnails|mwg-rs:Regions";
  private static final String COLOUR = "photoshop:(?:ColorMode|ICCProfile)";

  private Xmp() {}

  /** Whether it marks faces or the like, at places in the stored pixels. */
  public static boolean hasRegions(byte[] packet) {
    return new String(packet, ISO_8859_1).contains("<mwg-rs:Regions");
  }

  /** Whether the packet is that of a motion photo, whose video follows the picture in its file. */
  public static boolean announcesVideo(byte[] packet) {
    return Pattern.compile("Camera:(?:MotionPhoto|MicroVideo)\\s*(?:=\\s*[\"']|>)\\s*1")
        .matcher(new String(packet, ISO_8859_1))
        .find();
  }

  static byte[] withoutStaleProperties(byte[] packet, boolean turned, boolean converted) {
    return without(
        packet, ATTACHMENTS + (turned ? "|" + GEOMETRY : "") + (converted ? "|" + COLOUR : ""));
  }

  static byte[] withoutSizes(byte[] packet) {
    return without(packet, SIZES);
  }

  static byte[] withoutGeometry(byte[] packet) {
    return without(packet, GEOMETRY);
  }

  private static byte[] without(byte[] packet, String names) {
    String attribute = "\\s(?:" + names + ")\\s*=\\s*(?:\"[^\"]*\"|'[^']*')";
    String element = "<(" + names + ")(?:\\s[^<>]*?)?(?:/>|>.*?</\\1\\s*>)";
    return Pattern.compile(attribute + "|" + element, Pattern.DOTALL)
        .matcher(new String(packet, ISO_8859_1))
        .replaceAll("")
        .getBytes(ISO_8859_1);
  }
}
