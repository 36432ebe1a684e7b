package dev.qwsnm.internal.cpu.simd;

import static dev.qwsnm.internal.cpu.simd.Butterflies.POINT;
import static dev.qwsnm.internal.cpu.simd.Lanes.FLOATS;
import static dev.qwsnm.internal.cpu.simd.Lanes.L;

import dev.qwsnm.internal.cpu.loops.FourierLoops;
import jdk.incubator.vector.FloatVector;

/** The inner loops of the Fourier steps on the processor's vector units. */
final class VectorFourier implements FourierLoops {
  /** The floats for each point of a square. */
  private static final int ROW = 2 * POINT;

  /**
   * The mirror's normal is the grey axis less the first axis: (LEAD, REST, REST), at the length √2.
   */
  private static final float LEAD = (float) -Math.sqrt(1 - 1 / Math.sqrt(3));

  private static final float REST = (float) Math.sqrt((1 + 1 / Math.sqrt(3)) / 2);

  @Override
  public void butterflies(float[] m, int from, int to, int radix, int span) {
    switch (radix) {
      case 2 -> Butterflies.two(m, from, to, span * POINT);
      case 3 -> Butterflies.three(m, from, to, span * POINT);
      case 4 -> Butterflies.four(m, from, to, span * POINT);
      default -> Butterflies.five(m, from, to, span * POINT);
    }
  }

  @Override
  public void twist(float[] m, int from, int to, float[] factors) {
    for (int at = from, k = 0; at < to; at += POINT, k = k + 2 == factors.length ? 0 : k + 2) {
      FloatVector cosine = FloatVector.broadcast(FLOATS, factors[k]);
      FloatVector sine = FloatVector.broadcast(FLOATS, factors[k + 1]);
      FloatVector real = FloatVector.fromArray(FLOATS, m, at);
      FloatVector imag = FloatVector.fromArray(FLOATS, m, at + L);
      real.mul(cosine).sub(imag.mul(sine)).intoArray(m, at);
      real.fma(sine, imag.mul(cosine)).intoArray(m, at + L);
    }
  }

  @Override
  public void copyPoints(
      float[] source,
      int from,
      int stride,
      int[] order,
      int first,
      int end,
      float[] target,
      int to,
      int toStride) {
    for (int i = first; i < end; i++) {
      int at = from + order[i] * stride;
      FloatVector.fromArray(FLOATS, source, at).intoArray(target, to + i * toStride);
      FloatVector.fromArray(FLOATS, source, at + L).intoArray(target, to + i * toStride + L);
    }
  }

  /** 2·F(Re z) = Z(k) + conj Z(−k), and 2·F(Im z) = (Z(k) − conj Z(−k)) / i. */
  @Override
  public void separate(float[] m, int line, int[] pairs, int first, int square) {
    for (int i = first, row = square; row < square + L * ROW; i += 2, row += ROW) {
      FloatVector real = FloatVector.fromArray(FLOATS, m, line + pairs[i] * POINT);
      FloatVector imag = FloatVector.fromArray(FLOATS, m, line + pairs[i] * POINT + L);
      FloatVector mirroredReal = FloatVector.fromArray(FLOATS, m, line + pairs[i + 1] * POINT);
      FloatVector mirroredImag = FloatVector.fromArray(FLOATS, m, line + pairs[i + 1] * POINT + L);
      real.add(mirroredReal).intoArray(m, row);
      imag.add(mirroredImag).intoArray(m, row + L);
      imag.sub(mirroredImag).intoArray(m, row + POINT);
      mirroredReal.sub(real).intoArray(m, row + POINT + L);
    }
  }

  /** Z = B + i·A, so that the exchanged result has A's lines before B's. */
  @Override
  public void join(float[] m, int line, int[] pairs, int first, int square) {
    for (int i = first, row = square; row < square + L * ROW; i += 2, row += ROW) {
      FloatVector aImag = FloatVector.fromArray(FLOATS, m, row);
      FloatVector bImag = FloatVector.fromArray(FLOATS, m, row + L);
      FloatVector aReal = FloatVector.fromArray(FLOATS, m, row + POINT);
      FloatVector bReal = FloatVector.fromArray(FLOATS, m, row + POINT + L);
      aReal.add(bImag).intoArray(m, line + pairs[i] * POINT);
      bReal.sub(aImag).intoArray(m, line + pairs[i] * POINT + L);
      aReal.sub(bImag).intoArray(m, line + pairs[i + 1] * POINT);
      bReal.add(aImag).intoArray(m, line + pairs[i + 1] * POINT + L);
    }
  }

