package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One thread's share of the pass that finds an image's range and its brightest and darkest blocks.
 */
final class Survey {
  private static final int BLOCK = 4;

  /** A row is taken in runs of so many pixels, whose scratch arrays stay in the first cache. */
  private static final int RUN = 512;

  private static final int BLOCK_ROWS_A_TASK = 8;

  private final Raster image;
  private final int channels;
  private final int blockWidth;
  private final int blockHeight;
  private final float[] run;
  private final float[] sums;
  private final float[] lows;
  private final float[] highs;
  private float brightest = Float.NEGATIVE_INFINITY;
  private float darkest = Float.POSITIVE_INFINITY;

  private Survey(Raster image) {
    this.image = image;
    channels = image.shape().channels();
    blockWidth = Math.min(BLOCK, image.shape().width());
    blockHeight = Math.min(BLOCK, image.shape().height());
    run = new float[Math.min(RUN, image.shape().width()) * channels];
    sums = new float[run.length];
    lows = new float[run.length];
    Arrays.fill(lows, image.samples()[0]);
    highs = lows.clone();
  }

  static Survey of(Raster image, Workers workers) {
    int height = image.shape().height();
    int tasks = Multiples.parts(height, BLOCK * BLOCK_ROWS_A_TASK);
    Survey[] shares = new Survey[Math.min(tasks, workers.count())];
    Arrays.setAll(shares, worker -> new Survey(image));
    workers.forEach(
        tasks,
        (worker, task) -> {
          int first = task * BLOCK * BLOCK_ROWS_A_TASK;
          for (int top = first;
              top < Math.min(height, first + BLOCK * BLOCK_ROWS_A_TASK);
              top += BLOCK) {
            shares[worker].addBlocks(top);
          }
        });
    for (Survey other : shares) {
      shares[0].widen(other.lows, other.lows.length);
      shares[0].widen(other.highs, other.highs.length);
      shares[0].brightest = Math.max(shares[0].brightest, other.brightest);
      shares[0].darkest = Math.min(shares[0].darkest, other.darkest);
    }
    return shares[0];
  }

  /** The last row and column of blocks are moved inwards to keep their size. */
  private void addBlocks(int wantedTop) {
    int width = image.shape().width();
    int top = Math.min(wantedTop, image.shape().height() - blockHeight);
    for (int wanted = 0; wanted < width; wanted += RUN) {
      int left = Math.min(wanted, width - blockWidth);
      int length = Math.min(RUN, width - left) * channels;
      Arrays.fill(sums, 0);
      for (int y = top; y < top + blockHeight; y++) {
        // The JIT vectorises a loop only if all its arrays have one index.
        System.arraycopy(image.samples(), (y * width + left) * channels, run, 0, length);
        add(length);
        widen(run, length);
      }
      findExtremes(length);
    }
  }

  private void add(int length) {
    float share = 1f / BLOCK / BLOCK;
    for (int i = 0; i < length; i++) {
      sums[i] += share * run[i];
    }
  }

  private void widen(float[] values, int length) {
    for (int i = 0; i < length; i++) {
      lows[i] = Math.min(lows[i], values[i]);
      highs[i] = Math.max(highs[i], values[i]);
    }
  }

  private void findExtremes(int length) {
    int span = blockWidth * channels;
    int second = blockWidth > 1 ? channels : 0;
    float most = brightest;
    float least = darkest;
    for (int wanted = 0; wanted < length; wanted += span) {
      int first = Math.min(wanted, length - span);
      for (int i = first; i < first + channels; i++) {
        float sum =
            blockWidth == BLOCK
                ? sums[i] + sums[i + second] + sums[i + 2 * second] + sums[i + 3 * second]
                : narrowSum(i);
        most = sum > most ? sum : most;
        least = sum < least ? sum : least;
      }
    }
    brightest = most;
    darkest = least;
  }

  private float narrowSum(int first) {
    float sum = 0;
    for (int x = 0; x < blockWidth; x++) {
      sum += sums[first + x * channels];
    }
    return sum;
  }

  float lowest() {
    return (float) IntStream.range(0, lows.length).mapToDouble(i -> lows[i]).min().orElseThrow();
  }

  float highest() {
    return (float) IntStream.range(0, highs.length).mapToDouble(i -> highs[i]).max().orElseThrow();
  }

  /** Returns the greatest mean of a channel over a block, or NaN if a sample is no number. */
  double brightest() {
    return mean(brightest);
  }

  double darkest() {
    return mean(darkest);
  }

  private double mean(float sum) {
    return Float.isFinite(lowest()) && Float.isFinite(highest())
        ? (double) sum * BLOCK * BLOCK / blockWidth / blockHeight
        : Double.NaN;
  }
}
