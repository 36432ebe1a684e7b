package dev.qwsnm.internal.io.codec;

import dev.qwsnm.internal.io.Admission;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.OpenFile;
import dev.qwsnm.internal.io.PageReader;
import dev.qwsnm.internal.io.fits.FitsReader;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.format.Foreign;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.imageio.BmpCodec;
import dev.qwsnm.internal.io.imageio.GifReader;
import dev.qwsnm.internal.io.imageio.WebpReader;
import dev.qwsnm.internal.io.jpeg.JpegReader;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import dev.qwsnm.internal.io.netpbm.PfmCodec;
import dev.qwsnm.internal.io.netpbm.PnmCodec;
import dev.qwsnm.internal.io.png.PngReader;
import dev.qwsnm.internal.io.tiff.TiffReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** Hands bytes to the reader of their format: first the header, and if that passes, the pixels. */
final class DocumentReader {
  private DocumentReader() {}

  /** Reads the header, and returns a file whose failures name it. */
  static OpenFile open(Bytes bytes, Path name, boolean allPages, Admission admission)
      throws IOException {
    Format format = formatOf(bytes, name);
    OpenFile file;
    try {
      file = open(format, bytes, allPages);
    } catch (IOException | RuntimeException e) {
      throw FileException.undecodable(name, format, e);
    }
    file.extent().checkLimits(name);
    admission.admit(name, file.extent());
    PageReader named =
        page -> {
          try {
            return file.pages().read(page);
          } catch (IOException
              | RuntimeException e) { // ImageIO throws both kinds on damaged files.
            throw FileException.undecodable(name, format, e);
          }
        };
    return new OpenFile(format, file.extent(), named, file.losses());
  }

  static Optional<Extent> extentIfValid(Format format, Bytes bytes) {
    try {
      return Optional.of(extentOf(format, bytes, false));
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  static Format formatOf(Bytes bytes, Path name) throws IOException {
    Optional<Format> format = Format.ofContent(bytes);
    // Most raw files have TIFF's signature, and only a preview that could be restored.
    Optional<Foreign> foreign =
        Foreign.ofContent(bytes)
            .or(
                () ->
                    Foreign.ofName(name)
                        .filter(
                            kind ->
                                format.isEmpty()
                                    || (kind == Foreign.RAW && format.get() == Format.TIFF)));
    if (bytes.size() == 0 || foreign.isPresent()) {
      throw FileException.reading(
          name,
          bytes.size() == 0
              ? "it is empty; copy or export it again"
              : foreign.orElseThrow().reason());
    }
    return format.orElseThrow(
        () ->
            FileException.reading(
                name, "it is not " + Format.READABLE + "; convert it to one of them"));
  }

  /** Finds the size without touching the pixels. */
  static Extent extentOf(Format format, Bytes bytes, boolean allPages) throws IOException {
    return open(format, bytes, allPages).extent();
  }

  private static OpenFile open(Format format, Bytes bytes, boolean allPages) throws IOException {
    Set<String> losses = new LinkedHashSet<>();
    StoredMetadata metadata = new StoredMetadata(losses::add);
    BiFunction<Extent, PageReader, OpenFile> file =
        (extent, pages) -> new OpenFile(format, extent, pages, losses);
    return switch (format) {
      case PNG ->
          file.apply(PngReader.extent(bytes), page -> List.of(PngReader.read(bytes, metadata)));
      case JPEG ->
          file.apply(JpegReader.extent(bytes), page -> List.of(JpegReader.read(bytes, metadata)));
      case WEBP ->
          file.apply(WebpReader.extent(bytes), page -> List.of(WebpReader.read(bytes, metadata)));
      case GIF ->
          file.apply(GifReader.extent(bytes), page -> List.of(GifReader.read(bytes, metadata)));
      case BMP ->
          file.apply(BmpCodec.extent(bytes), page -> List.of(BmpCodec.read(bytes, metadata)));
      case PNM, PAM ->
          file.apply(PnmCodec.extent(bytes), page -> List.of(PnmCodec.read(bytes, metadata)));
      case PFM ->
          file.apply(PfmCodec.extent(bytes), page -> List.of(PfmCodec.read(bytes, metadata)));
      case TIFF -> {
        TiffReader reader = new TiffReader(bytes, allPages, losses::add);
        yield file.apply(reader.extent(), reader);
      }
      case FITS -> {
        FitsReader reader = new FitsReader(bytes, allPages, losses::add);
        yield file.apply(reader.extent(), reader);
      }
    };
  }
}