  @Override
  public void transposeOut(
      float[] m, int square, int lines, float[] spectrum, int origin, int[] places, int first) {
    int points = square + L * ROW;
    turn(m, square, points, true);
    for (int line = 0; line < lines; line++) {
      int to = origin + places[first + line];
      FloatVector.fromArray(FLOATS, m, points + line * POINT).intoArray(spectrum, to);
      FloatVector.fromArray(FLOATS, m, points + line * POINT + L).intoArray(spectrum, to + L);
    }
  }

  @Override
  public void transposeIn(
      float[] m, int square, int lines, float[] spectrum, int origin, int[] places, int first) {
    int points = square + L * ROW;
    for (int line = 0; line < lines; line++) {
      int from = origin + places[first + line];
      FloatVector.fromArray(FLOATS, spectrum, from).intoArray(m, points + line * POINT);
      FloatVector.fromArray(FLOATS, spectrum, from + L).intoArray(m, points + line * POINT + L);
    }
    turn(m, square, points, false);
  }

  /**
   * Single floats move only within the cache: the wait for memory overlaps best for whole vectors.
   */
  private static void turn(float[] m, int square, int points, boolean out) {
    for (int lane = 0; lane < L; lane++) {
      for (int part = 0; part < 2; part++) {
        int row = square + lane * ROW + part * POINT;
        int column = points + part * L + lane;
        if (out) {
          for (int line = 0; line < POINT; line++) {
            m[column + line * POINT] = m[row + line];
          }
        } else {
          for (int line = 0; line < POINT; line++) {
            m[row + line] = m[column + line * POINT];
          }
        }
      }
    }
  }

  @Override
  public void reflect(float[] planes, int from, int length) {
    FloatVector lead = FloatVector.broadcast(FLOATS, LEAD);
    FloatVector rest = FloatVector.broadcast(FLOATS, REST);
    for (int at = from; at < from + length; at += L) {
      FloatVector red = FloatVector.fromArray(FLOATS, planes, at);
      FloatVector green = FloatVector.fromArray(FLOATS, planes, at + length);
      FloatVector blue = FloatVector.fromArray(FLOATS, planes, at + 2 * length);
      FloatVector height = green.add(blue).fma(rest, red.mul(lead));
      FloatVector shift = height.mul(rest);
      red.sub(height.mul(lead)).intoArray(planes, at);
      green.sub(shift).intoArray(planes, at + length);
      blue.sub(shift).intoArray(planes, at + 2 * length);
    }
  }

  @Override
  public void convolve(float[] m, Band band) {
    FloatVector scale = FloatVector.broadcast(FLOATS, band.scale());
    int at = band.at();
    int inKernel = band.inKernel();
    for (int frequency : band.frequencies()) {
      FloatVector aReal = FloatVector.fromArray(FLOATS, band.kernel(), inKernel).mul(scale);
      FloatVector aImag = FloatVector.fromArray(FLOATS, band.kernel(), inKernel + L).mul(scale);
      FloatVector real = FloatVector.fromArray(FLOATS, band.spectrum(), at);
      FloatVector imag = FloatVector.fromArray(FLOATS, band.spectrum(), at + L);
      aReal.fma(imag, aImag.mul(real)).intoArray(m, band.out() + frequency * POINT);
      aReal.mul(real).sub(aImag.mul(imag)).intoArray(m, band.out() + frequency * POINT + L);
      at += POINT;
      inKernel += POINT;
    }
  }

  @Override
  public void solve(
      float[] m, Band band, float[] data, float share, int levels, float gradient, float[] across) {
    FloatVector scale = FloatVector.broadcast(FLOATS, band.scale());
    FloatVector shares = FloatVector.broadcast(FLOATS, share);
    FloatVector level = FloatVector.fromArray(FLOATS, m, levels);
    for (int i = 0; i < across.length; i++) {
      int at = band.at() + i * POINT;
      int to = band.out() + band.frequencies()[i] * POINT;
      FloatVector aReal = FloatVector.fromArray(FLOATS, band.kernel(), band.inKernel() + i * POINT);
      FloatVector aImag =
          FloatVector.fromArray(FLOATS, band.kernel(), band.inKernel() + i * POINT + L);
      FloatVector rho = FloatVector.broadcast(FLOATS, gradient * across[i]).add(level);
      FloatVector gain = scale.div(aReal.fma(aReal, aImag.fma(aImag, rho)));
      FloatVector yReal = FloatVector.fromArray(FLOATS, data, at).mul(shares);
      FloatVector yImag = FloatVector.fromArray(FLOATS, data, at + L).mul(shares);
      FloatVector real = FloatVector.fromArray(FLOATS, band.spectrum(), at).mul(rho);
      FloatVector imag = FloatVector.fromArray(FLOATS, band.spectrum(), at + L).mul(rho);
      aReal.fma(yImag, imag).sub(aImag.mul(yReal)).mul(gain).intoArray(m, to);
      aReal.fma(yReal, aImag.fma(yImag, real)).mul(gain).intoArray(m, to + L);
    }
  }
}
