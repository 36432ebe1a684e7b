package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * How a small picture came from a large one: a blur, of which every s-th pixel is kept.
 *
 * @param psf centred on the middle of a block of s×s pixels when it is applied at {@link #phase}
 */
public record Reduction(int scale, Psf psf) implements Operator {
  /** Cubic interpolation halfway between two pixels. */
  private static final double[] HALF_A_PIXEL = {-1 / 16.0, 9 / 16.0, 9 / 16.0, -1 / 16.0};

  private static final double[] NO_SHIFT = {1};

  /** Returns the antialiased bicubic reduction of MATLAB and Pillow. */
  public static Reduction bicubic(int scale) {
    int side = 4 * scale - scale % 2;
    double[] weights = new double[side * side];
    IntToDoubleFunction tap = i -> Enlargement.cubic((i - (side - 1) / 2.0) / scale);
    Arrays.setAll(weights, i -> tap.applyAsDouble(i % side) * tap.applyAsDouble(i / side));
    return new Reduction(scale, KernelShapes.normalised(side, side, weights));
  }

  /** Takes a kernel in the large picture's pixels, and moves its middle to that of a block. */
  public static Reduction of(int scale, Psf kernel) {
    double[] across = (kernel.width() - scale) % 2 == 0 ? NO_SHIFT : HALF_A_PIXEL;
    double[] down = (kernel.height() - scale) % 2 == 0 ? NO_SHIFT : HALF_A_PIXEL;
    int width = kernel.width() + across.length - 1;
    double[] weights = new double[width * (kernel.height() + down.length - 1)];
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < across.length * down.length; j++) {
        int x = j % across.length;
        int y = j / across.length;
        weights[i] += across[x] * down[y] * kernel.at(i % width - x, i / width - y);
      }
    }
    return new Reduction(scale, new Psf(width, weights.length / width, weights));
  }

  /** Returns the row and column of each block at which the blur is kept. */
  public int phase() {
    return (scale - 1) / 2;
  }

  /** Returns the samples that are kept of a picture whose sides are multiples of the scale. */
  public BitSet lattice(Shape shape) {
    BitSet kept = new BitSet(shape.samples());
    int n = shape.channels();
    for (int y = phase(); y < shape.height(); y += scale) {
      for (int x = phase(); x < shape.width(); x += scale) {
        kept.set((y * shape.width() + x) * n, (y * shape.width() + x + 1) * n);
      }
    }
    return kept;
  }

  /**
   * Returns the small picture. Rows and columns past the last whole block are dropped, and the rest
   * is mirrored at its frame.
   */
  public Raster apply(Raster large) {
    int n = large.shape().channels();
    Shape small = new Shape(large.shape().width() / scale, large.shape().height() / scale, n);
    int rim = psf.longerSide();
    Raster padded =
        Enlargement.mirrored(
            large.cut(new Region(0, 0, scale * small.width(), scale * small.height()), 1),
            1,
            new Region(
                -rim, -rim, scale * small.width() + 2 * rim, scale * small.height() + 2 * rim));
    Raster result = new Raster(small);
    int line = padded.shape().width() * n;
    for (int i = 0; i < small.samples(); i++) {
      int x = i / n % small.width() * scale + phase() + rim + psf.width() / 2;
      int y = i / n / small.width() * scale + phase() + rim + psf.height() / 2;
      double sum = 0;
      for (int v = 0; v < psf.height(); v++) {
        for (int u = 0; u < psf.width(); u++) {
          sum += psf.at(u, v) * padded.samples()[(y - v) * line + (x - u) * n + i % n];
        }
      }
      result.samples()[i] = (float) sum;
    }
    return result;
  }
}
