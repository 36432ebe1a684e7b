package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Round;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The groups of a search, as native/cpu/groups.h lays them out, and the rounds that find them. */
final class CpuGroups implements Groups {
  private static final int MOST_PATCH = 16;
  private static final int MOST_WINDOW = 100;

  /** A tile's side in pixels, if the window allows. A small picture needs more tiles to share. */
  private static final int TILE = 128;

  private static final int SMALL_TILE = 64;
  private static final int SMALL_PICTURE = 1 << 19;
  private static final int HEAD_WORDS = 3;

  /** Matching reads up to so many rows and floats past its planes. */
  private static final int SPARE_ROWS = 8;

  private static final int LINE_FLOATS = 16;

  private final Processor cpu;
  private final Shape shape;
  private final Search search;
  private final Memory xs;
  private final Memory ys;
  private final int tileSide;
  private final int tilesAcross;
  private final int tilesDown;
  private final int groupsPerTile;
  private final int groupWords;
  private final Memory tallies;
  private final Memory records;

  CpuGroups(Processor cpu, Shape shape, Search search) {
    check(search, shape);
    this.cpu = cpu;
    this.shape = shape;
    this.search = search;
    int[] across = search.keys(shape.width());
    int[] down = search.keys(shape.height());
    int pixels =
        Math.max(
            shape.pixels() < SMALL_PICTURE ? SMALL_TILE : TILE,
            2 * search.window() + search.patch());
    tileSide = Multiples.roundUp(Multiples.parts(pixels, search.step()), Round.LONGEST_PERIOD);
    tilesAcross = Multiples.parts(across.length, tileSide);
    tilesDown = Multiples.parts(down.length, tileSide);
    groupsPerTile = Math.min(tileSide, across.length) * Math.min(tileSide, down.length);
    groupWords = HEAD_WORDS + Multiples.parts(search.group(), 2);
    records = cpu.pool().takeSparse((long) tiles() * groupsPerTile * groupWords);
    tallies = cpu.zeros(2L * tiles());
    xs = cpu.pool().take(across.length).put(across);
    ys = cpu.pool().take(down.length).put(down);
  }

  private static void check(Search search, Shape shape) {
    boolean inRange =
        search.patch() >= 1
            && search.patch() <= MOST_PATCH
            && search.window() >= 0
            && search.window() <= MOST_WINDOW
            && search.group() >= 1
            && search.step() >= 1
            && search.nearness() >= 0;
    Search fitted = inRange ? search.fittedTo(shape) : search;
    if (!inRange || fitted.patch() != search.patch() || fitted.group() != search.group()) {
      throw new IllegalArgumentException(search + " does not fit " + shape);
    }
    if ((long) search.keys(shape.width()).length
            * search.keys(shape.height()).length
            * search.group()
        >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "the groups would hold over two billion patches; use a larger step or a smaller group");
    }
  }

  private int tiles() {
    return tilesAcross * tilesDown;
  }

  /** Returns how many tiles one of the four turns of a filtering has. */
  int tilesInTurn(int turn) {
    return (tilesAcross + 1 - turn % 2) / 2 * ((tilesDown + 1 - turn / 2) / 2);
  }

  /** Starts a launch whose first argument is these groups, on images with so many channels. */
  Launch launch(String stage, Shape images) {
    if (images.width() != shape.width() || images.height() != shape.height()) {
      throw new IllegalArgumentException("groups of " + shape + " do not fit " + images);
    }
    return cpu.launch(stage)
        .shape(images)
        .ints(search.patch(), search.group(), search.window())
        .array(xs)
        .array(ys)
        .ints(tileSide)
        .memory(tallies, 2L * tiles())
        .memory(records, (long) tiles() * groupsPerTile * groupWords)
        .ints(groupWords, groupsPerTile);
  }

  void match(Workspace.Buffer image, Scratch scratch, Progress progress) {
    int count = search.planes(shape);
    // An odd number of cache lines spreads a window's rows over the whole cache.
    long line = (long) count * shape.width();
    long stride =
        line < 4 * LINE_FLOATS ? line : ((line + LINE_FLOATS - 1) / LINE_FLOATS | 1) * LINE_FLOATS;
    long planeWords = (shape.height() + SPARE_ROWS) * stride + LINE_FLOATS;
    Memory planes = scratch.wide(planeWords);
    cpu.launch("splitPlanes")
        .memory(planes, planeWords)
        .ints(count, stride)
        .images(shape, image)
        .shape(shape)
        .reals(search.chroma())
        .overRows(shape);

    int limit = search.scarcityLimit();
    int border = search.patch() - 1;
    long cornerStride = (long) shape.width() + border;
    long cornerWords = limit < 0 ? 0 : cornerStride * (shape.height() + border) + LINE_FLOATS;
    Memory corners = cpu.cleared(scratch.narrow(cornerWords), cornerWords);
    List<Round> rounds = Round.of(search);
    for (int i = 0; i < rounds.size(); i++) {
      Round round = rounds.get(i);
      if (i > 0) {
        launch("cover", shape)
            .memory(corners, cornerWords)
            .ints(cornerStride, limit)
            .over(tilesDown, 1);
      }
      launch("match", shape)
          .memory(planes, planeWords)
          .ints(count, stride)
          .memory(corners, cornerWords)
          .ints(cornerStride, limit)
          .reals(search.nearness())
          .ints(round.left(), round.top(), round.period())
          .over(tiles(), 1, progress.part(i, rounds.size()));
    }
  }

  @Override
  public Search search() {
    return search;
  }

  @Override
  public int[][] members() {
    List<int[]> groups = new ArrayList<>();
    for (int tile = 0; tile < tiles(); tile++) {
      int count = tallies.ints(2L * tile, 1)[0];
      try (Memory pixels = cpu.pool().take((long) count * search.group())) {
        launch("listGroups", shape).ints(tile).memory(pixels, pixels.words()).overSpans(count);
        for (long i = 0; i < count; i++) {
          groups.add(pixels.ints(i * search.group(), search.group()));
        }
      }
    }
    groups.sort(Comparator.comparingInt(group -> group[0]));
    return groups.toArray(int[][]::new);
  }

  @Override
  public void close() {
    List.of(xs, ys, tallies, records).forEach(Memory::close);
  }
}
