package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.estimate.network.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The strength of blocks in four bands of frequencies. Half of the frequencies rank the blocks from
 * quiet to busy, and the other half is measured. So the quietest blocks are not those whose noise
 * is weak by chance.
 */
final class Measures {
  static final int BANDS = 4;

  /** The rows of a table. The first are the power in luma's bands, from low to high. */
  static final int CHROMA_POWER = BANDS;

  /** The power that stripes raise, along the rows and then along the columns. */
  static final int STRIPE_POWER = 2 * BANDS;

  /** The mean magnitude in luma's bands. Beside the power, it tells noise from sparse detail. */
  static final int MAGNITUDE = STRIPE_POWER + 2;

  static final int ROWS = MAGNITUDE + BANDS;

  private static final double[] BAND_EDGES = {2.5, 4.6, 6.5};
  private static final int FREQUENCIES = Blocks.SIDE * Blocks.SIDE;

  private final float[][] table;
  private final int stride;
  private final int[] quietFirst;

  /**
   * Takes DCTs by plane, frequency and block. A grey picture has its luma for chroma.
   *
   * @param stride entry i stands for block i·stride
   */
  Measures(float[][][] spectra, int stride) {
    this.stride = stride;
    int count = spectra[0][0].length;
    table = new float[ROWS][count];
    float[] busyness = new float[count];
    int[] sizes = new int[BANDS];
    IntStream.range(1, FREQUENCIES).filter(Measures::isMeasured).forEach(f -> sizes[band(f)]++);
    for (int f = 1; f < FREQUENCIES; f++) {
      if (isMeasured(f)) {
        measure(spectra, f, 1f / sizes[band(f)]);
      } else {
        for (float[][] plane : spectra) {
          Rows.addProduct(busyness, 1, plane[f], plane[f]);
        }
      }
    }
    long[] ranks = new long[count];
    Arrays.setAll(ranks, i -> (long) Float.floatToIntBits(busyness[i]) << 32 | i);
    Arrays.sort(ranks);
    quietFirst = Arrays.stream(ranks).mapToInt(rank -> (int) rank).toArray();
  }

  /**
   * The halves are a chessboard of 2×2 frequencies. With single ones, a half would hold only what
   * is even about the block's middle, and be blind to an edge there.
   */
  static boolean isMeasured(int frequency) {
    return (frequency % Blocks.SIDE / 2 + frequency / Blocks.SIDE / 2) % 2 == 1;
  }

  private static int band(int frequency) {
    double radius = Math.hypot(frequency % Blocks.SIDE, Math.floorDiv(frequency, Blocks.SIDE));
    return (int) Arrays.stream(BAND_EDGES).filter(edge -> radius > edge).count();
  }

  private void measure(float[][][] spectra, int f, float weight) {
    float[] luma = spectra[0][f];
    int band = band(f);
    Rows.addProduct(table[band], weight, luma, luma);
    Rows.addMagnitude(table[MAGNITUDE + band], weight, luma);
    for (int plane = 1; plane <= 2; plane++) {
      float[] chroma = spectra[plane % spectra.length][f];
      Rows.addProduct(table[CHROMA_POWER + band], weight / 2, chroma, chroma);
    }
    if (band > 0 && (f % Blocks.SIDE == 0 || f < Blocks.SIDE)) {
      Rows.addProduct(table[STRIPE_POWER + (f < Blocks.SIDE ? 1 : 0)], 1f / 3, luma, luma);
    }
  }

  /** Returns the entries of each part from quiet to busy, given the part of every block. */
  int[][] ranked(int[] partOfBlock, int parts) {
    int[] sizes = new int[parts];
    for (int entry : quietFirst) {
      sizes[partOfBlock[entry * stride]]++;
    }
    int[][] ranked = new int[parts][];
    Arrays.setAll(ranked, part -> new int[sizes[part]]);
    Arrays.fill(sizes, 0);
    for (int entry : quietFirst) {
      int part = partOfBlock[entry * stride];
      ranked[part][sizes[part]++] = entry;
    }
    return ranked;
  }

  /** Returns the mean of each row over some entries, or zeros if there are none. */
  double[] means(int[] entries) {
    return Arrays.stream(table).mapToDouble(row -> mean(row, entries)).toArray();
  }

  static double mean(float[] row, int[] entries) {
    double sum = 0;
    for (int entry : entries) {
      sum += row[entry];
    }
    return sum / Math.max(1, entries.length);
  }
}
