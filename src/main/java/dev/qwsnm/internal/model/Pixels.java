package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;

/** Morphology on sparse sets of pixels. */
public final class Pixels {
  private Pixels() {}

  /** Returns the pixels within a square's reach of the set. */
  public static BitSet grown(BitSet pixels, Shape shape, int reach) {
    BitSet grown = new BitSet();
    int width = shape.width();
    for (int from = pixels.nextSetBit(0); from >= 0; ) {
      int y = from / width;
      int to = Math.min(pixels.nextClearBit(from), (y + 1) * width);
      int left = Math.max(0, from - y * width - reach);
      int right = Math.min(width, to - y * width + reach);
      for (int v = Math.max(0, y - reach); v <= Math.min(shape.height() - 1, y + reach); v++) {
        grown.set(v * width + left, v * width + right);
      }
      from = pixels.nextSetBit(to);
    }
    return grown;
  }

  /** Returns the pixels of each connected piece. A piece bridges gaps of one pixel. */
  public static List<int[]> pieces(BitSet pixels, Shape shape) {
    BitSet left = (BitSet) pixels.clone();
    List<int[]> pieces = new ArrayList<>();
    int[] piece = new int[pixels.cardinality()];
    for (int seed = left.nextSetBit(0); seed >= 0; seed = left.nextSetBit(seed)) {
      pieces.add(takePiece(seed, left, shape, piece));
    }
    return pieces;
  }

  /** Returns a pixel with the piece that it lies in or beside. */
  public static int[] pieceAt(int seed, BitSet pixels, Shape shape) {
    return takePiece(seed, (BitSet) pixels.clone(), shape, new int[pixels.cardinality() + 1]);
  }

  private static int[] takePiece(int seed, BitSet left, Shape shape, int[] room) {
    int count = 0;
    room[count++] = seed;
    left.clear(seed);
    for (int next = 0; next < count; next++) {
      count = takeNeighbours(room[next], left, shape, room, count);
    }
    return Arrays.copyOf(room, count);
  }

  /** Returns the pieces with more than so many pixels. */
  public static BitSet inLargePieces(BitSet pixels, Shape shape, int size) {
    BitSet large = new BitSet();
    pieces(pixels, shape).stream()
        .filter(piece -> piece.length > size)
        .flatMapToInt(Arrays::stream)
        .forEach(large::set);
    return large;
  }

  /** Returns the smallest region that holds one or more pixels. */
  public static Region box(int[] pixels, Shape shape) {
    IntSummaryStatistics x =
        Arrays.stream(pixels).map(pixel -> pixel % shape.width()).summaryStatistics();
    IntSummaryStatistics y =
        Arrays.stream(pixels).map(pixel -> pixel / shape.width()).summaryStatistics();
    return new Region(
        x.getMin(), y.getMin(), x.getMax() - x.getMin() + 1, y.getMax() - y.getMin() + 1);
  }

  private static int takeNeighbours(int pixel, BitSet left, Shape shape, int[] piece, int taken) {
    int x = pixel % shape.width();
    int y = pixel / shape.width();
    int count = taken;
    for (int v = Math.max(0, y - 2); v <= Math.min(shape.height() - 1, y + 2); v++) {
      for (int u = Math.max(0, x - 2); u <= Math.min(shape.width() - 1, x + 2); u++) {
        if (left.get(v * shape.width() + u)) {
          left.clear(v * shape.width() + u);
          piece[count++] = v * shape.width() + u;
        }
      }
    }
    return count;
  }
}
