package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The backend's threads, each with an arena of its own, and the inner loops that they run. */
public final class Crew {
  private static final int SPAN = 1 << 13;

  /** Work on the indices from {@code from} up to {@code to}. */
  @FunctionalInterface
  interface Span {
    void run(int from, int to);
  }

  /** A sum over such indices. */
  @FunctionalInterface
  interface PartialSum {
    double of(int from, int to);
  }

  private final Workers workers;
  private final InnerLoops loops;
  private final Arena[] arenas;

  Crew(Workers workers, InnerLoops loops) {
    this.workers = workers;
    this.loops = loops;
    arenas = Stream.generate(Arena::new).limit(workers.count()).toArray(Arena[]::new);
  }

  public Workers workers() {
    return workers;
  }

  public InnerLoops loops() {
    return loops;
  }

  /** Returns a worker's arena, with all its offsets taken back. */
  private Arena emptyArena(int worker) {
    arenas[worker].reset();
    return arenas[worker];
  }

  /** The same, for work that needs no zeros. */
  public Arena usedArena(int worker) {
    arenas[worker].rewind();
    return arenas[worker];
  }

  /** Shares out a long loop. */
  void forSpans(int length, Span span) {
    workers.forEach(
        Multiples.parts(length, SPAN),
        (worker, index) -> span.run(index * SPAN, Math.min(length, (index + 1) * SPAN)));
  }

  /** Shares out a long sum, and adds its parts in order. */
  double sum(int length, PartialSum part) {
    double[] sums = new double[Multiples.parts(length, SPAN)];
    forSpans(length, (from, to) -> sums[from / SPAN] = part.of(from, to));
    return Arrays.stream(sums).sum();
  }

  /** Shares out the tiles of a grid. A worker makes its tool when it gets its first tile. */
  public <T> void forTiles(
      KeyGrid grid, Progress progress, Function<Arena, T> makeTool, BiConsumer<T, KeyTile> work) {
    Map<Integer, T> tools = new ConcurrentHashMap<>();
    workers.forEach(
        KeyTile.count(grid),
        progress,
        (worker, index) -> {
          T tool = tools.get(worker);
          if (tool == null) {
            tool = makeTool.apply(emptyArena(worker));
            tools.put(worker, tool);
          }
          work.accept(tool, KeyTile.of(grid, index));
        });
  }
}
