package dev.qwsnm.internal.estimate.outliers;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Pixels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Tells the rim of a blurred light from a mark that was drawn on the picture. Light far above white
 * leaves edges of any sharpness, but only around a shape that has room for the kernel.
 */
final class BrightLights {
  /** The kernel's core is its weights above this share of the peak. */
  private static final double CORE = 0.35;

  private static final int MOST_TAPS = 48;

  /** The core must lie on samples that rise by this share of the edge's height. */
  private static final double LIT = 0.3;

  /** A piece is a mark if lights explain less than this share of it. */
  private static final double MOST_EXPLAINED = 0.5;

  private static final int PROBES = 64;

  private final Raster image;
  private final int[] across;
  private final int[] down;

  BrightLights(Raster image, Psf psf) {
    this.image = image;
    double[] weights = psf.weights();
    double least = CORE * weights[psf.peak()];
    int[] core =
        evenlyTaken(
            IntStream.range(0, weights.length).filter(i -> weights[i] >= least).toArray(),
            MOST_TAPS);
    across = Arrays.stream(core).map(i -> i % psf.width()).toArray();
    down = Arrays.stream(core).map(i -> i / psf.width()).toArray();
  }

  private static int[] evenlyTaken(int[] all, int most) {
    int count = Math.min(most, all.length);
    return IntStream.range(0, count).map(i -> all[(int) ((long) i * all.length / count)]).toArray();
  }

  /** Returns the connected pieces of some sharp pixels that are no rims of lights. */
  BitSet notExplaining(BitSet sharp) {
    BitSet marks = new BitSet();
    for (int[] piece : Pixels.pieces(sharp, image.shape())) {
      int[] probes = evenlyTaken(piece, PROBES);
      if (Arrays.stream(probes).filter(this::isRim).count() < MOST_EXPLAINED * probes.length) {
        Arrays.stream(piece).forEach(marks::set);
      }
    }
    return marks;
  }

  /** Lights have colours, so this looks at the channel in which the edge is highest. */
  private boolean isRim(int pixel) {
    int x = pixel % image.shape().width();
    int y = pixel / image.shape().width();
    int channel = 0;
    double height = -1;
    double level = 0;
    for (int c = 0; c < image.shape().channels(); c++) {
      DoubleSummaryStatistics around = new DoubleSummaryStatistics();
      for (int i = 0; i < 9; i++) {
        around.accept(at(x + i % 3 - 1, y + i / 3 - 1, c));
      }
      if (around.getMax() - around.getMin() > height) {
        channel = c;
        height = around.getMax() - around.getMin();
        level = around.getMin() + LIT * height;
      }
    }
    for (int i = 0; i < 9 * across.length; i++) {
      if (isLit(x + i % 3 - 1 - across[i / 9], y + i / 3 % 3 - 1 - down[i / 9], channel, level)) {
        return true;
      }
    }
    return false;
  }

  private boolean isLit(int left, int top, int channel, double level) {
    for (int tap = 0; tap < across.length; tap++) {
      int x = left + across[tap];
      int y = top + down[tap];
      if (image.all().contains(x, y) && at(x, y, channel) < level) {
        return false;
      }
    }
    return true;
  }

  private float at(int x, int y, int channel) {
    Shape shape = image.shape();
    return image.samples()[(y * shape.width() + x) * shape.channels() + channel];
  }
}
