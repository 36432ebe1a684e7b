package dev.qwsnm.internal.batch.file;

import dev.qwsnm.internal.io.OpenFile;
import dev.qwsnm.internal.io.codec.Encoding;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.format.Format;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How pictures are to be written. What is null follows the output's name, or else the input.
 *
 * @param extension that of the format asked for
 */
public record OutputFormat(@Nullable String extension, @Nullable Depth depth, int quality) {
  /** Refuses now what would fail for every file. */
  public void check() {
    Encoding.checkQuality(quality);
    if (extension != null) {
      encoding(Format.ofExtension(extension).orElseThrow());
    }
  }

  public boolean wantsAllPages(Path output) throws FileException {
    return formatOf(output).map(Format::holdsPages).orElse(true);
  }

  public Encoding of(OpenFile input, Path output) throws FileException {
    return encoding(formatOf(output).orElse(input.format().nearestWritable()));
  }

  /** Returns the output's format, or nothing where it follows the input's. */
  private Optional<Format> formatOf(Path output) throws FileException {
    if (extension == null) {
      return Streams.isStandard(output)
          ? Optional.empty()
          : Optional.of(PictureFiles.outputFormat(output));
    }
    Format format = Format.ofExtension(extension).orElseThrow();
    if (Format.ofName(output).orElse(format) != format) {
      throw new IllegalArgumentException(
          output + " is not a name for " + format + "; change it, or drop --format");
    }
    return Optional.of(format);
  }

  private Encoding encoding(Format chosen) {
    return new Encoding(chosen, depth, quality);
  }
}
