package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Round;
import dev.qwsnm.internal.backend.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Groups as each member's displacement from its key. Only keys that have a group take up room. */
public final class CpuGroups implements Groups {
  private static final int NO_GROUP = -1;

  private final KeyGrid grid;

  /** The displacements of each round's groups, as [group][member]. */
  private final List<short[]> byRound = new ArrayList<>();

  private final byte[] roundOfKey;
  private final int[] firstOfKey;

  CpuGroups(KeyGrid grid) {
    this.grid = grid;
    long count = (long) grid.count() * grid.search().group();
    if (count >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "the groups would hold " + count + " patches; use a larger step or a smaller group");
    }
    roundOfKey = new byte[grid.count()];
    firstOfKey = new int[grid.count()];
    Arrays.fill(firstOfKey, NO_GROUP);
  }

  public KeyGrid grid() {
    return grid;
  }

  /** Makes room for the groups of the chosen keys of a round, given as [row][column] of that. */
  void admit(Round round, boolean[][] chosen) {
    int used = 0;
    for (int row = 0; row < chosen.length; row++) {
      used = admitRow(round.key(0, row, grid), round.period(), chosen[row], used);
    }
    byRound.add(new short[used]);
  }

  private int admitRow(int firstKey, int period, boolean[] chosen, int first) {
    int used = first;
    for (int column = 0; column < chosen.length; column++) {
      if (chosen[column]) {
        roundOfKey[firstKey + column * period] = (byte) byRound.size();
        firstOfKey[firstKey + column * period] = used;
        used += grid.search().group();
      }
    }
    return used;
  }

  public boolean has(int key) {
    return firstOfKey[key] != NO_GROUP;
  }

  /** Returns the array that holds a key's displacements, from {@link #first} on. */
  public short[] displacements(int key) {
    return byRound.get(roundOfKey[key]);
  }

  public int first(int key) {
    return firstOfKey[key];
  }

  /** Writes origin + x·xStride + y·yStride for the top-left pixel of each member of a group. */
  public void locate(int key, int origin, int xStride, int yStride, int[] starts) {
    int keyStart =
        origin + grid.x(key % grid.columns()) * xStride + grid.y(key / grid.columns()) * yStride;
    short[] displacements = displacements(key);
    int first = first(key);
    for (int member = 0; member < starts.length; member++) {
      short moved = displacements[first + member];
      starts[member] = keyStart + KeyGrid.dx(moved) * xStride + KeyGrid.dy(moved) * yStride;
    }
  }

  @Override
  public Search search() {
    return grid.search();
  }

  @Override
  public int[][] members() {
    return IntStream.range(0, grid.count())
        .filter(this::has)
        .mapToObj(key -> grid.pixels(key, displacements(key), first(key)))
        .toArray(int[][]::new);
  }

  @Override
  public void close() {
    // The garbage collector owns the displacements.
  }
}
