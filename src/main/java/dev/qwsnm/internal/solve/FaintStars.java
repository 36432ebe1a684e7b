package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives faint stars their light back. In a sky, a patch with one has no like among its neighbours,
 * so shrinkage takes much of it for noise. Here a matched filter finds it in the data.
 */
final class FaintStars {
  /** A star stands so many deviations of the matched filter over the sky around it. */
  private static final double DETECTION = 4;

  /** A Gaussian of about 1.2 pixels. */
  private static final float[] TAPS = {
    0.0149f, 0.0831f, 0.2353f, 0.3334f, 0.2353f, 0.0831f, 0.0149f
  };

  private static final int HALF = TAPS.length / 2;

  /** The deviation of that filter for noise of 1. */
  private static final double FILTERED = 0.236;

  /**
   * A star's light is given back in full up to the first radius, and not at all from the second.
   */
  private static final double CORE = 3;

  private static final int RIM = 5;

  private final Shape shape;
  private final float[] noisy;
  private final float[] result;
  private final NoiseModel noise;
  private final int down;

  private FaintStars(float[] result, Observation data) {
    this.result = result;
    shape = data.shape();
    noisy = data.samples().samples();
    noise = data.noise();
    down = shape.width() * shape.channels();
  }

  /** Corrects the result of a sky in place. */
  static void restore(float[] result, Observation data, Workers workers) {
    FaintStars stars = new FaintStars(result, data);

    int[][] rows = new int[data.shape().height() - 2 * (RIM + HALF)][];
    workers.forEach(
        rows.length,
        (worker, row) -> rows[row] = stars.inRow(row + RIM + HALF, data.trust().unseen()));
    Map<Integer, Double> changes = new HashMap<>();
    Stream.of(rows).flatMapToInt(Arrays::stream).forEach(star -> stars.noteChanges(star, changes));
    changes.forEach((i, change) -> result[i] = (float) (result[i] + change));
  }

  private double sigmaAt(double value) {
    return noise.sigma() * noise.variation().toStabilise(value);
  }

  private int[] inRow(int y, BitSet unseen) {
    int n = shape.channels();
    float[] columns = new float[down];
    for (int tap = 0; tap < TAPS.length; tap++) {
      for (int i = 0, from = (y + tap - HALF) * down; i < down; i++) {
        columns[i] += TAPS[tap] * noisy[from + i];
      }
    }
    IntStream.Builder found = IntStream.builder();
    for (int x = (RIM + HALF) * n; x < down - (RIM + HALF) * n; x++) {
      float matched = 0;
      for (int tap = 0; tap < TAPS.length; tap++) {
        matched += TAPS[tap] * columns[x + (tap - HALF) * n];
      }
      int i = y * down + x;
      float sky =
          (result[i - RIM * n]
                  + result[i + RIM * n]
                  + result[i - RIM * down]
                  + result[i + RIM * down])
              / 4;
      if (matched > sky
          && matched - sky > DETECTION * FILTERED * sigmaAt(sky)
          && !unseen.get(i)
          && isPeak(i, unseen)) {
        found.add(i);
      }
    }
    return found.build().toArray();
  }

  /** Impulses are still in the data, and must not come back. */
  private boolean isPeak(int i, BitSet unseen) {
    int n = shape.channels();
    double own = filtered(i, j -> noisy[j]);
    return IntStream.of(-n, n, -down, down)
            .allMatch(step -> filtered(i + step, j -> noisy[j]) <= own)
        && filtered(i, j -> unseen.get(j) ? 1 : 0) == 0;
  }

  private double filtered(int i, IntToDoubleFunction value) {
    double sum = 0;
    for (int v = 0; v < TAPS.length; v++) {
      for (int u = 0; u < TAPS.length; u++) {
        sum +=
            TAPS[v]
                * TAPS[u]
                * value.applyAsDouble(i + (v - HALF) * down + (u - HALF) * shape.channels());
      }
    }
    return sum;
  }

  private void noteChanges(int star, Map<Integer, Double> changes) {
    for (int v = -RIM; v <= RIM; v++) {
      for (int u = -RIM; u <= RIM; u++) {
        double share = Math.min(1, (RIM - Math.sqrt(u * u + v * v)) / (RIM - CORE));
        int i = star + v * down + u * shape.channels();
        if (share > 0) {
          changes.merge(
              i,
              share * filtered(i, j -> noisy[j] - result[j]),
              (a, b) -> Math.abs(a) > Math.abs(b) ? a : b);
        }
      }
    }
  }
}
