package dev.qwsnm.internal.cpu.simd;

import static dev.qwsnm.internal.cpu.simd.Lanes.FLOATS;
import static dev.qwsnm.internal.cpu.simd.Lanes.L;

import jdk.incubator.vector.FloatVector;

/**
 * The steps of a Fourier transform on points that are a vector of real parts and one of imaginary
 * parts. Outputs k and −k of a small transform are even ∓ i·odd, from the inputs' sums and
 * differences.
 */
final class Butterflies {
  /** The floats in a point. */
  static final int POINT = 2 * L;

  private static final float SINE_THIRD = (float) Math.sin(2 * Math.PI / 3);
  private static final float COSINE_FIFTH = (float) Math.cos(2 * Math.PI / 5);
  private static final float SINE_FIFTH = (float) Math.sin(2 * Math.PI / 5);
  private static final float COSINE_TWO_FIFTHS = (float) Math.cos(4 * Math.PI / 5);
  private static final float SINE_TWO_FIFTHS = (float) Math.sin(4 * Math.PI / 5);

  private Butterflies() {}

  static void two(float[] m, int from, int to, int gap) {
    for (int at = from, left = gap;
        at < to;
        left = nextLeft(left, gap), at += left == gap ? POINT + gap : POINT) {
      FloatVector aReal = FloatVector.fromArray(FLOATS, m, at);
      FloatVector aImag = FloatVector.fromArray(FLOATS, m, at + L);
      FloatVector bReal = FloatVector.fromArray(FLOATS, m, at + gap);
      FloatVector bImag = FloatVector.fromArray(FLOATS, m, at + gap + L);
      aReal.add(bReal).intoArray(m, at);
      aImag.add(bImag).intoArray(m, at + L);
      aReal.sub(bReal).intoArray(m, at + gap);
      aImag.sub(bImag).intoArray(m, at + gap + L);
    }
  }

  static void three(float[] m, int from, int to, int gap) {
    FloatVector cosine = FloatVector.broadcast(FLOATS, -0.5f);
    FloatVector sine = FloatVector.broadcast(FLOATS, SINE_THIRD);
    for (int at = from, left = gap;
        at < to;
        left = nextLeft(left, gap), at += left == gap ? POINT + 2 * gap : POINT) {
      FloatVector aReal = FloatVector.fromArray(FLOATS, m, at);
      FloatVector aImag = FloatVector.fromArray(FLOATS, m, at + L);
      FloatVector bReal = FloatVector.fromArray(FLOATS, m, at + gap);
      FloatVector bImag = FloatVector.fromArray(FLOATS, m, at + gap + L);
      FloatVector cReal = FloatVector.fromArray(FLOATS, m, at + 2 * gap);
      FloatVector cImag = FloatVector.fromArray(FLOATS, m, at + 2 * gap + L);
      FloatVector sumReal = bReal.add(cReal);
      FloatVector sumImag = bImag.add(cImag);
      FloatVector evenReal = sumReal.fma(cosine, aReal);
      FloatVector evenImag = sumImag.fma(cosine, aImag);
      FloatVector oddReal = bReal.sub(cReal).mul(sine);
      FloatVector oddImag = bImag.sub(cImag).mul(sine);
      aReal.add(sumReal).intoArray(m, at);
      aImag.add(sumImag).intoArray(m, at + L);
      evenReal.add(oddImag).intoArray(m, at + gap);
      evenImag.sub(oddReal).intoArray(m, at + gap + L);
      evenReal.sub(oddImag).intoArray(m, at + 2 * gap);
      evenImag.add(oddReal).intoArray(m, at + 2 * gap + L);
    }
  }

  static void four(float[] m, int from, int to, int gap) {
    for (int at = from, left = gap;
        at < to;
        left = nextLeft(left, gap), at += left == gap ? POINT + 3 * gap : POINT) {
      FloatVector aReal = FloatVector.fromArray(FLOATS, m, at);
      FloatVector aImag = FloatVector.fromArray(FLOATS, m, at + L);
      FloatVector bReal = FloatVector.fromArray(FLOATS, m, at + gap);
      FloatVector bImag = FloatVector.fromArray(FLOATS, m, at + gap + L);
      FloatVector cReal = FloatVector.fromArray(FLOATS, m, at + 2 * gap);
      FloatVector cImag = FloatVector.fromArray(FLOATS, m, at + 2 * gap + L);
      FloatVector dReal = FloatVector.fromArray(FLOATS, m, at + 3 * gap);
      FloatVector dImag = FloatVector.fromArray(FLOATS, m, at + 3 * gap + L);
      FloatVector outerReal = aReal.add(cReal);
      FloatVector outerImag = aImag.add(cImag);
      FloatVector evenReal = aReal.sub(cReal);
      FloatVector evenImag = aImag.sub(cImag);
      FloatVector innerReal = bReal.add(dReal);
      FloatVector innerImag = bImag.add(dImag);
      FloatVector oddReal = bReal.sub(dReal);
      FloatVector oddImag = bImag.sub(dImag);
      outerReal.add(innerReal).intoArray(m, at);
      outerImag.add(innerImag).intoArray(m, at + L);
      outerReal.sub(innerReal).intoArray(m, at + 2 * gap);
      outerImag.sub(innerImag).intoArray(m, at + 2 * gap + L);
      evenReal.add(oddImag).intoArray(m, at + gap);
      evenImag.sub(oddReal).intoArray(m, at + gap + L);
      evenReal.sub(oddImag).intoArray(m, at + 3 * gap);
      evenImag.add(oddReal).intoArray(m, at + 3 * gap + L);
    }
  }

