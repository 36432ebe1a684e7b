package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A first guess at missing samples: a membrane across each hole, solved from coarse to fine. */
public final class Holes {
  /** A hole that is still there after this many halvings is at least 16 pixels wide. */
  private static final int WIDE = 4;

  private static final int LEAST_SWEEPS = 4;
  private static final int MOST_SWEEPS = 64;

  /** A level with few holes gets more sweeps, up to this many updates of a pixel in all. */
  private static final int UPDATES = 200_000;

  private Holes() {}

  /** Replaces the missing samples. A channel with no known sample becomes black. */
  public static void fill(Raster image, BitSet missing) {
    Shape shape = image.shape();
    if (missing.isEmpty() || shape.pixels() == 1) {
      missing.stream().forEach(i -> image.samples()[i] = 0);
      return;
    }
    Raster half = new Raster(shape.half());
    fill(half, halve(half, image, missing));
    for (int i = missing.nextSetBit(0); i >= 0; i = missing.nextSetBit(i + 1)) {
      image.samples()[i] = half.samples()[parent(i, shape)];
    }
    int sweeps = Math.min(MOST_SWEEPS, UPDATES * shape.channels() / missing.cardinality());
    for (int sweep = 0; sweep < Math.max(LEAST_SWEEPS, sweeps); sweep++) {
      Marks.forRuns(missing, (from, to) -> relax(image, from, to));
    }
  }

  /** Returns whether some pixels hold a hole that is far wider than a patch. */
  public static boolean areWide(BitSet pixels, Shape picture) {
    Shape shape = new Shape(picture.width(), picture.height(), 1);
    BitSet missing = pixels;
    for (int level = 0; level < WIDE && !missing.isEmpty(); level++, shape = shape.half()) {
      BitSet blocks = new BitSet();
      blocks.set(0, shape.half().pixels());
      for (int i = missing.nextClearBit(0); i < shape.pixels(); i = missing.nextClearBit(i + 1)) {
        blocks.clear(parent(i, shape));
      }
      missing = blocks;
    }
    return !missing.isEmpty();
  }

  /** Returns the sample that covers this one at half the size. */
  private static int parent(int sample, Shape shape) {
    int pixel = sample / shape.channels();
    int y = pixel / shape.width();
    int block = y / 2 * ((shape.width() + 1) / 2) + (pixel - y * shape.width()) / 2;
    return sample + (block - pixel) * shape.channels();
  }

  /** Takes the means of the known samples in each 2×2 block, and returns those that have none. */
  private static BitSet halve(Raster half, Raster image, BitSet missing) {
    Shape shape = image.shape();
    int n = shape.channels();
    float[] means = half.samples();
    byte[] counts = new byte[means.length];
    for (int y = 0, i = 0; y < shape.height(); y++) {
      for (int x = 0, row = parent(i, shape); x < shape.width(); x++) {
        for (int to = row + x / 2 * n, end = i + n; i < end; i++, to++) {
          if (!missing.get(i)) {
            means[to] += (image.samples()[i] - means[to]) / ++counts[to];
          }
        }
      }
    }
    BitSet empty = new BitSet();
    IntStream.range(0, counts.length).filter(i -> counts[i] == 0).forEach(empty::set);
    return empty;
  }

  /** One Gauss–Seidel step on Laplace's equation, for a run of samples. */
  private static void relax(Raster image, int from, int to) {
    int n = image.shape().channels();
    int line = image.shape().width() * n;
    float[] samples = image.samples();
    for (int i = from, x = from % line; i < to; i++, x = x + 1 == line ? 0 : x + 1) {
      samples[i] =
          0.25f
              * (samples[x < n ? i : i - n]
                  + samples[x + n < line ? i + n : i]
                  + samples[i < line ? i : i - line]
                  + samples[i < samples.length - line ? i + line : i]);
    }
  }
}
