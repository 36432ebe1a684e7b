package dev.qwsnm.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How pictures are written.
 *
 * @param depth null for each picture's own, or the nearest that the format has
 * @param quality JPEG's, from 1 to 100
 */
public record Encoding(Format format, @Nullable Depth depth, int quality) {
  public static final int DEFAULT_QUALITY = 97;

  /** Throws {@link IllegalArgumentException} for what cannot be written. */
  public Encoding {
    if (!format.isWritable()) {
      throw new IllegalArgumentException(
          "WebP is read but not written; choose png, which is lossless");
    }
    if (depth != null && format.nearest(depth) != depth) {
      throw new IllegalArgumentException(
          format + " has no " + depth.label() + " samples; drop --depth, or write .tif");
    }
    checkQuality(quality);
  }

  /** Throws {@link IllegalArgumentException} for a quality out of range. */
  public static void checkQuality(int quality) {
    if (quality < 1 || quality > 100) {
      throw new IllegalArgumentException("quality must be from 1 to 100, not " + quality);
    }
  }

  /** Says what would be lost of the pages, one sentence for each loss. */
  public List<String> losses(List<Picture> pages) {
    Set<String> sentences = new LinkedHashSet<>();
    fit(pages, sentences::add);
    return List.copyOf(sentences);
  }

  /** Fails now where {@link #write} would fail after the long work. */
  public void checkSize(Picture picture, int scale, Path name) throws FileException {
    if (format == Format.JPEG
        && scale * Math.max(picture.width(), picture.height()) > JpegWriter.LONGEST_SIDE) {
      throw FileException.writing(
          name, "JPEG ends at " + JpegWriter.LONGEST_SIDE + " pixels a side; write .png or .tif");
    }
  }

  /** Writes as much of the pages as the format holds, and leaves the stream open. */
  public void write(List<Picture> pages, OutputStream out) throws IOException {
    write(pages, 1, out);
  }

  /** The same bytes, with PNG and TIFF compressed on several threads. */
  public void write(List<Picture> pages, int threads, OutputStream out) throws IOException {
    List<Picture> fitted = fit(pages, sentence -> {});
    Picture first = fitted.get(0);
    switch (format) {
      case PNG -> PngWriter.write(first, threads, out);
      case JPEG -> JpegWriter.write(first, quality, out);
      case TIFF -> TiffWriter.write(fitted, threads, out);
      case BMP -> BmpCodec.write(first, out);
      case PNM, PAM -> PnmCodec.write(first, format == Format.PAM, out);
      case PFM -> PfmCodec.write(first, out);
      case WEBP -> throw new IllegalStateException("no encoding has this format");
    }
  }

  private List<Picture> fit(List<Picture> pages, Consumer<String> sentences) {
    if (pages.size() > 1 && !format.holdsPages()) {
      throw new IllegalArgumentException(format + " holds one page; write .tif");
    }
    return pages.stream().map(page -> Losses.fit(page, this, sentences)).toList();
  }
}
