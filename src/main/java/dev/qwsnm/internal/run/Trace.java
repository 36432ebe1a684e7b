package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.Tracer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Measures how the iterates move. An iteration is reported once the last tile has made it. */
final class Trace {
  private final Optional<Observer.Iterations> listener;
  private final double unit;
  private int tilesLeft;

  /** For each iteration: the weighted squares of the three distances, and the weight. */
  private final List<double[]> sums = new ArrayList<>();

  /** The unit is the value on the 0–255 scale of a sample of 1. */
  Trace(Optional<Observer.Iterations> listener, double unit, int tiles) {
    this.listener = listener;
    this.unit = unit;
    tilesLeft = tiles;
  }

  /** Returns the tracer of the next tile, whose iterates both begin at an image. */
  Tracer ofTile(Workspace work, Buffer start, double weight) {
    if (listener.isEmpty()) {
      return Tracer.NONE;
    }
    tilesLeft--;
    Buffer lastX = work.allocate();
    Buffer lastZ = work.allocate();
    work.copy(lastX, start);
    work.copy(lastZ, start);
    AtomicInteger count = new AtomicInteger();
    return (x, z, beta) -> {
      double[] distances = {
        squaredDistance(work, lastX, x, lastX),
        squaredDistance(work, lastX, z, lastZ),
        squaredDistance(work, lastX, x, z)
      };
      work.copy(lastX, x);
      work.copy(lastZ, z);
      if (count.get() == sums.size()) {
        sums.add(new double[4]);
      }
      double[] row = sums.get(count.getAndIncrement());
      row[3] += weight;
      for (int i = 0; i < distances.length; i++) {
        row[i] += weight * distances[i] / work.shape().samples();
        distances[i] = unit * Math.sqrt(row[i] / row[3]);
      }
      if (tilesLeft == 0) {
        listener.get().iteration(count.get(), distances[0], distances[1], distances[2], beta);
      }
    };
  }

  private static double squaredDistance(Workspace work, Buffer scratch, Buffer a, Buffer b) {
    work.combine(scratch, 1, a, -1, b);
    return work.dot(scratch, scratch);
  }
}
