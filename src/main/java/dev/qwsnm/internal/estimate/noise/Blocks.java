package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.estimate.network.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Blocks of 8×8 cells from one picture. The last index of every array is the block.
 *
 * @param scale the side of a cell in pixels
 * @param width that of the picture
 * @param places each block's first pixel
 * @param means from 0 at the picture's least sample to 1 at its greatest
 * @param clipped the share of a block's samples that are the least or the greatest
 * @param cells by opponent plane and then by cell, less the block's mean
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Blocks(
    int scale, int width, int[] places, float[] means, float[] clipped, float[][][] cells) {
  static final int SIDE = 8;

  private static final float[][] COSINES = new float[SIDE][SIDE];

  static {
    for (int u = 0; u < SIDE; u++) {
      for (int x = 0; x < SIDE; x++) {
        COSINES[u][x] =
            (float)
                (Math.sqrt((u == 0 ? 1.0 : 2) / SIDE) * Math.cos((x + 0.5) * u * Math.PI / SIDE));
      }
    }
  }

  int count() {
    return places.length;
  }

  /**
   * Returns the orthonormal DCT, by plane and then by 8·v + u for the frequencies (u, v). It takes
   * the place of the cells.
   */
  float[][][] transformInPlace() {
    float[][] line = new float[SIDE][count()];
    for (float[][] plane : cells) {
      for (int i = 0; i < 2 * SIDE; i++) {
        int first = i < SIDE ? i * SIDE : i - SIDE;
        int step = i < SIDE ? 1 : SIDE;
        for (int k = 0; k < SIDE; k++) {
          float[] spare = line[k];
          line[k] = plane[first + k * step];
          plane[first + k * step] = spare;
        }
        for (int u = 0; u < SIDE; u++) {
          Arrays.fill(plane[first + u * step], 0);
          Rows.addCombination(plane[first + u * step], COSINES[u], line);
        }
      }
    }
    return cells;
  }

  /** Returns the skewness of each block's luma. Stars and single photons raise it. */
  float[] skews() {
    float[] second = new float[count()];
    float[] third = new float[count()];
    for (float[] cell : cells[0]) {
      float[] square = new float[count()];
      Rows.addProduct(square, 1, cell, cell);
      Rows.addProduct(second, 1f / SIDE / SIDE, cell, cell);
      Rows.addProduct(third, 1f / SIDE / SIDE, square, cell);
    }
    for (int i = 0; i < third.length; i++) {
      third[i] = second[i] > 1e-24 ? (float) (third[i] / Math.sqrt(second[i]) / second[i]) : 0;
    }
    return third;
  }

  /** Returns the share of each block's cells that equal the next. Noise leaves few such pairs. */
  float[] ties() {
    float[] ties = new float[count()];
    for (int cell = 1; cell < SIDE * SIDE; cell += 2) {
      countTies(ties, cells[0][cell - 1], cells[0][cell]);
    }
    return ties;
  }

  private static void countTies(float[] ties, float[] a, float[] b) {
    for (int i = 0; i < ties.length; i++) {
      ties[i] += Math.abs(a[i] - b[i]) < 2e-7f ? 2f / SIDE / SIDE : 0;
    }
  }

  /**
   * Returns how far the steps between columns, or rows, gather at one phase of a grid of 8 pixels,
   * as a codec's blocks make them. It is the logarithm of the strongest phase over the median one.
   */
  double gridStrength(boolean columns) {
    double[] phases = new double[SIDE];
    float[][] steps = new float[SIDE - 1][count()];
    for (int cell = 0; cell < SIDE * (SIDE - 1); cell++) {
      int step = cell / SIDE;
      int from = columns ? cell % SIDE * SIDE + step : cell;
      float[][] pair = {cells[0][from], cells[0][from + (columns ? 1 : SIDE)]};
      Rows.addMagnitude(steps[step], 1, Rows.combination(new float[] {1, -1}, pair));
    }
    float[] totals = Rows.combination(new float[] {1, 1, 1, 1, 1, 1, 1}, steps);
    double[] counts = new double[SIDE];
    for (int i = 0; i < count(); i++) {
      int start = columns ? places[i] % width : places[i] / width;
      for (int step = 0; step < SIDE - 1 && totals[i] > 0; step++) {
        phases[(start + step) % SIDE] += steps[step][i] / totals[i];
        counts[(start + step) % SIDE]++;
      }
    }
    double[] sorted =
        IntStream.range(0, SIDE)
            .mapToDouble(phase -> (phases[phase] + 1) / (counts[phase] + SIDE))
            .sorted()
            .toArray();
    return Math.log(sorted[SIDE - 1] / sorted[SIDE / 2]);
  }
}
