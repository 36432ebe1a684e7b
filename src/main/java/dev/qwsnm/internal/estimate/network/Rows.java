package dev.qwsnm.internal.estimate.network;

/** Sums of long rows of numbers, in the one form of loop that the JIT vectorises. */
public final class Rows {
  private Rows() {}

  /** Adds Σ weights[k]·rows[k] to a row. */
  public static void addCombination(float[] sum, float[] weights, float[][] rows) {
    int k = 0;
    for (; k + 3 < rows.length; k += 4) {
      addFour(sum, weights, rows, k);
    }
    for (; k < rows.length; k++) {
      add(sum, weights[k], rows[k]);
    }
  }

  public static void add(float[] sum, float factor, float[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * row[i];
    }
  }

  private static void addFour(float[] sum, float[] weights, float[][] rows, int first) {
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    float p = weights[first];
    float q = weights[first + 1];
    float r = weights[first + 2];
    float s = weights[first + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
    }
  }

  /** Returns Σ weights[k]·rows[k]. */
  public static float[] combination(float[] weights, float[][] rows) {
    float[] sum = new float[rows[0].length];
    addCombination(sum, weights, rows);
    return sum;
  }

  /** Adds a multiple of the product of two rows, entry by entry. */
  public static void addProduct(float[] sum, float factor, float[] a, float[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i] * b[i];
    }
  }

  public static void addMagnitude(float[] sum, float factor, float[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * Math.abs(row[i]);
    }
  }
}
