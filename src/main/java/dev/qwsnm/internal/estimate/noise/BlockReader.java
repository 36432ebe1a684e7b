package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.estimate.network.Rows;
import dev.qwsnm.internal.model.Holes;
import dev.qwsnm.internal.model.Scene;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Reads blocks of 8×8 cells from a picture. What it reads owes nothing to the picture's units or
 * offset.
 *
 * @param guessed the pixels that hold a smooth guess, and so have no noise
 * @param lowest the value that reads as 0
 * @param range the difference that reads as 1
 */
record BlockReader(Raster image, BitSet guessed, float lowest, double range) {
  private static final int SIDE = Blocks.SIDE;
  private static final double MOST_GUESSED = 0.6;
  private static final int CACHED_BLOCKS = 64;

  /** Reads a picture with a smooth guess in place of each impulse. */
  static BlockReader of(Scene scene, BitSet impulses) {
    Raster image = scene.samples();
    if (!impulses.isEmpty()) {
      image = image.copy(image.all(), 1);
      Holes.fill(image, impulses);
    }
    float lowest = scene.brightness().lowest();
    return new BlockReader(
        image, scene.hidden(), lowest, (double) scene.brightness().highest() - lowest);
  }

  /**
   * Returns the first pixels of blocks that are spread at random over the picture, in raster order.
   * Blocks of one exact colour, and those that are mostly guessed, are left out.
   *
   * @param scale the side of a cell in pixels: 1, 2 or 4
   */
  int[] places(int scale, int most) {
    Shape shape = image.shape();
    int reach = SIDE * scale;
    int across = Math.max(0, shape.width() - reach + 1);
    long all = (long) across * Math.max(0, shape.height() - reach + 1);
    long count = Math.min(most, all);
    SplittableRandom random = new SplittableRandom(scale);
    return IntStream.range(0, (int) count)
        .map(i -> (int) random.nextLong(i * all / count, (i + 1) * all / count))
        .map(place -> place / across * shape.width() + place % across)
        .filter(pixel -> guessedShare(pixel, reach) <= MOST_GUESSED && varies(pixel, reach))
        .toArray();
  }

  private double guessedShare(int first, int reach) {
    int count = 0;
    for (int y = 0; y < reach && !guessed.isEmpty(); y++) {
      int pixel = first + y * image.shape().width();
      count += guessed.get(pixel, pixel + reach).cardinality();
    }
    return (double) count / reach / reach;
  }

  private boolean varies(int first, int reach) {
    int n = image.shape().channels();
    float[] samples = image.samples();
    for (int y = 0; y < reach; y++) {
      int row = (first + y * image.shape().width()) * n;
      for (int i = 0; i < reach * n; i++) {
        if (samples[row + i] != samples[first * n + i % n]) {
          return true;
        }
      }
    }
    return false;
  }

  /** A cell is scaled so that white noise has the same deviation at every scale. */
  Blocks read(int scale, int[] places) {
    int n = image.shape().channels();
    int[] starts = Arrays.stream(places).map(pixel -> pixel * n).toArray();
    double[] gains = new double[places.length];
    Arrays.setAll(
        gains, i -> 1 / (range * scale * Math.sqrt(1 - guessedShare(places[i], SIDE * scale))));
    float[][][] planes = new float[n][SIDE * SIDE][places.length];
    float[] means = new float[places.length];
    float[] clipped = new float[places.length];
    for (int from = 0; from < places.length; from += CACHED_BLOCKS) {
      for (int cell = 0; cell < SIDE * SIDE * n; cell++) {
        int offset = (cell / n / SIDE * image.shape().width() + cell / n % SIDE) * scale * n;
        sumCell(planes[cell % n][cell / n], from, starts, offset, cell % n, scale, gains);
      }
    }
    for (int k = 0; k < SIDE; k++) {
      countClipped(clipped, starts, k * scale * (image.shape().width() + 1) * n + k % n, 1f / SIDE);
    }
    for (int channel = 0; channel < n; channel++) {
      float[] rise = centre(planes[channel]);
      for (int i = 0; i < means.length; i++) {
        double first = (double) image.samples()[starts[i] + channel] - lowest;
        means[i] += (float) ((first + rise[i] / gains[i] / scale / scale) / range / n);
      }
    }
    for (int cell = 0; n == 3 && cell < SIDE * SIDE; cell++) {
      toOpponent(planes[0][cell], planes[1][cell], planes[2][cell]);
    }
    return new Blocks(scale, image.shape().width(), places, means, clipped, planes);
  }

  /** A sample is taken less the block's first of its channel, so an offset costs no precision. */
  private void sumCell(
      float[] cell, int from, int[] starts, int offset, int channel, int scale, double[] gains) {
    float[] samples = image.samples();
    int n = image.shape().channels();
    int line = image.shape().width() * n;
    for (int i = from; i < Math.min(cell.length, from + CACHED_BLOCKS); i++) {
      int at = starts[i] + channel + offset;
      double sum =
          scale == 1
              ? samples[at]
              : scale == 2
                  ? sumFour(at, n, line)
                  : sumFour(at, n, line)
                      + sumFour(at + 2 * n, n, line)
                      + sumFour(at + 2 * line, n, line)
                      + sumFour(at + 2 * (n + line), n, line);
      cell[i] = (float) (gains[i] * (sum - (double) scale * scale * samples[starts[i] + channel]));
    }
  }

  private double sumFour(int at, int across, int down) {
    float[] samples = image.samples();
    return (double) samples[at]
        + samples[at + across]
        + samples[at + down]
        + samples[at + down + across];
  }

  private void countClipped(float[] clipped, int[] starts, int offset, float share) {
    float highest = (float) (lowest + range);
    for (int i = 0; i < clipped.length; i++) {
      float sample = image.samples()[starts[i] + offset];
      clipped[i] += sample == lowest || sample == highest ? share : 0;
    }
  }

  /** Takes each block's mean from its cells, and returns the means. */
  private static float[] centre(float[][] cells) {
    float[] mean = new float[cells[0].length];
    Arrays.stream(cells).forEach(cell -> Rows.add(mean, 1f / cells.length, cell));
    Arrays.stream(cells).forEach(cell -> Rows.add(cell, -1, mean));
    return mean;
  }

  /** Turns red, green and blue into luma and two planes of chroma, by an orthonormal matrix. */
  private static void toOpponent(float[] a, float[] b, float[] c) {
    for (int i = 0; i < a.length; i++) {
      float red = a[i];
      float green = b[i];
      float blue = c[i];
      a[i] = (float) (1 / Math.sqrt(3)) * (red + green + blue);
      b[i] = (float) Math.sqrt(0.5) * (red - blue);
      c[i] = (float) (1 / Math.sqrt(6)) * (red - 2 * green + blue);
    }
  }
}
