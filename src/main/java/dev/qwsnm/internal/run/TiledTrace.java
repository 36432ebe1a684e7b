package dev.qwsnm.internal.run;

import java.util.ArrayList;
import java.util.List;

/** Gathers the traces of the tiles into one for the image, which is known only after the last. */
public final class TiledTrace {
  /** For each iteration: the three distances' weighted squares, the weight, and β. */
  private final List<double[]> rows = new ArrayList<>();

  /** Returns the trace for one tile. */
  public Observer.Iterations tile(double weight) {
    return (index, xChange, zChange, residual, beta) -> {
      if (index > rows.size()) {
        rows.add(new double[] {0, 0, 0, 0, beta});
      }
      double[] row = rows.get(index - 1);
      row[0] += weight * xChange * xChange;
      row[1] += weight * zChange * zChange;
      row[2] += weight * residual * residual;
      row[3] += weight;
    };
  }

  public void report(Observer.Iterations trace) {
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      trace.iteration(
          i + 1,
          Math.sqrt(row[0] / row[3]),
          Math.sqrt(row[1] / row[3]),
          Math.sqrt(row[2] / row[3]),
          row[4]);
    }
  }
}
