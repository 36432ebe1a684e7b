package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Opponent;
import dev.qwsnm.internal.model.Brightness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One block of 8×8 cells of an image, on the scale where white is 255.
 *
 * @param power the squared DCT coefficients, as [opponent plane][v][u]
 * @param clipped the share of its samples at the image's least or greatest value
 * @param drawn whether it has strong edges between areas of one exact value, as text has
 * @param channels empty unless its cells are pixels
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record BlockSpectrum(
    int left,
    int top,
    float[][] power,
    double clipped,
    boolean drawn,
    List<BlockSpectrum.Channel> channels) {
  static final int SIDE = 8;

  /** The orthonormal DCT-II, as [frequency][position]. */
  private static final float[] BASIS = new float[SIDE * SIDE];

  // Blocks are chosen by other frequencies than those measured, so that the choice is no bias.
  private static final int[] JUDGED =
      FlatBlocks.indices((u, v) -> u + v < 4 || u + v == 5 || u + v == 7);
  private static final int[] MIDDLE = FlatBlocks.indices((u, v) -> u + v == 4 || u + v == 6);
  private static final int[] HIGH = FlatBlocks.indices((u, v) -> u + v >= 8);

  static {
    for (int i = 0; i < BASIS.length; i++) {
      BASIS[i] =
          (float)
              (Math.sqrt((i < SIDE ? 1.0 : 2.0) / SIDE)
                  * Math.cos(Math.PI * (i % SIDE + 0.5) * Math.floorDiv(i, SIDE) / SIDE));
    }
  }

  /**
   * One channel of a block: its mean, and its power in three bands.
   *
   * @param floored whether any sample has the image's least value
   * @param capped the same for the greatest
   */
  record Channel(
      double mean, double judged, double middle, double high, boolean floored, boolean capped) {}

  /**
   * Returns null for a block that is left out, or of one exact colour, as a frame or a mask is.
   *
   * @param square scratch space for the block's samples
   */
  static @Nullable BlockSpectrum read(
      BlockSource image, int left, int top, int scale, float[] square) {
    int n = image.shape().channels();
    int reach = SIDE * scale;
    if (!image.read(left, top, reach, square)
        || Arrays.equals(square, 0, square.length - n, square, n, square.length)) {
      return null;
    }
    int[] floored = new int[n];
    int[] capped = new int[n];
    countEnds(square, image.brightness(), floored, capped);
    boolean drawn = scale == 1 && isDrawn(square, n, image.gain());
    Curve curve = image.curve();
    for (int i = 0; curve != null && i < square.length; i++) {
      square[i] = curve.at(square[i]);
    }
    float[][] planes = new float[n][];
    List<Channel> channels = new ArrayList<>(n);
    double gain = image.gain() / scale;
    for (int c = 0; c < n; c++) {
      planes[c] = transformAndTranspose(transformAndTranspose(cells(square, scale, c, n, gain)));
      if (scale == 1) {
        channels.add(
            new Channel(
                planes[c][0] / SIDE,
                meanSquare(planes[c], JUDGED),
                meanSquare(planes[c], MIDDLE),
                meanSquare(planes[c], HIGH),
                floored[c] > 0,
                capped[c] > 0));
      }
    }
    double clipped =
        (double) (Arrays.stream(floored).sum() + Arrays.stream(capped).sum()) / square.length;
    return new BlockSpectrum(left, top, opponentPower(planes), clipped, drawn, channels);
  }

  private static void countEnds(float[] square, Brightness range, int[] floored, int[] capped) {
    float lowest = range.lowest();
    float highest = range.highest();
    for (int c = 0; c < floored.length; c++) {
      int low = 0;
      int high = 0;
      for (int i = c; i < square.length; i += floored.length) {
        low += square[i] == lowest ? 1 : 0;
        high += square[i] == highest ? 1 : 0;
      }
      floored[c] = low;
      capped[c] = highest == lowest ? 0 : high;
    }
  }

  private static boolean isDrawn(float[] square, int n, double gain) {
    int level = 0;
    float steepest = 0;
    for (int i = 0; i < square.length - (SIDE + 1) * n; i++) {
      float step = Math.abs(square[i + n] - square[i]) + Math.abs(square[i + SIDE * n] - square[i]);
      level += step == 0 ? 1 : 0;
      steepest = step > steepest ? step : steepest;
    }
    return level > square.length / 5 && steepest * gain > 30;
  }

  private static float[] cells(float[] square, int scale, int channel, int n, double gain) {
    float[] cells = new float[SIDE * SIDE];
    int at = channel;
    for (int y = 0; y < SIDE * scale; y++) {
      for (int cell = y / scale * SIDE, end = cell + SIDE; cell < end; cell++) {
        double sum = square[at];
        for (int i = n; i < scale * n; i += n) {
          sum += square[at + i];
        }
        at += scale * n;
        cells[cell] += (float) (gain * sum);
      }
    }
    return cells;
  }

  private static double meanSquare(float[] coefficients, int[] indices) {
    float sum = 0;
    for (int index : indices) {
      sum += coefficients[index] * coefficients[index];
    }
    return sum / indices.length;
  }

  /** Returns a value of the DCT's basis. */
  static double cosine(int frequency, int position) {
    return BASIS[frequency * SIDE + position];
  }

  private static float[][] opponentPower(float[][] planes) {
    for (int i = 0; planes.length == 3 && i < SIDE * SIDE; i++) {
      float red = planes[0][i];
      float green = planes[1][i];
      planes[0][i] = Opponent.luma(red, green, planes[2][i]);
      planes[1][i] = Opponent.redGreen(red, green);
      planes[2][i] = Opponent.yellowBlue(red, green, planes[2][i]);
    }
    for (float[] plane : planes) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] *= plane[i];
      }
    }
    return planes;
  }

  /** The even frequencies see the sums of mirrored samples, and the odd ones their differences. */
  private static float[] transformAndTranspose(float[] values) {
    float[] result = new float[SIDE * SIDE];
    for (int row = 0, at = 0; row < SIDE; row++, at += SIDE) {
      for (int parity = 0; parity < 2; parity++) {
        float sign = 1 - 2 * parity;
        float first = values[at] + sign * values[at + 7];
        float second = values[at + 1] + sign * values[at + 6];
        float third = values[at + 2] + sign * values[at + 5];
        float fourth = values[at + 3] + sign * values[at + 4];
        for (int u = parity * SIDE; u < SIDE * SIDE; u += 2 * SIDE) {
          result[u + row] =
              BASIS[u] * first
                  + BASIS[u + 1] * second
                  + BASIS[u + 2] * third
                  + BASIS[u + 3] * fourth;
        }
      }
    }
    return result;
  }

  /** Returns the mean power of a plane at some frequencies. */
  double power(int plane, int[] indices) {
    float sum = 0;
    for (int index : indices) {
      sum += power[plane][index];
    }
    return sum / indices.length;
  }

  /**
   * Returns the block with its channels' power scaled to that of chroma, which holds little of the
   * scene.
   */
  BlockSpectrum byChroma() {
    double middleShare = (power(1, MIDDLE) + power(2, MIDDLE)) / 2 / (middle() + Float.MIN_NORMAL);
    double highShare = (power(1, HIGH) + power(2, HIGH)) / 2 / (high() + Float.MIN_NORMAL);
    return new BlockSpectrum(
        left,
        top,
        power,
        clipped,
        drawn,
        channels.stream()
            .map(
                c ->
                    new Channel(
                        c.mean,
                        c.judged,
                        middleShare * c.middle,
                        highShare * c.high,
                        c.floored,
                        c.capped))
            .toList());
  }

  double middle() {
    return channels.size() == 1
        ? channels.get(0).middle
        : (channels.get(0).middle + channels.get(1).middle + channels.get(2).middle) / 3;
  }

  double high() {
    return channels.size() == 1
        ? channels.get(0).high
        : (channels.get(0).high + channels.get(1).high + channels.get(2).high) / 3;
  }
}
