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
 * Block matching for one worker. A vector holds neighbouring candidates of one row, so a window is
 * a few strips, each one vector wide.
 */
public final class Matcher {
  private final InnerLoops loops;
  private final MatchPlanes planes;
  private final CpuGroups groups;
  private final Shape shape;
  private final int patch;
  private final int window;
  private final int lanes;

  /** What each column of the window adds to a distance: infinity past its end. */
  private final int columnPenalties;

  /** What a row adds, from R above the key to R below it. */
  private final int rowPenalties;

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
    columnPenalties = arena.take(paddedWindow);
    rowPenalties = arena.take(2 * window + 1);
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
    int strips = Multiples.parts(width, lanes);
    System.arraycopy(m, rowPenalties + window + first(x) - x, m, columnPenalties, width);
    Arrays.fill(
        m, columnPenalties + width, columnPenalties + strips * lanes, Float.POSITIVE_INFINITY);
    for (int row = tile.top() + round.top();
        row < tile.top() + tile.rows();
        row += round.period()) {
      int number = row * grid.columns() + column;
      if (groups.has(number)) {
        matchKey(number, x, grid.y(row), strips);
      }
    }
  }

  private void matchKey(int number, int x, int y, int strips) {
    int rows = last(y, shape.height()) - first(y) + 1;
    nearest.reshape(strips, rows, x - first(x), y - first(y));
    for (int strip = 0; strip < strips; strip++) {
      loops.distances(
          planes.patches(),
          planes.at(x, y),
          planes.at(first(x) + strip * lanes, first(y)),
          rows,
          m,
          columnPenalties + strip * lanes,
          rowPenalties + window + first(y) - y,
          nearest.strip(strip));
    }
    nearest.select(m, groups.search().group(), groups.displacements(number), groups.first(number));
  }

  private int first(int keyCoordinate) {
    return Math.max(0, keyCoordinate - window);
  }

  private int last(int keyCoordinate, int length) {
    return Math.min(length - patch, keyCoordinate + window);
  }
}
