package dev.qwsnm.internal.io.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kinds of picture that are known, but not read. */
public enum Foreign {
  AVIF("AVIF", "....ftyp(avi[fs]|mif1.{4,20}avif)", "avif", "avifdec IN out.png"),
  HEIC("HEIC", "....ftyp(he[iv][cxms]|m[is]f1)", "hei[cf]|hif", "heif-convert IN out.png"),
  JPEG_XL("JPEG XL", "\\xFF\\x0A|\\x00\\x00\\x00\\x0CJXL ", "jxl", "djxl IN out.png"),
  JPEG_2000(
      "JPEG 2000",
      "\\xFF\\x4F\\xFF\\x51|\\x00\\x00\\x00\\x0CjP  ",
      "jp2|j2k",
      "opj_decompress -i IN -o out.tif"),
  RAW(
      "camera raw",
      "....ftypcrx |FUJIFILMCCD|II(RO|RS|U\\x00)|MMOR|FOVb|II.{4}HEAPCCDR|(II\\*\\x00|MM\\x00\\*).{4}CR\\x02",
      "3fr|arw|cr[23w]|dcr|dng|erf|fff|iiq|kdc|mef|mos|nef|nrw|orf|pef|raf|rw2|sr[2fw]|x3f",
      "darktable-cli IN out.tif");

  private static final int SIGNATURE_BYTES = 40;

  private final String label;
  private final Pattern signature;
  private final Pattern name;
  private final String command;

  Foreign(String label, String signature, String extensions, String command) {
    this.label = label;
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
    name = Pattern.compile("(?is).*\\.(" + extensions + ")");
    this.command = command;
  }

  public static Optional<Foreign> ofContent(Bytes bytes) throws IOException {
    String start = bytes.text(0, SIGNATURE_BYTES);
    return Stream.of(values())
        .filter(kind -> kind.signature.matcher(start).lookingAt())
        .findFirst();
  }

  public static Optional<Foreign> ofName(Path file) {
    return Stream.of(values())
        .filter(kind -> kind.name.matcher(file.toString()).matches())
        .findFirst();
  }

  public String label() {
    return label;
  }

  /** Returns why such a file is not restored, with the cure. */
  public String reason() {
    return "it is " + (this == AVIF ? "an " : "a ") + label + " file; " + cure();
  }

  public String cure() {
    return (this == RAW ? "develop it to TIFF" : "convert it") + ", as with '" + command + "'";
  }
}
