package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.solve.Solver;
import java.util.ArrayList;
import java.util.List;

/** Cuts an image into overlapping tiles, whose cores cover it once. */
final class Tiling {
  /** A tile is at least this many halos wide, or the overlap would be most of the work. */
  private static final int LEAST_HALOS = 3;

  /** The corrections of bias look about so far. It is a multiple of every scale. */
  private static final int LEAST_RIM = 24;

  /**
   * One tile.
   *
   * @param read the pixels that are restored together
   * @param core those that are kept
   */
  record Cut(Region read, Region core) {}

  private Tiling() {}

  /**
   * Returns a part with the halo that it needs, on the frame's grid. That may reach past the frame.
   */
  static Region around(Region part, Region frame, Solver.Needs needs) {
    Region grown = part.grown(Math.max(LEAST_RIM, needs.halo()));
    int across = Math.floorMod(grown.left() - frame.left(), needs.grid());
    int down = Math.floorMod(grown.top() - frame.top(), needs.grid());
    return new Region(
        grown.left() - across, grown.top() - down, grown.width() + across, grown.height() + down);
  }

  /** Returns the tiles in raster order. They keep to the given pixels, if the halo allows. */
  static List<Cut> of(Region frame, long mostPixels, Solver.Needs needs) {
    int least = LEAST_HALOS * needs.halo() + 2 * needs.grid();
    int margin = needs.margin();
    long pixels = Math.max(mostPixels, (long) (least + margin) * (least + margin));
    if ((long) (frame.width() + margin) * (frame.height() + margin) <= pixels) {
      return List.of(new Cut(frame, frame));
    }
    // The shorter axis is cut first, so that a thin image gets long tiles.
    boolean wide = frame.width() >= frame.height();
    int shorter = Math.min(frame.width(), frame.height());
    List<Span> across = cut(shorter, (int) Math.sqrt((double) pixels) - margin, needs);
    int thickness =
        across.stream().mapToInt(span -> span.readTo - span.readFrom).max().orElseThrow();
    int longer = Math.max(frame.width(), frame.height());
    List<Span> along =
        cut(longer, (int) Math.max(least, pixels / (thickness + margin) - margin), needs);
    return (wide ? across : along)
        .stream()
            .flatMap(y -> (wide ? along : across).stream().map(x -> tile(x, y, frame)))
            .toList();
  }

  private record Span(int readFrom, int readTo, int from, int to) {}

  private static List<Span> cut(int length, int most, Solver.Needs needs) {
    int halo = needs.halo();
    if (length <= most && !needs.wraps()) {
      return List.of(new Span(0, length, 0, length));
    }
    // The tiles read from start to end. Where that is the frame, their cores reach it.
    int start = needs.wraps() ? -Multiples.roundUp(halo, needs.grid()) : 0;
    int end = needs.wraps() ? length + halo : length;
    int inner = end - start - 2 * halo;
    int room = Math.max(1, (most - 2 * halo) / needs.grid()) * needs.grid();
    int count = Multiples.parts(inner, room);
    int stride = Multiples.roundUp(Multiples.parts(inner, count), needs.grid());
    List<Span> spans = new ArrayList<>();
    for (int from = start; from + 2 * halo < end; from += stride) {
      int to = Math.min(end, from + stride + 2 * halo);
      spans.add(
          new Span(from, to, from == start ? 0 : from + halo, to == end ? length : to - halo));
    }
    return spans;
  }

  private static Cut tile(Span x, Span y, Region frame) {
    return new Cut(
        new Region(x.readFrom, y.readFrom, x.readTo - x.readFrom, y.readTo - y.readFrom)
            .moved(frame.left(), frame.top()),
        new Region(x.from, y.from, x.to - x.from, y.to - y.from).moved(frame.left(), frame.top()));
  }
}
