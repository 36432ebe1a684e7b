package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Multiples;
import java.util.stream.IntStream;

/**
 * The Fourier transform for convolutions alone, in radices 2 and 3. Its butterflies combine whole
 * rows, and a spectrum stays transposed and in digit-reversed order, which products do not mind.
 */
final class Convolver {
  private static final float SINE_THIRD = (float) Math.sin(2 * Math.PI / 3);

  private final int width;
  private final int height;
  private final float[][] across;
  private final float[][] down;

  /** Takes at least so many points each way. */
  Convolver(int leastWidth, int leastHeight) {
    width = length(leastWidth);
    height = length(leastHeight);
    across = roots(width);
    down = roots(height);
  }

  private static int length(int least) {
    return IntStream.of(1, 3, 9, 27, 81)
        .map(odd -> odd * Integer.highestOneBit(Math.max(2, 2 * Multiples.parts(least, odd) - 1)))
        .min()
        .orElseThrow();
  }

  private static float[][] roots(int length) {
    float[][] roots = new float[2][length];
    for (int k = 0; k < length; k++) {
      roots[0][k] = (float) Math.cos(2 * Math.PI * k / length);
      roots[1][k] = (float) -Math.sin(2 * Math.PI * k / length);
    }
    return roots;
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  Pair newPlanes() {
    return new Pair(width, height);
  }

  Pair newSpectrum() {
    return new Pair(/* width= */ height, /* height= */ width);
  }

  /** Uses up the planes. */
  void forward(Pair spectrum, Pair planes) {
    decimate(planes, down);
    spectrum.real().transpose(planes.real());
    spectrum.imaginary().transpose(planes.imaginary());
    decimate(spectrum, across);
  }

  /** Uses up the spectrum. The result is too large by the number of points. */
  void inverse(Pair planes, Pair spectrum) {
    recombine(spectrum, across);
    planes.real().transpose(spectrum.real());
    planes.imaginary().transpose(spectrum.imaginary());
    recombine(planes, down);
  }

  /**
   * Transforms a kernel, centred at 0, 0 and scaled so that a product with it comes back at its
   * size.
   */
  void ofKernel(Pair spectrum, Grid kernel, Pair scratch) {
    scratch.real().fill(0);
    scratch.imaginary().fill(0);
    float scale = 1f / width / height;
    for (int y = 0; y < kernel.height(); y++) {
      float[] row = scratch.real().row(Math.floorMod(y - kernel.height() / 2, height));
      for (int x = 0; x < kernel.width(); x++) {
        row[Math.floorMod(x - kernel.width() / 2, width)] += scale * kernel.row(y)[x];
      }
    }
    forward(spectrum, scratch);
  }

  /** Returns the part of a periodic plane around 0, 0. */
  Grid aroundOrigin(Grid plane, int columns, int rows) {
    Grid part = new Grid(columns, rows);
    for (int y = 0; y < rows; y++) {
      float[] row = plane.row(Math.floorMod(y - rows / 2, height));
      for (int x = 0; x < columns; x++) {
        part.row(y)[x] = row[Math.floorMod(x - columns / 2, width)];
      }
    }
    return part;
  }

  private static void decimate(Pair planes, float[][] roots) {
    int length = planes.real().height();
    for (int size = length; size > 1; size /= size % 3 == 0 ? 3 : 2) {
      stage(planes, roots, size, true);
    }
  }

  private static void recombine(Pair planes, float[][] roots) {
    int length = planes.real().height();
    for (int size = 2; size <= length; size *= length % (2 * size) == 0 ? 2 : 3) {
      stage(planes, roots, size, false);
    }
  }

  /** The inverse is the transposed transform with the real and imaginary parts exchanged. */
  private static void stage(Pair planes, float[][] roots, int size, boolean forward) {
    Grid re = forward ? planes.real() : planes.imaginary();
    Grid im = forward ? planes.imaginary() : planes.real();
    int radix = size % 3 == 0 ? 3 : 2;
    int span = size / radix;
    for (int block = 0; block < re.height(); block += size) {
      for (int k = 0; k < span; k++) {
        int a = block + k;
        int root = k * (re.height() / size);
        if (radix == 2 && forward) {
          splitTwo(
              re.row(a),
              im.row(a),
              re.row(a + span),
              im.row(a + span),
              roots[0][root],
              roots[1][root]);
        } else if (radix == 2) {
          joinTwo(
              re.row(a),
              im.row(a),
              re.row(a + span),
              im.row(a + span),
              roots[0][root],
              roots[1][root]);
        } else {
          three(re, im, a, span, roots, root, forward);
        }
      }
    }
  }

  private static void splitTwo(
      float[] aRe, float[] aIm, float[] bRe, float[] bIm, float cosine, float sine) {
    for (int i = 0; i < aRe.length; i++) {
      float re = aRe[i];
      float im = aIm[i];
      float otherRe = bRe[i];
      float otherIm = bIm[i];
      aRe[i] = re + otherRe;
      aIm[i] = im + otherIm;
      bRe[i] = (re - otherRe) * cosine - (im - otherIm) * sine;
      bIm[i] = (re - otherRe) * sine + (im - otherIm) * cosine;
    }
  }

  private static void joinTwo(
      float[] aRe, float[] aIm, float[] bRe, float[] bIm, float cosine, float sine) {
    for (int i = 0; i < aRe.length; i++) {
      float re = aRe[i];
      float im = aIm[i];
      float otherRe = bRe[i] * cosine - bIm[i] * sine;
      float otherIm = bRe[i] * sine + bIm[i] * cosine;
      aRe[i] = re + otherRe;
      aIm[i] = im + otherIm;
      bRe[i] = re - otherRe;
      bIm[i] = im - otherIm;
    }
  }

  private static void three(
      Grid re, Grid im, int a, int span, float[][] roots, int root, boolean forward) {
    int b = a + span;
    int c = b + span;
    if (!forward) {
      turn(re.row(b), im.row(b), roots[0][root], roots[1][root]);
      turn(re.row(c), im.row(c), roots[0][2 * root], roots[1][2 * root]);
    }
    evenAndOdd(re.row(a), re.row(b), re.row(c));
    evenAndOdd(im.row(a), im.row(b), im.row(c));
    spread(re.row(b), im.row(b), re.row(c), im.row(c));
    if (forward) {
      turn(re.row(b), im.row(b), roots[0][root], roots[1][root]);
      turn(re.row(c), im.row(c), roots[0][2 * root], roots[1][2 * root]);
    }
  }

  private static void evenAndOdd(float[] a, float[] b, float[] c) {
    for (int i = 0; i < a.length; i++) {
      float first = a[i];
      float sum = b[i] + c[i];
      c[i] = SINE_THIRD * (b[i] - c[i]);
      b[i] = first - 0.5f * sum;
      a[i] = first + sum;
    }
  }

  /** Turns even and odd into even ∓ i·odd. */
  private static void spread(float[] evenRe, float[] evenIm, float[] oddRe, float[] oddIm) {
    for (int i = 0; i < evenRe.length; i++) {
      float re = evenRe[i];
      float im = evenIm[i];
      float otherRe = oddRe[i];
      float otherIm = oddIm[i];
      evenRe[i] = re + otherIm;
      evenIm[i] = im - otherRe;
      oddRe[i] = re - otherIm;
      oddIm[i] = im + otherRe;
    }
  }

  private static void turn(float[] re, float[] im, float cosine, float sine) {
    for (int i = 0; i < re.length; i++) {
      float first = re[i];
      float second = im[i];
      re[i] = first * cosine - second * sine;
      im[i] = first * sine + second * cosine;
    }
  }
}
