package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.estimate.network.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Noise is what differs between patches that are alike (Colom, Lebrun, Buades and Morel, 2015).
 * Text, weaves and halftones repeat, so they cancel between a block and its twin.
 */
final class Twins {
  /** One block in so many is given a twin. */
  static final int STRIDE = 4;

  private Twins() {}

  /**
   * Returns (block − twin)/√2, in which noise keeps its level. A twin is the nearest block in mean
   * and in luma at the frequencies that are not measured, so its noise at the others is its own.
   */
  static float[][][] differences(Blocks blocks, float[][][] spectra) {
    float[][] axes =
        IntStream.range(0, spectra[0].length)
            .filter(frequency -> !Measures.isMeasured(frequency))
            .mapToObj(frequency -> frequency == 0 ? centredMeans(blocks) : spectra[0][frequency])
            .toArray(float[][]::new);
    float[] norms = new float[blocks.count()];
    Arrays.stream(axes).forEach(axis -> Rows.addProduct(norms, 1, axis, axis));
    int[] twins = new int[(blocks.count() + STRIDE - 1) / STRIDE];
    float[] distances = new float[norms.length];
    float[] key = new float[axes.length];
    for (int i = 0; i < twins.length; i++) {
      for (int axis = 0; axis < axes.length; axis++) {
        key[axis] = -2 * axes[axis][i * STRIDE];
      }
      System.arraycopy(norms, 0, distances, 0, norms.length);
      Rows.addCombination(distances, key, axes);
      twins[i] = nearestApart(blocks, i * STRIDE, distances);
    }
    return Arrays.stream(spectra)
        .map(
            plane -> Arrays.stream(plane).map(row -> lessTwins(row, twins)).toArray(float[][]::new))
        .toArray(float[][][]::new);
  }

  /** The distances are differences of large sums, which the common brightness would swamp. */
  private static float[] centredMeans(Blocks blocks) {
    float[] means = blocks.means().clone();
    Arrays.sort(means);
    float median = means.length == 0 ? 0 : means[means.length / 2];
    for (int i = 0; i < means.length; i++) {
      means[i] = Blocks.SIDE * blocks.scale() * (blocks.means()[i] - median);
    }
    return means;
  }

  /** Returns −1 if every block overlaps the key or touches it, and so may share its noise. */
  private static int nearestApart(Blocks blocks, int key, float[] distances) {
    int width = blocks.width();
    int[] places = blocks.places();
    int reach = (Blocks.SIDE + 2) * blocks.scale();
    int nearest = -1;
    float least = Float.POSITIVE_INFINITY;
    for (int i = 0; i < distances.length; i++) {
      if (distances[i] < least
          && (Math.abs(places[i] / width - places[key] / width) >= reach
              || Math.abs(places[i] % width - places[key] % width) >= reach)) {
        least = distances[i];
        nearest = i;
      }
    }
    return nearest;
  }

  private static float[] lessTwins(float[] row, int[] twins) {
    float[] differences = new float[twins.length];
    for (int i = 0; i < twins.length; i++) {
      float own = row[i * STRIDE];
      differences[i] = twins[i] < 0 ? own : (float) Math.sqrt(0.5) * (own - row[twins[i]]);
    }
    return differences;
  }
}
