package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Sets of samples, by their index in an interleaved image. */
public final class Marks {
  private Marks() {}

  /** Returns the pixels of a mask that are nearer to white than to black. */
  public static BitSet whitePixels(Raster mask) {
    BitSet white = new BitSet();
    int n = mask.shape().channels();
    for (int pixel = 0; pixel < mask.shape().pixels(); pixel++) {
      float sum = 0;
      for (int i = pixel * n; i < (pixel + 1) * n; i++) {
        sum += mask.samples()[i];
      }
      white.set(pixel, 2 * sum > n);
    }
    return white;
  }

  /** Returns all the samples of some pixels. */
  public static BitSet ofPixels(BitSet pixels, int channels) {
    BitSet samples = new BitSet();
    forRuns(pixels, (from, to) -> samples.set(from * channels, to * channels));
    return samples;
  }

  /** Returns the samples of those pixels that lie in a region, numbered within it. */
  public static BitSet ofPixels(BitSet pixels, Shape shape, Region region) {
    return ofPixels(pixelsIn(pixels, shape, region), shape.channels());
  }

  /** Returns those pixels that lie in a region, numbered within it. */
  public static BitSet pixelsIn(BitSet pixels, Shape shape, Region region) {
    return cut(pixels, new Shape(shape.width(), shape.height(), 1), region);
  }

  /** Returns the pixels with a NaN, or with a sample whose magnitude is above a limit. */
  public static BitSet pixelsBeyond(Raster image, float limit) {
    BitSet pixels = new BitSet();
    float[] samples = image.samples();
    for (int i = 0; i < samples.length; i++) {
      if (!(Math.abs(samples[i]) <= limit)) {
        pixels.set(i / image.shape().channels());
      }
    }
    return pixels;
  }

  public static BitSet union(BitSet first, BitSet second) {
    BitSet both = (BitSet) first.clone();
    both.or(second);
    return both;
  }

  /** Returns whether a region of an image has a mark. */
  public static boolean areIn(BitSet marks, Shape shape, Region region) {
    int n = shape.channels();
    return IntStream.range(region.top(), region.bottom())
        .map(y -> (y * shape.width() + region.left()) * n)
        .anyMatch(from -> !marks.get(from, from + region.width() * n).isEmpty());
  }

  /** Takes the marks from one index up to another. */
  @FunctionalInterface
  interface Run {
    void accept(int from, int to);
  }

  static void forRuns(BitSet marks, Run action) {
    for (int from = marks.nextSetBit(0); from >= 0; ) {
      int to = marks.nextClearBit(from);
      action.accept(from, to);
      from = marks.nextSetBit(to);
    }
  }

  /** Returns the marks of a region. Past an edge, the image repeats. */
  public static BitSet cut(BitSet marks, Shape shape, Region region) {
    if (region.covers(shape)) {
      return (BitSet) marks.clone();
    }
    BitSet part = new BitSet();
    int n = shape.channels();
    int stride = shape.width() * n;
    int length = region.width() * n;
    for (int y = 0; y < region.height() && !marks.isEmpty(); y++) {
      int row = Math.floorMod(region.top() + y, shape.height()) * stride;
      BitSet line = marks.get(row, row + stride);
      for (int i = line.nextSetBit(0); i >= 0; i = line.nextSetBit(i + 1)) {
        for (int x = Math.floorMod(i - region.left() * n, stride); x < length; x += stride) {
          part.set(y * length + x);
        }
      }
    }
    return part;
  }

  /** Returns the marks of a tile as those of a larger image, in which it fills a region. */
  public static BitSet placed(BitSet marks, Region region, Shape shape) {
    BitSet moved = new BitSet();
    int n = shape.channels();
    int line = region.width() * n;
    marks.stream()
        .forEach(
            i ->
                moved.set(
                    ((region.top() + i / line) * shape.width() + region.left()) * n + i % line));
    return moved;
  }
}
