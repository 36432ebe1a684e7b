package dev.qwsnm.internal.engine.model;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import java.util.BitSet;

/** Sets of samples, by their index in an interleaved image. */
public final class Marks {
  private Marks() {}

  /** Returns all the samples of some pixels. */
  public static BitSet ofPixels(BitSet pixels, int channels) {
    BitSet samples = new BitSet();
    for (int from = pixels.nextSetBit(0); from >= 0; ) {
      int to = pixels.nextClearBit(from);
      samples.set(from * channels, to * channels);
      from = pixels.nextSetBit(to);
    }
    return samples;
  }

  /** Returns the marks of a region. Past an edge, the image repeats. */
  public static BitSet cut(BitSet marks, Shape shape, Region region) {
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
