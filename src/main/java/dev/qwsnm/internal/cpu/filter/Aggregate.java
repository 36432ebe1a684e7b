package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cpu.CpuGroups;
import dev.qwsnm.internal.cpu.Crew;
import dev.qwsnm.internal.cpu.KeyTile;
import dev.qwsnm.internal.cpu.Scratch;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * The weighted sum of all filtered patches. Tiles are added in their own order, whichever finishes
 * first, so that the rounding does not depend on the threads.
 */
final class Aggregate {
  private final Shape shape;
  private final CpuGroups groups;
  private final InnerLoops loops;
  private final float[] sums;

  /** The summed weight of the patches whose top-left corner is at each pixel. */
  private final float[] cornerWeights;

  private final Map<Integer, TileSums> waiting = new HashMap<>();
  private final Deque<TileSums> spare = new ArrayDeque<>();
  private int next;

  Aggregate(Shape shape, CpuGroups groups, InnerLoops loops, Scratch scratch) {
    this.shape = shape;
    this.groups = groups;
    this.loops = loops;
    sums = scratch.wideZeros(shape.samples());
    cornerWeights = scratch.narrowZeros(shape.pixels());
  }

  /** Lends zeroed sums for a tile. */
  TileSums borrow(KeyTile tile) {
    TileSums lent = takeSpare();
    lent.cover(tile);
    return lent;
  }

  private synchronized TileSums takeSpare() {
    return spare.isEmpty() ? new TileSums(shape, groups, loops) : spare.pop();
  }

  synchronized void add(KeyTile tile, TileSums finished) {
    waiting.put(tile.index(), finished);
    for (TileSums due = waiting.remove(next); due != null; due = waiting.remove(++next)) {
      due.addTo(sums, cornerWeights);
      spare.push(due);
    }
  }

  /** Writes the weighted mean to the channels from {@code first} on, of an interleaved image. */
  void divideInto(float[] out, int first, int outChannels, Crew crew) {
    Search search = groups.search();
    float[] tapers = new float[search.patch()];
    for (int i = 0; i < tapers.length; i++) {
      tapers[i] = (float) search.taperAt(i);
    }
    float[][][] rows = new float[crew.workers().count()][2][shape.width() + tapers.length - 1];
    crew.workers()
        .forEach(
            shape.height(),
            (worker, y) -> {
              float[] weights = weighRow(y, tapers, rows[worker][0], rows[worker][1]);
              divideRow(y * shape.width(), weights, out, first, outChannels);
            });
  }

  /** Spreads the corners' weights down to a row and then along it, in two scratch rows. */
  private float[] weighRow(int y, float[] tapers, float[] columns, float[] weights) {
    int width = shape.width();
    Arrays.fill(columns, 0);
    for (int up = 0; up <= Math.min(y, tapers.length - 1); up++) {
      loops.addScaled(columns, 0, tapers[up], cornerWeights, (y - up) * width, width);
    }
    Arrays.fill(weights, 0);
    for (int back = 0; back < tapers.length; back++) {
      loops.addScaled(weights, back, tapers[back], columns, 0, width);
    }
    return weights;
  }

  private void divideRow(int pixel, float[] weights, float[] out, int first, int outChannels) {
    if (shape.channels() == 1) {
      for (int x = 0; x < shape.width(); x++) {
        out[(pixel + x) * outChannels + first] = sums[pixel + x] / weights[x];
      }
      return;
    }
    for (int x = 0; x < shape.width(); x++) {
      float scale = 1 / weights[x];
      int i = 3 * (pixel + x);
      out[i] = scale * sums[i];
      out[i + 1] = scale * sums[i + 1];
      out[i + 2] = scale * sums[i + 2];
    }
  }
}
