package dev.qwsnm.internal.plain;

import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Round;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Groups as each member's displacement from its key. Only keys that have a group take up room. */
final class PlainGroups implements Groups {
  private static final short[] NO_GROUP = {};

  private final KeyGrid grid;
  private final short[][] displacements;

  /** Matches the keys, round by round. */
  PlainGroups(float[] image, KeyGrid grid, Workers workers, Progress progress) {
    this.grid = grid;
    displacements = new short[grid.count()][];
    Arrays.fill(displacements, NO_GROUP);
    int[] patchesOver = new int[grid.shape().pixels()];
    Map<Integer, Matcher> matchers = new ConcurrentHashMap<>();
    List<Round> rounds = Round.of(grid.search());
    for (int i = 0; i < rounds.size(); i++) {
      Round round = rounds.get(i);
      int[] keys =
          IntStream.range(0, round.count(grid))
              .map(index -> round.key(index, grid))
              .filter(key -> scarcity(key, patchesOver) > grid.search().scarcityLimit())
              .toArray();
      workers.forEach(
          keys.length,
          progress.part(i, rounds.size()),
          (worker, index) -> {
            Matcher matcher = matchers.computeIfAbsent(worker, unused -> new Matcher(image, grid));
            displacements[keys[index]] = matcher.match(x(keys[index]), y(keys[index]));
          });
      if (i + 1 < rounds.size()) {
        IntStream.of(keys).forEach(key -> cover(key, patchesOver));
      }
    }
  }

  private int scarcity(int key, int[] patchesOver) {
    int sum = 0;
    for (int y = y(key); y < y(key) + search().patch(); y++) {
      for (int x = x(key); x < x(key) + search().patch(); x++) {
        sum += Search.scarcity(patchesOver[y * shape().width() + x]);
      }
    }
    return sum;
  }

  private void cover(int key, int[] patchesOver) {
    for (int corner : corners(key)) {
      for (int y = 0; y < search().patch(); y++) {
        for (int x = 0; x < search().patch(); x++) {
          patchesOver[corner + y * shape().width() + x]++;
        }
      }
    }
  }

  private int x(int key) {
    return grid.x(key % grid.columns());
  }

  private int y(int key) {
    return grid.y(key / grid.columns());
  }

  Shape shape() {
    return grid.shape();
  }

  /** Returns the keys that have a group. */
  IntStream keys() {
    return IntStream.range(0, grid.count()).filter(key -> displacements[key].length > 0);
  }

  /** Returns the top-left pixel of each member of a key's group. */
  int[] corners(int key) {
    return grid.pixels(key, displacements[key], 0);
  }

  @Override
  public Search search() {
    return grid.search();
  }

  @Override
  public int[][] members() {
    return keys().mapToObj(this::corners).toArray(int[][]::new);
  }

  @Override
  public void close() {}
}
