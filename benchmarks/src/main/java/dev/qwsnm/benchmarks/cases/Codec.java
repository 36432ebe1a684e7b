package dev.qwsnm.benchmarks.cases;

import java.util.Arrays;
import javax.imageio.plugins.jpeg.JPEGQTable;

/**
 * The losses of a block codec. Unlike Java's JPEG writer, it can keep chroma whole, move its grid
 * as a crop does, and behave as a video codec.
 *
 * @param steps of the quantiser, for luma and for chroma
 * @param rounding a coefficient goes up to the next step from this share of it
 * @param softening the Gaussian that hides the edges of the blocks
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Codec(int[][] steps, double rounding, boolean halvesChroma, int shift, double softening) {
  private static final int SIDE = 8;
  private static final float[][] FORWARD = new float[SIDE][SIDE];
  private static final float[][] BACK = new float[SIDE][SIDE];
  private static final double[][] TO_YCC = {
    {0.299, 0.587, 0.114}, {-0.168736, -0.331264, 0.5}, {0.5, -0.418688, -0.081312}
  };
  private static final double[][] TO_RGB = {
    {1, 0, 1.402}, {1, -0.344136, -0.714136}, {1, 1.772, 0}
  };

  static {
    for (int u = 0; u < SIDE; u++) {
      for (int x = 0; x < SIDE; x++) {
        FORWARD[u][x] =
            (float)
                (Math.sqrt((u == 0 ? 1.0 : 2) / SIDE) * Math.cos((x + 0.5) * u * Math.PI / SIDE));
        BACK[x][u] = FORWARD[u][x];
      }
    }
  }

  /** Mostly of quality 70 to 98, and sometimes down to 15. */
  static Codec jpeg(Chance chance) {
    return jpeg(
        (float) (chance.happens(0.88) ? chance.uniform(0.03, 0.6) : chance.between(0.6, 3.3)),
        chance);
  }

  /** Of quality 75 to 97, as cameras save. */
  static Codec fineJpeg(Chance chance) {
    return jpeg((float) chance.uniform(0.06, 0.5), chance);
  }

  private static Codec jpeg(float scale, Chance chance) {
    int[][] steps = {
      JPEGQTable.K1Luminance.getScaledInstance(scale, true).getTable(),
      JPEGQTable.K2Chrominance.getScaledInstance(scale, true).getTable()
    };
    return new Codec(
        steps, 0.5, chance.happens(0.75), chance.happens(0.8) ? 0 : chance.below(SIDE), 0);
  }

  static Codec video(Chance chance) {
    int[] steps = new int[SIDE * SIDE];
    Arrays.fill(steps, (int) chance.between(3, 28));
    return new Codec(
        new int[][] {steps, steps}, chance.uniform(0.6, 0.8), true, 0, chance.uniform(0.3, 0.7));
  }

  Sheet apply(Sheet picture) {
    if (picture.channels() == 1) {
      return coded(picture, steps[0], shift);
    }
    Sheet planes = picture.mixed(TO_YCC);
    return Sheet.stacked(
            coded(planes.channel(0), steps[0], shift),
            chroma(planes.channel(1)),
            chroma(planes.channel(2)))
        .mixed(TO_RGB);
  }

  private Sheet chroma(Sheet plane) {
    return halvesChroma
        ? coded(plane.resized(plane.width() / 2, plane.height() / 2), steps[1], shift / 2)
            .resized(plane.width(), plane.height())
        : coded(plane, steps[1], shift);
  }

  private Sheet coded(Sheet plane, int[] table, int offset) {
    float[][] result = new float[plane.height()][plane.width()];
    float[] block = new float[SIDE * SIDE];
    float[] scratch = new float[SIDE * SIDE];
    for (int top = -offset; top < plane.height(); top += SIDE) {
      for (int left = -offset; left < plane.width(); left += SIDE) {
        for (int i = 0; i < block.length; i++) {
          block[i] = plane.near(left + i % SIDE, top + i / SIDE, 0);
        }
        quantise(block, scratch, table);
        for (int y = Math.max(0, top); y < Math.min(plane.height(), top + SIDE); y++) {
          for (int x = Math.max(0, left); x < Math.min(plane.width(), left + SIDE); x++) {
            result[y][x] = block[(y - top) * SIDE + x - left];
          }
        }
      }
    }
    return softening == 0 ? new Sheet(result) : new Sheet(result).softened(softening);
  }

  private void quantise(float[] block, float[] scratch, int[] table) {
    transformAndTranspose(scratch, block, FORWARD);
    transformAndTranspose(block, scratch, FORWARD);
    for (int i = 0; i < block.length; i++) {
      int level = (int) (Math.abs(block[i]) / table[i] + (i == 0 ? 0.5 : 1 - rounding));
      block[i] = Math.copySign(level * table[i], block[i]);
    }
    transformAndTranspose(scratch, block, BACK);
    transformAndTranspose(block, scratch, BACK);
  }

  private static void transformAndTranspose(float[] to, float[] from, float[][] matrix) {
    for (int u = 0; u < SIDE; u++) {
      for (int y = 0; y < SIDE; y++) {
        float sum = 0;
        for (int x = 0; x < SIDE; x++) {
          sum += matrix[u][x] * from[y * SIDE + x];
        }
        to[u * SIDE + y] = sum;
      }
    }
  }
}
