package dev.qwsnm.benchmarks;

/** Prints measures beside their bounds, as the rows of a table. A NaN misses every bound. */
final class Scores {
  private boolean started;
  private boolean allMet = true;

  void atLeast(String measure, double result, double bound) {
    row(measure, result, "at least", bound, result >= bound);
  }

  void atMost(String measure, double result, double bound) {
    row(measure, result, "at most", bound, result <= bound);
  }

  private void row(String measure, double result, String relation, double bound, boolean met) {
    if (!started) {
      System.out.println("| Measure | Result | Bound |\n|---|---|---|");
      started = true;
    }
    allMet &= met;
    System.out.printf(
        "| %s | %.2f | %s %.2f%s |%n", measure, result, relation, bound, met ? "" : ", MISSED");
  }

  int exitCode() {
    return allMet ? 0 : 1;
  }
}
