package dev.qwsnm.internal.cpu.simd;

import static dev.qwsnm.internal.cpu.simd.Lanes.FLOATS;
import static dev.qwsnm.internal.cpu.simd.Lanes.L;

import dev.qwsnm.internal.cpu.loops.Matrix;
import dev.qwsnm.internal.cpu.loops.PatchLines;
import dev.qwsnm.internal.cpu.loops.PatchRuns;
import jdk.incubator.vector.FloatVector;

/** Moves patches between an image and a matrix, and rows between images. */
final class VectorPatches {
  private VectorPatches() {}

  /** Adds a pair's pieces of the mean patch to the vector at {@code out}. */
  static void addMean(float[] image, int[] starts, PatchLines.Pair pair, float[] m, int out) {
    FloatVector firsts = FloatVector.zero(FLOATS);
    FloatVector seconds = FloatVector.zero(FLOATS);
    int first = pair.first();
    int second = pair.second();
    for (int start : starts) {
      firsts = FloatVector.fromArray(FLOATS, image, start + first).add(firsts);
      seconds = FloatVector.fromArray(FLOATS, image, start + second).add(seconds);
    }
    FloatVector count = FloatVector.broadcast(FLOATS, (float) starts.length);
    FloatVector sum = FloatVector.fromArray(FLOATS, pair.masks(), 0).mul(firsts);
    FloatVector.fromArray(FLOATS, pair.masks(), L)
        .fma(seconds, sum)
        .div(count)
        .add(FloatVector.fromArray(FLOATS, m, out))
        .intoArray(m, out);
  }

  /**
   * Sets a vector of each row to a pair's pieces, plus {@code sign} times a vector of {@code base}.
   */
  static void gather(
      float[] image,
      int[] starts,
      PatchLines.Pair pair,
      float[] m,
      float sign,
      Matrix base,
      Matrix rows) {
    FloatVector firstMask = FloatVector.fromArray(FLOATS, pair.masks(), 0);
    FloatVector secondMask = FloatVector.fromArray(FLOATS, pair.masks(), L);
    FloatVector signs = FloatVector.broadcast(FLOATS, sign);
    int first = pair.first();
    int second = pair.second();
    int from = base.origin() + pair.inRow();
    int fromStride = base.rowStride();
    int to = rows.origin() + pair.inRow();
    int toStride = rows.rowStride();
    for (int start : starts) {
      FloatVector sum = FloatVector.fromArray(FLOATS, m, from).mul(signs);
      sum = FloatVector.fromArray(FLOATS, image, start + first).fma(firstMask, sum);
      FloatVector.fromArray(FLOATS, image, start + second).fma(secondMask, sum).intoArray(m, to);
      from += fromStride;
      to += toStride;
    }
  }

  static void addScaled(
      float[] target, int to, float factor, float[] source, int from, int length) {
    FloatVector factors = FloatVector.broadcast(FLOATS, factor);
    int whole = length & -L;
    for (int i = 0; i < whole; i += L) {
      FloatVector.fromArray(FLOATS, source, from + i)
          .fma(factors, FloatVector.fromArray(FLOATS, target, to + i))
          .intoArray(target, to + i);
    }
    for (int i = whole; i < length; i++) {
      target[to + i] = Math.fma(source[from + i], factor, target[to + i]);
    }
  }

  /** A run that is shorter than a vector adds zeros beyond its end. */
  static void scatter(
      float[] m, Matrix rows, float weight, float[] sums, int[] starts, PatchRuns runs, int run) {
    FloatVector weights =
        FloatVector.fromArray(FLOATS, runs.coverage(), run * L)
            .mul(FloatVector.broadcast(FLOATS, weight));
    int inImage = runs.inImage()[run];
    int from = rows.origin() + runs.inRow()[run];
    int stride = rows.rowStride();
    for (int start : starts) {
      FloatVector.fromArray(FLOATS, m, from)
          .fma(weights, FloatVector.fromArray(FLOATS, sums, start + inImage))
          .intoArray(sums, start + inImage);
      from += stride;
    }
  }
}
