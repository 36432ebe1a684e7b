package dev.qwsnm.benchmarks;

import dev.qwsnm.benchmarks.Manual.Figure;

/** Holds results against the manual's figures, and prints both. A NaN misses every bound. */
final class Scores {
  private enum Better {
    HIGHER,
    LOWER,
    NEITHER
  }

  /** A kind of figure, with its slack: how much worse a result may be, as a factor and a margin. */
  enum Kind {
    /** Covers the manual's rounding, and the order of sums in vectors of another width. */
    PSNR(Better.HIGHER, 1, 0.02, 2),
    SSIM(Better.HIGHER, 1, 0.0005, 4),
    /** The difference of two PSNRs, each of which was rounded. */
    LOSS(Better.LOWER, 1, 0.03, 2),
    LEAD(Better.HIGHER, 1, 0.03, 2),
    /** Tiled against whole, in dB. */
    SEAM(Better.LOWER, 1, 0.01, 3),
    /** The blind search is chaotic: a difference in the last bit can lead to another kernel. */
    BLIND_PSNR(Better.HIGHER, 1, 0.06, 2),
    BLIND_LOSS(Better.LOWER, 1, 0.12, 2),
    BLIND_GAIN(Better.HIGHER, 1, 0.15, 2),
    /** A limit that the manual promises, rather than a measurement. */
    PROMISE(Better.HIGHER, 1, 0, 2),
    SIGMA(Better.NEITHER, 1, 0.1, 1),
    /** The change of a picture's mean, in percent. */
    DRIFT(Better.LOWER, 1, 0.02, 2),
    /** A share of drawn cases in percent. A case near a limit may fall on either side of it. */
    FAILURES(Better.LOWER, 1, 0.7, 1),
    WARNINGS(Better.NEITHER, 1, 0, 0),
    SUCCESSES(Better.HIGHER, 1, 0, 0),
    MEMORY(Better.LOWER, 1.05, 0, 2),
    TIME(Better.LOWER, 1.3, 0, 2),
    /** The manual gives the range of several runs, which holds some of the machine's noise. */
    TIME_RANGE(Better.LOWER, 1.2, 0, 2),
    /** The blind search on T's own picture, straight after T, is to stay close to it. */
    SEARCH_TIME(Better.LOWER, 1.08, 0, 2),
    /** Shares in percent. The simulated one varies less, as its threads only wait. */
    THROUGHPUT(Better.HIGHER, 1, 8, 0),
    SIMULATED_LOAD(Better.HIGHER, 1, 4, 0);

    private final Better better;
    private final double factor;
    private final double margin;
    private final int decimals;

    Kind(Better better, double factor, double margin, int decimals) {
      this.better = better;
      this.factor = factor;
      this.margin = margin;
      this.decimals = decimals;
    }

    private String format(double value) {
      return value == Double.POSITIVE_INFINITY
          ? "unchanged"
          : String.format("%." + decimals + "f", value);
    }

    private String format(double least, double most) {
      return least == most ? format(least) : format(least) + " to " + format(most);
    }
  }

  private final Manual manual;
  private boolean started;
  private boolean allMet = true;

  Scores(Manual manual) {
    this.manual = manual;
  }

  /** Holds a result against a cell of the manual. */
  void check(String row, String column, Kind kind, double result) {
    check(label(row, column), manual.figure(row, column), kind, result);
  }

  void check(String measure, Figure figure, Kind kind, double result) {
    double floor = figure.least() / kind.factor - kind.margin;
    double ceiling = figure.most() * kind.factor + kind.margin;
    boolean met =
        switch (kind.better) {
          case HIGHER -> result >= floor;
          case LOWER -> result <= ceiling;
          case NEITHER -> result >= floor && result <= ceiling;
        };
    String bound =
        switch (kind.better) {
          case HIGHER -> "at least " + kind.format(floor);
          case LOWER -> "at most " + kind.format(ceiling);
          case NEITHER -> kind.format(floor, ceiling);
        };
    if (!met) {
      bound += ", MISSED";
    } else if (kind != Kind.PROMISE && (result < floor || result > ceiling)) {
      bound += ", BETTER: update the manual";
    }
    allMet &= met;
    print(measure, kind.format(result), kind.format(figure.least(), figure.most()), bound);
  }

  /** Checks a result if the manual has a figure for the settings that gave it, or reports it. */
  void checkIf(boolean published, String row, String column, Kind kind, double result) {
    if (published) {
      check(row, column, kind, result);
    } else {
      report(label(row, column), kind, result);
    }
  }

  /** Holds how far one column of a row is behind another, lest only the other one improve. */
  void checkLoss(String row, String column, String rival, double loss) {
    Figure figure = manual.figure(row, rival).minus(manual.figure(row, column));
    check(row + ": " + column + " behind " + rival, figure, Kind.LOSS, loss);
  }

  /** Holds how far one column of a row is ahead of another. */
  void checkLead(String row, String column, String rival, double lead) {
    Figure figure = manual.figure(row, column).minus(manual.figure(row, rival));
    check(row + ": " + column + " ahead of " + rival, figure, Kind.LEAD, lead);
  }

  void report(String measure, Kind kind, double result) {
    print(measure, kind.format(result), "none", "only reported");
  }

  private static String label(String row, String column) {
    return column.equals("Result") ? row : row + ": " + column;
  }

  private void print(String measure, String result, String figure, String bound) {
    if (!started) {
      System.out.println("| Measure | Result | Manual | Bound |\n|---|---|---|---|");
      started = true;
    }
    System.out.printf("| %s | %s | %s | %s |%n", measure, result, figure, bound);
  }

  /** A run that measured nothing fails too, as its selection was mistyped. */
  int exitCode() {
    if (!started) {
      System.err.println("Nothing was measured: no row matches the options.");
    }
    return started && allMet ? 0 : 1;
  }
}
