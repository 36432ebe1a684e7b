package dev.qwsnm.internal.cli.option;

import dev.qwsnm.Kernel;
import dev.qwsnm.KernelShape;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.kernel.KernelFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the value of --kernel: a shape with its numbers, or a file. */
public final class KernelSpec {
  public static final String HELP =
      "The blur: box:SIZE, gaussian:SIZE,DEVIATION, gaussian:DEVIATION, motion:LENGTH,DEGREES,"
          + " disk:RADIUS, or a file (an image or a text matrix).";

  /** A name has two letters or more, since one letter and a colon start a path on Windows. */
  private static final Pattern SHAPE =
      Pattern.compile("(?<name>[a-zA-Z]{2,})(?::|$)(?<numbers>.*)");

  private KernelSpec() {}

  /** Returns the shape that a name without numbers asks to fit. A file of that name comes first. */
  public static Optional<KernelShape> toFit(String spec) {
    return Stream.of(KernelShape.values())
        .filter(
            shape -> shape.name().toLowerCase(Locale.ROOT).equals(spec) && !new File(spec).isFile())
        .findFirst();
  }

  public static Kernel parse(String spec) throws FileException {
    Matcher shape = SHAPE.matcher(spec);
    if (spec.isEmpty()) {
      throw unknown(spec);
    }
    // Unlike Path, File takes a name with a colon on Windows.
    if (!shape.matches() || new File(spec).isFile()) {
      return KernelFiles.read(Path.of(spec));
    }
    double[] numbers = numbers(shape.group("numbers"), spec);
    return switch (shape.group("name") + "/" + numbers.length) {
      case "box/1" -> Kernel.box(size(numbers[0], spec));
      case "gaussian/1" -> Kernel.gaussian(numbers[0]);
      case "gaussian/2" -> Kernel.gaussian(size(numbers[0], spec), numbers[1]);
      case "motion/2" -> Kernel.motion(numbers[0], numbers[1]);
      case "disk/1" -> Kernel.disk(numbers[0]);
      default -> throw unknown(spec);
    };
  }

  private static double[] numbers(String list, String spec) {
    try {
      return Arrays.stream(list.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      throw unknown(spec);
    }
  }

  private static int size(double number, String spec) {
    if (number != Math.rint(number)) {
      throw new IllegalArgumentException(
          "bad kernel '" + spec + "': its size must be a whole number");
    }
    return (int) number;
  }

  private static IllegalArgumentException unknown(String spec) {
    String examples = "box:9, gaussian:25,1.6, gaussian:1.6, motion:20,60 or disk:3";
    return new IllegalArgumentException(
        "bad kernel '" + spec + "': write it like " + examples + ", or name a file");
  }
}
