package dev.qwsnm.internal.io.metadata;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.format.Depth;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The descriptions in which ImageJ, OME and tifffile say how a TIFF's pages form a stack. They are
 * edited as text, so that all else in them stays.
 */
public final class Description {
  private static final Pattern IMAGES = Pattern.compile("(?m)^images=(\\d{1,9})$");
  private static final Pattern ORIGIN =
      Pattern.compile("(?m)^([xy])origin=(-?\\d+\\.?\\d*(?:[eE][-+]?\\d+)?)$");
  static final Pattern SHAPE = Pattern.compile("(\"shape\": *\\[)(\\d{1,9}(?:, *\\d{1,9}){0,15})");
  static final Pattern PIXELS = Pattern.compile("<(?:\\w+:)?Pixels\\s[^>]*>");
  private static final Pattern OWN_UUID =
      Pattern.compile("<(?:\\w+:)?OME\\s[^>]*\\bUUID=\"([^\"]+)\"");

  private Description() {}

  static boolean isOfAStack(String text) {
    return isImageJ(text) || isShape(text) || PIXELS.matcher(text).find();
  }

  static boolean isImageJ(String text) {
    return text.startsWith("ImageJ=");
  }

  private static boolean isShape(String text) {
    return text.startsWith("{") && SHAPE.matcher(text).find();
  }

  /** Returns the number of planes of so many samples that a file with one directory claims. */
  public static long planes(String text, long samples) {
    Matcher images = IMAGES.matcher(text);
    if (isImageJ(text) && images.find()) {
      return Long.parseLong(images.group(1));
    }
    Matcher shape = SHAPE.matcher(text);
    return isShape(text) && shape.find() && samples > 0
        ? (long)
            (Arrays.stream(sides(shape.group(2))).asDoubleStream().reduce(1, (a, b) -> a * b)
                / (double) samples)
        : 1;
  }

  static long[] sides(String list) {
    return Stream.of(list.split(", *", -1)).mapToLong(Long::parseLong).toArray();
  }

  /**
   * Returns it for a file of any name in which every plane has a directory, and samples of a depth.
   */
  public static String ofCopy(String text, Depth depth, boolean converted) {
    if (isImageJ(text)) {
      // The range and the calibration are in the old numbers.
      return converted ? text.replaceAll("(?m)^(min|max|cf|c\\d|vunit)=.*\\n?", "") : text;
    }
    if (isShape(text)) {
      return text.replaceAll(", *\"truncated\": *true", "");
    }
    String typed =
        eachPixels(
            text,
            tag ->
                !converted
                    ? tag
                    : attribute(tag, "Type", old -> omeType(depth))
                        .replaceFirst("\\sSignificantBits=\"[^\"]*\"", ""));
    Matcher own = OWN_UUID.matcher(text);
    // Without these links, which hold the old file's name, the planes are those of this file.
    return !own.find()
        ? typed
        : typed.replaceAll(
            "<((?:\\w+:)?UUID)\\b[^>]*>" + Pattern.quote(own.group(1)) + "</\\1>", "");
  }

  private static String omeType(Depth depth) {
    return switch (depth.kind()) {
      case UNSIGNED -> "uint" + 8 * depth.bytes();
      case SIGNED -> "int" + 8 * depth.bytes();
      case FLOATING -> depth == Depth.FLOAT ? "float" : "double";
    };
  }

  /** Returns it for planes of so many pixels that have become denser by a ratio. */
  public static String scaled(String text, int width, int height, int times, int over) {
    String sized =
        eachPixels(
            text,
            tag -> {
              String changed = tag;
              for (String axis : List.of("X", "Y")) {
                changed =
                    attribute(
                        changed,
                        "Size" + axis,
                        old ->
                            old.matches("\\d{1,9}")
                                ? String.valueOf(Long.parseLong(old) * times / over)
                                : old);
                changed =
                    attribute(
                        changed,
                        "PhysicalSize" + axis,
                        old ->
                            old.matches("\\d+\\.?\\d*([eE][-+]?\\d+)?")
                                ? String.valueOf(Double.parseDouble(old) * over / times)
                                : old);
              }
              return changed;
            });
    return withSides(
        sized, width, height, (long) width * times / over, (long) height * times / over);
  }

  /** Returns it for a part of planes of so many pixels. */
  public static String cropped(String text, int width, int height, Region part) {
    if (isImageJ(text)) {
      return ORIGIN
          .matcher(text)
          .replaceAll(
              origin -> {
                int start = origin.group(1).equals("x") ? part.left() : part.top();
                return "$1origin=" + (Double.parseDouble(origin.group(2)) - start);
              });
    }
    String sized =
        eachPixels(
            text,
            tag ->
                attribute(
                    attribute(tag, "SizeX", old -> String.valueOf(part.width())),
                    "SizeY",
                    old -> String.valueOf(part.height())));
    return withSides(sized, width, height, part.width(), part.height());
  }

  /** Returns it for planes of so many pixels whose axes have been swapped. */
  static String transposed(String text, int width, int height) {
    String swapped =
        eachPixels(
            text,
            tag ->
                Pattern.compile("Size([XY])(?=(Unit)?=)")
                    .matcher(tag)
                    .replaceAll(axis -> axis.group(1).equals("X") ? "SizeY" : "SizeX"));
    return withSides(swapped, width, height, height, width);
  }

  private static String withSides(
      String text, long width, long height, long newWidth, long newHeight) {
    return !isShape(text)
        ? text
        : SHAPE
            .matcher(text)
            .replaceFirst(
                shape -> {
                  long[] sides = sides(shape.group(2));
                  IntStream.range(1, sides.length)
                      .filter(i -> sides[i - 1] == height && sides[i] == width)
                      .max()
                      .ifPresent(
                          i -> {
                            sides[i - 1] = newHeight;
                            sides[i] = newWidth;
                          });
                  return shape.group(1)
                      + Arrays.stream(sides)
                          .mapToObj(Long::toString)
                          .collect(Collectors.joining(", "));
                });
  }

  private static String eachPixels(String text, UnaryOperator<String> change) {
    return PIXELS
        .matcher(text)
        .replaceAll(tag -> Matcher.quoteReplacement(change.apply(tag.group())));
  }

  private static String attribute(String tag, String name, UnaryOperator<String> change) {
    return Pattern.compile("(\\s" + name + "=[\"'])([^\"']*)")
        .matcher(tag)
        .replaceFirst(
            found -> Matcher.quoteReplacement(found.group(1) + change.apply(found.group(2))));
  }
}
