package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Round;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.cpu.CpuGroups;
import dev.qwsnm.internal.cpu.Scratch;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How many patches of the groups found so far lie over each pixel. */
public final class Coverage {
  private static final int[] SCARCITIES = IntStream.range(0, 256).map(Search::scarcity).toArray();

  private final CpuGroups groups;
  private final KeyGrid grid;
  private final int patch;
  private final int limit;

  /** The row length of {@link #corners}, which has a border of w − 1 at the top and the left. */
  private final int stride;

  /** The patches whose top-left corner is at each pixel: at most (2R + 2)², which 16 bits hold. */
  private final char[] corners;

  public Coverage(CpuGroups groups, Scratch scratch) {
    this.groups = groups;
    grid = groups.grid();
    patch = grid.search().patch();
    limit = grid.search().scarcityLimit();
    stride = grid.shape().width() + patch - 1;
    corners = scratch.counts(limit < 0 ? 0 : stride * (grid.shape().height() + patch - 1));
  }

  /** Returns which keys of a round need a group of their own, as [row][column] of the round. */
  public boolean[][] thinKeys(Round round, Workers workers) {
    boolean[][] thin = new boolean[round.rows(grid)][round.columns(grid)];
    workers.forEach(thin.length, (worker, row) -> markThin(round, row, thin[row]));
    return thin;
  }

  private void markThin(Round round, int row, boolean[] thin) {
    int y = grid.y(round.top() + row * round.period());
    int[] columns = new int[2 * patch - 1];
    for (int i = 0; i < thin.length; i++) {
      thin[i] = limit < 0 || isThin(grid.x(round.left() + i * round.period()), y, columns);
    }
  }

  private boolean isThin(int x, int y, int[] columns) {
    Arrays.fill(columns, 0);
    int scarcity = 0;
    for (int row = 0; row < 2 * patch - 1 && scarcity <= limit; row++) {
      int from = (y + row) * stride + x;
      for (int i = 0; i < columns.length; i++) {
        columns[i] += corners[from + i] - (row < patch ? 0 : corners[from + i - patch * stride]);
      }
      scarcity += row < patch - 1 ? 0 : rowScarcity(columns);
    }
    return scarcity > limit;
  }

  private int rowScarcity(int[] columns) {
    int patches = 0;
    for (int i = 0; i < patch - 1; i++) {
      patches += columns[i];
    }
    int sum = 0;
    for (int i = 0; i < patch; i++) {
      patches += columns[i + patch - 1];
      sum += patches < SCARCITIES.length ? SCARCITIES[patches] : Search.scarcity(patches);
      patches -= columns[i];
    }
    return sum;
  }

  /** Counts a round's groups. Bands of keys that are not neighbours reach no common pixel. */
  public void add(Round round, Workers workers) {
    int spacing = round.period() * grid.search().step();
    int bandKeys = (2 * grid.search().window() / spacing + 1) * round.columns(grid);
    int keys = round.count(grid);
    int bands = keys == 0 ? 0 : Multiples.parts(keys, bandKeys);
    for (int parity = 0; parity < 2; parity++) {
      int firstBand = parity;
      workers.forEach(
          (bands + 1 - parity) / 2,
          (worker, index) -> {
            int from = (2 * index + firstBand) * bandKeys;
            int[] starts = new int[grid.search().group()];
            for (int i = from; i < Math.min(keys, from + bandKeys); i++) {
              addGroup(round.key(i, grid), starts);
            }
          });
    }
  }

  private void addGroup(int key, int[] starts) {
    if (groups.has(key)) {
      groups.locate(key, (patch - 1) * (stride + 1), 1, stride, starts);
      for (int start : starts) {
        corners[start]++;
      }
    }
  }
}
