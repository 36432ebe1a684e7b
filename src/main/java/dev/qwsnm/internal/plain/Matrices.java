package dev.qwsnm.internal.plain;

import java.util.stream.IntStream;

/**
 * Matrices as arrays of rows. Inner loops run along rows by one index, which the JIT vectorises.
 */
final class Matrices {
  private Matrices() {}

  /** Adds Σ weights[k]·rows[k], over k below {@code count}, to a row from a column on. */
  private static void addRows(float[] sum, int from, float[] weights, float[][] rows, int count) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      float a = weights[k];
      float b = weights[k + 1];
      float c = weights[k + 2];
      float d = weights[k + 3];
      float[] first = rows[k];
      float[] second = rows[k + 1];
      float[] third = rows[k + 2];
      float[] fourth = rows[k + 3];
      for (int i = from; i < sum.length; i++) {
        sum[i] += (a * first[i] + b * second[i]) + (c * third[i] + d * fourth[i]);
      }
    }
    for (; k < count; k++) {
      add(sum, weights[k], rows[k]);
    }
  }

  static void add(float[] sum, float weight, float[] row) {
    for (int i = 0; i < row.length; i++) {
      sum[i] += weight * row[i];
    }
  }

  static void scale(float[] row, float factor) {
    for (int i = 0; i < row.length; i++) {
      row[i] *= factor;
    }
  }

  static float[][] product(float[][] a, float[][] b) {
    float[][] product = new float[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      addRows(product[i], 0, a[i], b, b.length);
    }
    return product;
  }

  static float[][] transposed(float[][] a) {
    float[][] transposed = new float[a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        transposed[j][i] = a[i][j];
      }
    }
    return transposed;
  }

  /** Returns A·Aᵀ or Aᵀ·A, whichever is smaller. Only its upper triangle is meaningful. */
  static float[][] gram(float[][] a) {
    float[][] wide = isWide(a) ? a : transposed(a);
    float[][] tall = isWide(a) ? transposed(a) : a;
    float[][] gram = new float[wide.length][wide.length];
    for (int i = 0; i < gram.length; i++) {
      addRows(gram[i], i, wide[i], tall, tall.length);
    }
    return gram;
  }

  static boolean isWide(float[][] a) {
    return a.length < a[0].length;
  }

  static double trace(float[][] a) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i][i]).sum();
  }

  static double sumOfSquares(float[]... a) {
    double sum = 0;
    for (float[] row : a) {
      for (float value : row) {
        sum += value * value;
      }
    }
    return sum;
  }

  /** Replaces B by L⁻¹·B, and a {@link #gram} G by Lᵀ, where L·Lᵀ = G + ridge·I (Cholesky). */
  static void whiten(float[][] b, float[][] gram, float ridge) {
    float[] weights = new float[gram.length];
    for (int i = 0; i < gram.length; i++) {
      for (int k = 0; k < i; k++) {
        weights[k] = -gram[k][i];
      }
      addRows(gram[i], i, weights, gram, i);
      addRows(b[i], 0, weights, b, i);
      float factor = (float) (1 / Math.sqrt(Math.max(gram[i][i], 0) + ridge));
      scale(gram[i], factor);
      scale(b[i], factor);
    }
  }
}
