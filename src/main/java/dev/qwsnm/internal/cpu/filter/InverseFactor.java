package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.Block;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import dev.qwsnm.internal.cpu.loops.Matrix;
import java.util.Arrays;

/**
 * Finds L⁻¹ and D in G + s·I = L·D·Lᵀ. The rows of [G + s·I | I] are eliminated together, a band at
 * a time, so that nearly all the work is matrix products.
 */
final class InverseFactor {
  private static final int BAND = InnerLoops.ROW_BLOCK;

  /** G is rounded to about this share of its trace, so a smaller s would leave it indefinite. */
  private static final float LEAST_RIDGE = 5e-7f;

  private final InnerLoops loops;
  private final int order;
  private final int half;
  private final Matrix augmented;
  private final Matrix inverse;

  /** −U[k, i] / U[k, k] at [k, i], where U is the eliminated matrix. */
  private final Matrix multipliers;

  private final Matrix multiplierColumns;
  private final Block[] bands;
  private final float[] factors = new float[BAND * BAND];
  private final float[] block = new float[BAND * BAND];
  private final float[] inversePivots;

  InverseFactor(InnerLoops loops, Arena arena, int order) {
    this.loops = loops;
    this.order = order;
    half = loops.padded(order);
    augmented = arena.matrix(order, 2 * half);
    inverse = new Matrix(augmented.at(0, half), augmented.rowStride(), 1);
    multipliers = arena.matrix(order, half);
    multiplierColumns = multipliers.transposed();
    inversePivots = new float[Multiples.roundUp(order, BAND)];
    int lanes = loops.lanes();
    bands = new Block[inversePivots.length / BAND];
    Arrays.setAll(
        bands,
        band ->
            new Block(
                band * BAND,
                (band + 1) * BAND,
                band * BAND / lanes * lanes,
                half + Multiples.roundUp((band + 1) * BAND, lanes)));
  }

  /** Returns L⁻¹, which is 0 above its diagonal. */
  Matrix inverse() {
    return inverse;
  }

  /** Returns an entry of D⁻¹. */
  float inversePivot(int k) {
    return inversePivots[k];
  }

  /** Factors the upper triangle of G, and returns the s that it took. */
  float factor(float[] m, Matrix gram, float wantedRidge) {
    float trace = 0;
    for (int i = 0; i < order; i++) {
      trace += m[gram.at(i, i)];
    }
    float ridge = Math.max(wantedRidge, LEAST_RIDGE * trace);
    Arrays.fill(m, augmented.origin(), augmented.at(inversePivots.length, 0), 0);
    for (int i = 0; i < order; i++) {
      System.arraycopy(m, gram.at(i, i), m, augmented.at(i, i), order - i);
      m[augmented.at(i, i)] += ridge;
      m[inverse.at(i, i)] = 1;
    }
    for (Block band : bands) {
      eliminate(m, band, ridge);
    }
    return ridge;
  }

  private void eliminate(float[] m, Block band, float ridge) {
    int top = band.top();
    int left = band.left();
    loops.multiplyAdd(m, multiplierColumns, augmented, augmented, augmented, band, 0, top);
    factorDiagonalBlock(m, top, ridge);
    loops.substitute(
        m, augmented.at(top, left), augmented.rowStride(), band.right() - left, factors);
    for (int k = top; k < top + BAND; k++) {
      int row = augmented.at(k, left);
      loops.combine(m, multipliers.at(k, left), -inversePivots[k], row, 0, row, half - left);
    }
  }

  /** Finds the factors that eliminate a band, from a copy of its block on the diagonal. */
  private void factorDiagonalBlock(float[] m, int top, float ridge) {
    for (int i = 0; i < BAND; i++) {
      int row = augmented.at(top + i, top);
      for (int j = 0; j < BAND; j++) {
        block[i * BAND + j] = m[row + j];
      }
    }
    for (int k = 0; k < BAND; k++) {
      // No pivot is under the ridge in exact arithmetic.
      float pivot = block[k * BAND + k];
      inversePivots[top + k] = 1 / (pivot > ridge ? pivot : ridge);
      eliminateBelow(k, -inversePivots[top + k]);
    }
  }

  /** Works on whole rows: a loop of fixed length costs less than one over the triangle alone. */
  private void eliminateBelow(int k, float scale) {
    for (int i = k + 1; i < BAND; i++) {
      float factor = scale * block[k * BAND + i];
      factors[i * BAND + k] = factor;
      for (int j = 0; j < BAND; j++) {
        block[i * BAND + j] += factor * block[k * BAND + j];
      }
    }
  }
}
