package dev.qwsnm.internal.plain;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Reads groups as matrices with one patch a row. The entries run [row][column][channel], over all
 * channels or, for {@link Layout#PER_CHANNEL}, over one.
 */
final class Patches {
  private final boolean quaternion;
  private final int channels;

  /** Where each entry lies, from the first sample of the patch's top-left pixel. */
  private final int[] offsets;

  Patches(Shape shape, int patch, Layout layout, int firstChannel) {
    quaternion = layout == Layout.QUATERNION;
    channels = shape.channels();
    int depth = layout == Layout.PER_CHANNEL ? 1 : channels;
    offsets =
        IntStream.range(0, patch * patch)
            .map(pixel -> (pixel / patch * shape.width() + pixel % patch) * channels + firstChannel)
            .flatMap(first -> IntStream.range(first, first + depth))
            .toArray();
  }

  int entries() {
    return offsets.length;
  }

  /** For quaternions, rows end in zeros: the real part of each pixel. */
  float[][] read(float[] image, int... corners) {
    float[][] rows = new float[corners.length][quaternion ? entries() / 3 * 4 : entries()];
    for (int member = 0; member < corners.length; member++) {
      for (int i = 0; i < offsets.length; i++) {
        rows[member][i] = image[corners[member] * channels + offsets[i]];
      }
    }
    return rows;
  }

  static float[] mean(float[][] rows) {
    float[] mean = new float[rows[0].length];
    for (float[] row : rows) {
      Matrices.add(mean, 1, row);
    }
    Matrices.scale(mean, 1f / rows.length);
    return mean;
  }

  static float[][] shift(float[][] rows, float sign, float[] centre) {
    for (float[] row : rows) {
      Matrices.add(row, sign, centre);
    }
    return rows;
  }

  /**
   * Returns the real matrix to decompose. Quaternion patches q are followed by q·i, q·j and q·k, so
   * that each singular value of the quaternion matrix stands four times.
   */
  float[][] realForm(float[][] rows) {
    if (!quaternion) {
      return rows;
    }
    float[][] all = Arrays.copyOf(rows, 4 * rows.length);
    for (int i = rows.length; i < all.length; i++) {
      all[i] = timesUnit(rows[i % rows.length], i / rows.length - 1);
    }
    return all;
  }

  /** For a pure q and the unit e of an axis, q·e = q × e − ⟨q, e⟩. */
  private float[] timesUnit(float[] q, int axis) {
    float[] product = new float[q.length];
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    for (int i = 0; i < entries(); i += 3) {
      product[i + next] = q[i + last];
      product[i + last] = -q[i + next];
      product[entries() + i / 3] = -q[i + axis];
    }
    return product;
  }

  /** Returns how much a group counts, given a rank that is summed over its real form. */
  float weight(double rank) {
    return (float) (1 / Math.sqrt(1 + Math.max(0, rank) / (quaternion ? 4 : 1)));
  }
}
