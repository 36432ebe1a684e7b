package dev.qwsnm.internal.io.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The image formats: how each is recognised, and what it can hold. */
public enum Format {
  PNG("\\x89PNG", "png"),
  JPEG("\\xFF\\xD8\\xFF", "jpe?g|jpe|jfif"),
  TIFF("II[*+]\\x00|MM\\x00[*+]", "tiff?"),
  WEBP("RIFF....WEBP", "webp"),
  BMP("BM.{12}[\\x0C-\\x7C]\\x00", "bmp"),
  PNM("P[1-6][\\s#]", "p[ngp]m"),
  PAM("P7\\s", "pam"),
  PFM("P[Ff]\\s", "pfm"),
  GIF("GIF8[79]a", "gif"),
  FITS("SIMPLE  =", "fits?|fts");

  /** The formats that are read, for messages. */
  public static final String READABLE = "PNG, JPEG, TIFF, WebP, GIF, BMP, PNM, PFM or FITS";

  /** The formats that are written, as extensions. */
  public static final String WRITABLE = "png, jpg, tif, bmp, ppm, pgm, pam, pfm or fits";

  private static final int SIGNATURE_BYTES = 16;

  private final Pattern signature;
  private final Pattern extension;

  Format(String signature, String extension) {
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
    this.extension = Pattern.compile(extension, Pattern.CASE_INSENSITIVE);
  }

  public static Optional<Format> ofContent(Bytes bytes) throws IOException {
    String start = bytes.text(0, SIGNATURE_BYTES);
    return Arrays.stream(values()).filter(f -> f.signature.matcher(start).lookingAt()).findFirst();
  }

  /** Returns the format of an extension without its dot, in either case. */
  public static Optional<Format> ofExtension(String word) {
    return Arrays.stream(values()).filter(f -> f.extension.matcher(word).matches()).findFirst();
  }

  /** Returns the format that a file's extension names. */
  public static Optional<Format> ofName(Path file) {
    String name = file.toString();
    int dot = name.lastIndexOf('.');
    return dot < 0 ? Optional.empty() : ofExtension(name.substring(dot + 1));
  }

  public boolean isWritable() {
    return this != WEBP && this != GIF;
  }

  /** Returns this format, or a lossless one if this is not written. */
  public Format nearestWritable() {
    return isWritable() ? this : PNG;
  }

  /** Returns the commonest extension, without its dot. */
  public String usualExtension() {
    return switch (this) {
      case JPEG -> "jpg";
      case TIFF -> "tif";
      default -> name().toLowerCase(Locale.ROOT);
    };
  }

  /** Returns why a format that is only read cannot be an output. */
  public String whyNotWritten() {
    return (this == WEBP ? "WebP" : name()) + " is read but not written";
  }

  public boolean holdsPages() {
    return this == TIFF || this == FITS;
  }

  /** Returns the depth that serves best for samples of the given one. */
  public Depth nearest(Depth depth) {
    return switch (this) {
      case TIFF, FITS -> depth;
      case PFM -> Depth.FLOAT;
      case PNG, PNM, PAM -> depth.isOrdinary() ? depth : Depth.SIXTEEN_BIT;
      case JPEG, WEBP, GIF, BMP -> Depth.EIGHT_BIT;
    };
  }

  public boolean holdsAlpha() {
    return this != JPEG && this != PNM && this != PFM && this != FITS;
  }

  public boolean holdsProfileAndResolution() {
    return holdsExifAndXmp() || this == BMP;
  }

  public boolean holdsExifAndXmp() {
    return this == PNG || this == JPEG || this == TIFF;
  }
}
