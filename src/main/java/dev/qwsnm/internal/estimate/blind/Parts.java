package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.model.Observation;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the parts of a picture that a blur is read from, so that the cost does not grow with it.
 */
record Parts(Observation picture) {
  private static final int CANDIDATES_A_SIDE = 7;
  private static final int PROBES_A_SIDE = 24;

  /** Returns the square with the strongest edges, as they show through a blur. */
  Region strongest(int side) {
    return best(picture.frame(), side, 4, false);
  }

  /**
   * Returns the square with the finest detail in each cell of a grid, which is where a sharp
   * subject would be.
   */
  List<Region> finest(int side, int mostCellsASide) {
    Region frame = picture.frame();
    int columns = Math.max(1, Math.min(mostCellsASide, frame.width() / side));
    int rows = Math.max(1, Math.min(mostCellsASide, frame.height() / side));
    return IntStream.range(0, columns * rows)
        .mapToObj(
            i ->
                new Region(
                    frame.left() + i % columns * frame.width() / columns,
                    frame.top() + i / columns * frame.height() / rows,
                    frame.width() / columns,
                    frame.height() / rows))
        .map(cell -> best(cell, side, 1, true))
        .toList();
  }

  private Region best(Region within, int side, int step, boolean peaks) {
    int width = Math.min(side, within.width());
    int height = Math.min(side, within.height());
    Region best = new Region(within.left(), within.top(), width, height);
    double most = -1;
    for (int i = 0; i < CANDIDATES_A_SIDE * CANDIDATES_A_SIDE; i++) {
      Region candidate =
          new Region(
              within.left()
                  + i % CANDIDATES_A_SIDE * (within.width() - width) / (CANDIDATES_A_SIDE - 1),
              within.top()
                  + i / CANDIDATES_A_SIDE * (within.height() - height) / (CANDIDATES_A_SIDE - 1),
              width,
              height);
      double texture = texture(candidate, step, peaks);
      if (texture > most) {
        most = texture;
        best = candidate;
      }
    }
    return best;
  }

  /** Edges must run both ways to show a kernel, so the two directions are multiplied. */
  private double texture(Region region, int step, boolean peaks) {
    int n = picture.shape().channels();
    int line = picture.shape().width() * n;
    float[] samples = picture.samples().samples();
    double across = 0;
    double down = 0;
    int usable = 0;
    for (int probe = 0; probe < PROBES_A_SIDE * PROBES_A_SIDE; probe++) {
      int x =
          region.left()
              + step
              + probe % PROBES_A_SIDE * (region.width() - 2 * step) / PROBES_A_SIDE;
      int y =
          region.top()
              + step
              + probe / PROBES_A_SIDE * (region.height() - 2 * step) / PROBES_A_SIDE;
      int at = y * line + x * n + n / 2;
      if (samples[at] < picture.trust().ceiling() && !picture.trust().unseen().get(at)) {
        across += bend(samples, at, step * n, peaks);
        down += bend(samples, at, step * line, peaks);
        usable++;
      }
    }
    return Math.sqrt(across * down) * Math.pow((double) usable / PROBES_A_SIDE / PROBES_A_SIDE, 4);
  }

  private static double bend(float[] samples, int at, int step, boolean peaks) {
    double bend =
        peaks
            ? 2.0 * samples[at] - samples[at - step] - samples[at + step]
            : (double) samples[at + step] - samples[at - step];
    return peaks ? bend * bend : Math.abs(bend);
  }

  Luma luma(Region region) {
    return Luma.of(picture.tile(region, 1));
  }
}
