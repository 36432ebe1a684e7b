package dev.qwsnm.internal.cpu.fft;

import dev.qwsnm.internal.cpu.loops.Arena;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Complex Fourier transforms of one length, without scaling, along lines of an interleaved plane.
 * JTransforms takes any length.
 */
final class LineTransform {
  private final int length;
  private final FloatFFT_1D fft;

  /**
   * Neighbouring rows or columns of a plane. All distances are in floats.
   *
   * @param first the real part of the first line's first point
   * @param across from one line to the next
   * @param along from one point of a line to the next
   */
  record Lines(int first, int count, int across, int along) {}

  LineTransform(int length) {
    this.length = length;
    fft = new FloatFFT_1D(length);
  }

  /** Transforms each plane in place. */
  void apply(float[][] planes, Lines lines, boolean forward, Arena arena) {
    int scratch = arena.take(2 * length);
    float[] m = arena.memory();
    for (int i = 0; i < planes.length * lines.count(); i++) {
      float[] plane = planes[i / lines.count()];
      int start = lines.first() + i % lines.count() * lines.across();
      copy(plane, start, lines.along(), m, scratch, 2);
      if (forward) {
        fft.complexForward(m, scratch);
      } else {
        fft.complexInverse(m, scratch, false);
      }
      copy(m, scratch, 2, plane, start, lines.along());
    }
  }

  private void copy(
      float[] source, int from, int fromStride, float[] target, int to, int toStride) {
    for (int i = 0; i < length; i++) {
      target[to + i * toStride] = source[from + i * fromStride];
      target[to + i * toStride + 1] = source[from + i * fromStride + 1];
    }
  }
}
