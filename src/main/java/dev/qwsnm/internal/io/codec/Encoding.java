package dev.qwsnm.internal.io.codec;

import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.PageReader;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.fits.FitsWriter;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.imageio.BmpCodec;
import dev.qwsnm.internal.io.jpeg.JpegWriter;
import dev.qwsnm.internal.io.netpbm.PfmCodec;
import dev.qwsnm.internal.io.netpbm.PnmCodec;
import dev.qwsnm.internal.io.png.PngWriter;
import dev.qwsnm.internal.io.tiff.TiffWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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
          format.whyNotWritten() + "; choose png, which is lossless");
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

  /** Says what would be lost of some pictures, one sentence for each loss. */
  public List<String> losses(List<Picture> pictures) {
    Set<String> sentences = new LinkedHashSet<>();
    pictures.forEach(picture -> Losses.fit(picture, this, sentences::add));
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
    write(
        new Extent(
            pages.stream()
                .map(page -> new Extent.Page(page.width(), page.height(), page.bands(), false))
                .toList()),
        page -> List.of(pages.get(page)),
        threads,
        out);
  }

  /** Asks for each page once, in order, when the one before has been written. */
  public void write(Extent extent, PageReader pages, int threads, OutputStream out)
      throws IOException {
    if (extent.pages().size() > 1 && !format.holdsPages()) {
      throw new IllegalArgumentException(format + " holds one page; write .tif");
    }
    PageReader fitted =
        page ->
            pages.read(page).stream().map(part -> Losses.fit(part, this, sentence -> {})).toList();
    switch (format) {
      case PNG -> PngWriter.write(fitted.read(0).get(0), threads, out);
      case JPEG -> JpegWriter.write(fitted.read(0).get(0), quality, out);
      case TIFF -> TiffWriter.write(extent, fitted, threads, out);
      case FITS -> FitsWriter.write(extent, fitted, out);
      case BMP -> BmpCodec.write(fitted.read(0).get(0), out);
      case PNM, PAM -> PnmCodec.write(fitted.read(0).get(0), format == Format.PAM, out);
      case PFM -> PfmCodec.write(fitted.read(0).get(0), out);
      case WEBP, GIF -> throw new IllegalStateException("no encoding has this format");
    }
  }
}