  static void five(float[] m, int from, int to, int gap) {
    FloatVector cosine1 = FloatVector.broadcast(FLOATS, COSINE_FIFTH);
    FloatVector sine1 = FloatVector.broadcast(FLOATS, SINE_FIFTH);
    FloatVector cosine2 = FloatVector.broadcast(FLOATS, COSINE_TWO_FIFTHS);
    FloatVector sine2 = FloatVector.broadcast(FLOATS, SINE_TWO_FIFTHS);
    for (int at = from, left = gap;
        at < to;
        left = nextLeft(left, gap), at += left == gap ? POINT + 4 * gap : POINT) {
      FloatVector aReal = FloatVector.fromArray(FLOATS, m, at);
      FloatVector aImag = FloatVector.fromArray(FLOATS, m, at + L);
      FloatVector bReal = FloatVector.fromArray(FLOATS, m, at + gap);
      FloatVector bImag = FloatVector.fromArray(FLOATS, m, at + gap + L);
      FloatVector cReal = FloatVector.fromArray(FLOATS, m, at + 2 * gap);
      FloatVector cImag = FloatVector.fromArray(FLOATS, m, at + 2 * gap + L);
      FloatVector dReal = FloatVector.fromArray(FLOATS, m, at + 3 * gap);
      FloatVector dImag = FloatVector.fromArray(FLOATS, m, at + 3 * gap + L);
      FloatVector eReal = FloatVector.fromArray(FLOATS, m, at + 4 * gap);
      FloatVector eImag = FloatVector.fromArray(FLOATS, m, at + 4 * gap + L);
      FloatVector nearSumReal = bReal.add(eReal);
      FloatVector nearSumImag = bImag.add(eImag);
      FloatVector nearGapReal = bReal.sub(eReal);
      FloatVector nearGapImag = bImag.sub(eImag);
      FloatVector farSumReal = cReal.add(dReal);
      FloatVector farSumImag = cImag.add(dImag);
      FloatVector farGapReal = cReal.sub(dReal);
      FloatVector farGapImag = cImag.sub(dImag);
      aReal.add(nearSumReal).add(farSumReal).intoArray(m, at);
      aImag.add(nearSumImag).add(farSumImag).intoArray(m, at + L);
      FloatVector evenReal = nearSumReal.fma(cosine1, farSumReal.fma(cosine2, aReal));
      FloatVector evenImag = nearSumImag.fma(cosine1, farSumImag.fma(cosine2, aImag));
      FloatVector oddReal = nearGapReal.fma(sine1, farGapReal.mul(sine2));
      FloatVector oddImag = nearGapImag.fma(sine1, farGapImag.mul(sine2));
      evenReal.add(oddImag).intoArray(m, at + gap);
      evenImag.sub(oddReal).intoArray(m, at + gap + L);
      evenReal.sub(oddImag).intoArray(m, at + 4 * gap);
      evenImag.add(oddReal).intoArray(m, at + 4 * gap + L);
      evenReal = nearSumReal.fma(cosine2, farSumReal.fma(cosine1, aReal));
      evenImag = nearSumImag.fma(cosine2, farSumImag.fma(cosine1, aImag));
      oddReal = nearGapReal.mul(sine2).sub(farGapReal.mul(sine1));
      oddImag = nearGapImag.mul(sine2).sub(farGapImag.mul(sine1));
      evenReal.add(oddImag).intoArray(m, at + 2 * gap);
      evenImag.sub(oddReal).intoArray(m, at + 2 * gap + L);
      evenReal.sub(oddImag).intoArray(m, at + 3 * gap);
      evenImag.add(oddReal).intoArray(m, at + 3 * gap + L);
    }
  }

  /**
   * Counts down the floats that are left of a block's first part. One flat loop serves blocks of
   * any size.
   */
  private static int nextLeft(int left, int gap) {
    return left == POINT ? gap : left - POINT;
  }
}
