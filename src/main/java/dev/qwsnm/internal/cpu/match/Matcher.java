package dev.qwsnm.internal.cpu.match;

import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Round;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cpu.CpuGroups;
import dev.qwsnm.internal.cpu.KeyTile;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import java.util.Arrays;

/**
 * Block matching for one worker.
 *
 * <p>A vector holds neighbouring candidates of one row. For each column of keys, the window is
 * copied into strips one vector wide, laid out as [row][patch column][plane][lane]. The features of
 * a row of candidates are then consecutive aligned vectors, and all keys in the column share them.
 */
public final class Matcher {
  private final InnerLoops loops;
  private final MatchPlanes planes;
  private final CpuGroups groups;
  private final Shape shape;
  private final int patch;
  private final int window;
  private final int lanes;
  private final int rowStride;
  private final int stripLength;
  private final int strips;

  /** What each column of the window adds to a distance: infinity past its end. */
  private final int columnPenalties;

  /** What a row adds, from R above the key to R below it. */
  private final int rowPenalties;

  private final int key;
  private final Nearest nearest;
  private final float[] m;

  public Matcher(InnerLoops loops, Arena arena, MatchPlanes planes, CpuGroups groups) {
    this.loops = loops;
    this.planes = planes;
    this.groups = groups;
    shape = groups.grid().shape();
    patch = groups.search().patch();
    window = groups.search().window();
    lanes = loops.lanes();
    int paddedWindow = Multiples.roundUp(Math.min(2 * window + 1, shape.width()), lanes);
    rowStride = patch * planes.count() * lanes;
    int stripRows = Math.min(KeyTile.reach(groups.search()), shape.height()) + InnerLoops.ROW_BLOCK;
    stripLength = stripRows * rowStride;
    strips = arena.take(paddedWindow / lanes * stripLength);
    columnPenalties = arena.take(paddedWindow);
    rowPenalties = arena.take(2 * window + 1);
    key = arena.take(patch * patch * planes.count());
    nearest = new Nearest(loops, arena, paddedWindow, 2 * window + 1);
    m = arena.memory();
    for (int dy = -window; dy <= window; dy++) {
      m[rowPenalties + window + dy] = (float) (groups.search().nearness() * dy * dy);
    }
  }

  public void match(KeyTile tile, Round round) {
    for (int column = round.left(); column < tile.columns(); column += round.period()) {
      matchColumn(tile, round, tile.left() + column);
    }
  }

  private void matchColumn(KeyTile tile, Round round, int column) {
    KeyGrid grid = groups.grid();
    int x = grid.x(column);
    int width = last(x, shape.width()) - first(x) + 1;
    int stripCount = Multiples.parts(width, lanes);
    System.arraycopy(m, rowPenalties + window + first(x) - x, m, columnPenalties, width);
    Arrays.fill(
        m, columnPenalties + width, columnPenalties + stripCount * lanes, Float.POSITIVE_INFINITY);
    int top = first(grid.y(tile.top()));
    int copied = top;
    for (int row = tile.top() + round.top();
        row < tile.top() + tile.rows();
        row += round.period()) {
      int y = grid.y(row);
      int number = row * grid.columns() + column;
      if (groups.has(number)) {
        int from = Math.max(copied, first(y));
        copied = last(y, shape.height()) + patch;
        for (int strip = 0; strip < stripCount; strip++) {
          copyStrip(
              first(x) + strip * lanes,
              from,
              copied,
              strips + strip * stripLength + (from - top) * rowStride);
        }
        matchKey(number, x, y, top, stripCount);
      }
    }
  }

  private void copyStrip(int left, int top, int bottom, int strip) {
    int count = planes.count();
    for (int dx = 0; dx < patch; dx++) {
      for (int plane = 0; plane < count; plane++) {
        int from = planes.at(left + dx, top) + plane * shape.width();
        loops.copyVectors(
            planes.values(),
            from,
            count * shape.width(),
            bottom - top,
            m,
            strip + (dx * count + plane) * lanes,
            rowStride);
      }
    }
  }

  private void matchKey(int number, int x, int y, int stripTop, int stripCount) {
    int keyColumn = x - first(x);
    int features = patch * patch * planes.count();
    int own = strips + keyColumn / lanes * stripLength + (y - stripTop) * rowStride;
    for (int f = 0; f < features; f++) {
      m[key + f] = m[own + f * lanes + (keyColumn & (lanes - 1))];
    }
    int rows = last(y, shape.height()) - first(y) + 1;
    nearest.reshape(stripCount, rows, keyColumn, y - first(y));
    for (int strip = 0; strip < stripCount; strip++) {
      int from = strips + strip * stripLength + (first(y) - stripTop) * rowStride;
      int across = columnPenalties + strip * lanes;
      int down = rowPenalties + window + first(y) - y;
      loops.distances(m, from, rowStride, rows, key, features, across, down, nearest.strip(strip));
    }
    int group = groups.search().group();
    nearest.select(m, group, groups.displacements(number), groups.first(number));
  }

  private int first(int keyCoordinate) {
    return Math.max(0, keyCoordinate - window);
  }

  private int last(int keyCoordinate, int length) {
    return Math.min(length - patch, keyCoordinate + window);
  }
}
