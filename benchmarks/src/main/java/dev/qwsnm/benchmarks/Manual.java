package dev.qwsnm.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The tables under one heading of the manual, which is the only place where figures are written. A
 * row is named by its first cells, joined by commas. Backticks are ignored.
 */
final class Manual {
  private static final String NUMBER = "(-?\\d+(?:\\.\\d+)?)(?:%| dB| GB| T)?";
  private static final Pattern FIGURE = Pattern.compile(NUMBER + "(?: to " + NUMBER + ")?");

  /** A number, or the range of several runs. */
  record Figure(double least, double most) {
    Figure minus(Figure other) {
      return new Figure(least - other.most, most - other.least);
    }
  }

  private final String place;
  private final List<String> lines;

  Manual(String page, String heading) {
    place = "docs/" + page + ", under \"" + heading + "\"";
    try {
      lines =
          Files.readAllLines(Processes.ROOT.resolve("docs").resolve(page)).stream()
              .map(line -> line.replace("`", ""))
              .dropWhile(line -> !line.equals("## " + heading))
              .skip(1)
              .takeWhile(line -> !line.startsWith("## "))
              .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Manual performance(String heading) {
    return new Manual("performance.md", heading);
  }

  /** Spells a constant as the manual and the command line do. */
  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Figure figure(String row, String column) {
    return figures(row, column, 1).get(0);
  }

  /** Returns the figures of a cell that has so many, between slashes. */
  List<Figure> figures(String row, String column, int count) {
    String cell = cell(row, column);
    List<Figure> figures = new ArrayList<>();
    for (String text : cell.split(" / ", count)) {
      Matcher figure = FIGURE.matcher(text);
      if (figure.matches()) {
        String most = figure.group(2) == null ? figure.group(1) : figure.group(2);
        figures.add(new Figure(Double.parseDouble(figure.group(1)), Double.parseDouble(most)));
      } else if (text.equals("unchanged")) {
        // The PSNR of a picture against itself.
        figures.add(new Figure(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
      }
    }
    if (figures.size() != count) {
      throw failure(row, column, "expected " + count + " number(s), found \"" + cell + "\"");
    }
    return figures;
  }

  private String cell(String row, String column) {
    List<String> found = new ArrayList<>();
    List<String> header = List.of();
    for (String line : lines) {
      List<String> cells = cellsOf(line);
      int index = header.indexOf(column);
      if (header.isEmpty() || cells.isEmpty()) {
        header = cells;
      } else if (index < cells.size() && isNamed(cells, index, row)) {
        found.add(cells.get(index));
      }
    }
    if (found.size() != 1) {
      throw failure(row, column, "expected one cell, found " + found.size());
    }
    return found.get(0);
  }

  private static boolean isNamed(List<String> cells, int before, String row) {
    for (int count = 1; count <= before; count++) {
      if (String.join(", ", cells.subList(0, count)).equals(row)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> cellsOf(String line) {
    return line.startsWith("|")
        ? Stream.of(line.split("\\|", -1)).skip(1).map(String::strip).toList()
        : List.of();
  }

  private IllegalStateException failure(String row, String column, String problem) {
    return new IllegalStateException(
        String.format("%s, row \"%s\", column \"%s\": %s", place, row, column, problem));
  }
}
