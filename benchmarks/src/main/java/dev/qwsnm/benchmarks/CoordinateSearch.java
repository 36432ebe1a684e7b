package dev.qwsnm.benchmarks;

import dev.qwsnm.internal.solve.preset.Column;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** Maximises a smooth score by parabolas through the logarithm of one constant at a time. */
final class CoordinateSearch {
  /** The furthest move, in strides. */
  private static final double REACH = 3;

  private final ToDoubleFunction<Column> objective;
  private Column best;
  private double score;

  CoordinateSearch(Column start, ToDoubleFunction<Column> objective) {
    this.objective = objective;
    best = start;
    score = objective.applyAsDouble(start);
  }

  Column best() {
    return best;
  }

  double score() {
    return score;
  }

  /** Visits each constant, then tries the whole sweep's move again, which follows a ridge. */
  void sweep(List<String> free, double stride) {
    for (String constant : free) {
      if (!(best.get(constant) > 0)) {
        throw new IllegalArgumentException(
            constant + " is fitted by its logarithm; start it above 0 with --set");
      }
    }
    Column before = best;
    free.forEach(constant -> improve(constant, stride));
    Map<String, Double> further = new HashMap<>();
    free.forEach(c -> further.put(c, best.get(c) * Math.sqrt(best.get(c) / before.get(c))));
    attempt(best.with(further));
  }

  private void improve(String constant, double stride) {
    Column centre = best;
    DoubleFunction<Column> moved =
        strides -> centre.with(Map.of(constant, centre.get(constant) * Math.exp(strides * stride)));
    double middle = score;
    double up = attempt(moved.apply(1));
    double down = attempt(moved.apply(-1));
    double curvature = 2 * middle - up - down;
    double peak = curvature > 0 ? (up - down) / (2 * curvature) : Math.signum(up - down) * REACH;
    if (Math.abs(peak) > 0.15 && Math.abs(Math.abs(peak) - 1) > 0.15) {
      attempt(moved.apply(Math.max(-REACH, Math.min(REACH, peak))));
    }
  }

  private double attempt(Column candidate) {
    double result = objective.applyAsDouble(candidate);
    if (result > score) {
      best = candidate;
      score = result;
    }
    return result;
  }
}
