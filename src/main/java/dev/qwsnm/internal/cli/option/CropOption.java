package dev.qwsnm.internal.cli.option;

import dev.qwsnm.Options;
import dev.qwsnm.internal.model.Crop;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that restores a part of each picture. */
public final class CropOption {
  private static final Pattern GEOMETRY =
      Pattern.compile("(\\d{1,9})[xX](\\d{1,9})\\+(\\d{1,9})\\+(\\d{1,9})");

  @Option(
      names = "--crop",
      paramLabel = "WxH+X+Y",
      description =
          "Try settings on a part, with the whole picture's findings, and write only that. X and Y count from the input's top left.")
  private @Nullable String geometry;

  /** Returns null for the whole picture. */
  public @Nullable Crop crop() {
    return geometry == null ? null : parse(geometry, "crop");
  }

  /** Reads the value of the option that a noun names. */
  public static Crop parse(String geometry, String noun) {
    Matcher parts = GEOMETRY.matcher(geometry.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "--"
              + noun
              + " takes a size and its top left corner, as in 400x300+120+80, not '"
              + geometry
              + "'");
    }
    IntUnaryOperator number = group -> Integer.parseInt(parts.group(group));
    return new Crop(
        number.applyAsInt(3),
        number.applyAsInt(4),
        number.applyAsInt(1),
        number.applyAsInt(2),
        noun);
  }

  public Options applyTo(Options options) {
    Crop part = crop();
    return part == null
        ? options
        : options.withCrop(part.left(), part.top(), part.width(), part.height());
  }
}
