package dev.qwsnm.internal.cli.option;

import dev.qwsnm.internal.batch.file.OutputFormat;
import dev.qwsnm.internal.io.codec.Encoding;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How a picture is written. */
public final class EncodingOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = ExtensionParser.class,
      description =
          "The output's format, named like its extension. For a folder or stdout the default is"
              + " the input's.")
  private @Nullable String extension;

  @Option(
      names = "--depth",
      paramLabel = "8|16|float",
      description = "The output's samples. Default: as the input's.")
  private @Nullable Depth depth;

  @Option(
      names = "--quality",
      paramLabel = "Q",
      description = "JPEG's quality, from 1 to 100. Default: " + Encoding.DEFAULT_QUALITY + ".")
  private int quality = Encoding.DEFAULT_QUALITY;

  /** Keeps the word, since one format has several: ppm and pgm, tif and tiff. */
  static final class ExtensionParser implements ITypeConverter<String> {
    @Override
    public String convert(String word) {
      if (Format.ofExtension(word).filter(Format::isWritable).isEmpty()) {
        throw new TypeConversionException("'" + word + "' is not " + Format.WRITABLE);
      }
      return word.toLowerCase(Locale.ROOT);
    }
  }

  public static Depth parseDepth(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "8" -> Depth.EIGHT_BIT;
      case "16" -> Depth.SIXTEEN_BIT;
      case "float" -> Depth.FLOAT;
      default -> throw new TypeConversionException("'" + word + "' is not one of 8, 16, float");
    };
  }

  public OutputFormat format() {
    return new OutputFormat(extension, depth, quality);
  }
}
