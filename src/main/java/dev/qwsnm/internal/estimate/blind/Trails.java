package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Pixels;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads kernels from the trails of lights, after Hu et al. (2014). A trail is a thin shape that far
 * outshines its ground.
 */
final class Trails {
  /** A thing is thin if a square that reaches so far does not fit in it. */
  private static final int THIN = 5;

  /**
   * A light is so many times as bright as its ground, and has this share of the brightest one's
   * light.
   */
  private static final double CONTRAST = 2;

  private static final double FAINTEST = 0.02;

  /** A trail is what stands above this share of its peak, if that has so many pixels. */
  private static final double CUT = 0.2;

  private static final int FEWEST_PIXELS = 10;

  /** Other things within this reach are clutter. */
  private static final int CLEARANCE = 7;

  /** A chosen place may miss the trail by so many pixels. */
  private static final int AIM = 5;

  private static final int MOST_TRIED = 200;

  /** So many are compared with each other, and their likeness counts by this power. */
  private static final int COMPARED = 16;

  private static final double REPETITION = 8;

  /** The recurrence of a trail that has not been compared. */
  private static final double ALONE = 0.6;

  private final Luma light;
  private final Grid thin;
  private final int most;
  private final double brightest;

  /** The pixels of the shapes that have been looked at. */
  private final BitSet used = new BitSet();

  /**
   * A trail.
   *
   * @param recurrence from 0 to 1, how much the picture's other trails look like it
   */
  record Trail(Grid kernel, double merit, double recurrence) {}

  /** Takes the longest side that a trail may have. */
  Trails(Luma light, int most) {
    this.light = light;
    this.most = most;
    Grid soft = light.values().sharpened(-0.08);
    Grid ground = soft.opened(THIN);
    thin = Grid.of(soft.width(), soft.height(), (x, y) -> soft.at(x, y) - ground.at(x, y));
    brightest = thin.highest();
  }

  /** Returns up to so many trails, those that stand most alone and recur first. */
  List<Trail> clearest(int count) {
    float[] heights = thin.values();
    float[] values = light.values().values();
    List<Trail> trails = new ArrayList<>();
    int[] peaks =
        IntStream.range(0, heights.length)
            .filter(
                i ->
                    heights[i] > FAINTEST * brightest
                        && heights[i] > CONTRAST * (values[i] - heights[i])
                        && highestNear(i, 1) == i)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -heights[i]))
            .mapToInt(i -> i)
            .toArray();
    for (int i = 0, tried = 0; i < peaks.length && tried < MOST_TRIED; i++) {
      if (!used.get(peaks[i])) {
        from(peaks[i]).ifPresent(trails::add);
        tried++;
      }
    }
    List<Trail> lone = best(trails.stream(), COMPARED);
    return best(
        lone.stream().map(trail -> new Trail(trail.kernel, trail.merit, repetition(trail, lone))),
        count);
  }

  private static List<Trail> best(Stream<Trail> trails, int count) {
    return trails
        .sorted(
            Comparator.comparingDouble(
                trail -> -trail.merit * Math.pow(trail.recurrence, REPETITION)))
        .limit(count)
        .toList();
  }

  /**
   * Every point of light draws the same trail. Returns the mean likeness of the two that are most
   * like one.
   */
  private static double repetition(Trail trail, List<Trail> all) {
    return -all.stream()
        .filter(other -> !other.equals(trail))
        .mapToDouble(other -> -Taps.likeness(trail.kernel, other.kernel))
        .sorted()
        .limit(2)
        .average()
        .orElse(-ALONE);
  }

  /** Returns the trail at a pixel or near it. */
  Optional<Trail> at(int x, int y) {
    return from(highestNear(y * thin.width() + x, AIM));
  }

  private int highestNear(int pixel, int reach) {
    Region near = new Region(pixel % thin.width(), pixel / thin.width(), 1, 1).grown(reach);
    int best = pixel;
    for (int y = near.top(); y < near.bottom(); y++) {
      for (int x = near.left(); x < near.right(); x++) {
        best = thin.at(x, y) > thin.values()[best] ? y * thin.width() + x : best;
      }
    }
    return best;
  }

  private Optional<Trail> from(int peak) {
    Region box = new Region(peak % thin.width(), peak / thin.width(), 1, 1).grown(most);
    Grid patch = thin.part(box);
    Shape shape = new Shape(box.width(), box.height(), 1);
    double level = CUT * thin.values()[peak];
    BitSet lit = new BitSet();
    IntStream.range(0, shape.pixels()).filter(i -> patch.values()[i] > level).forEach(lit::set);
    int[] piece = Pixels.pieceAt(shape.pixels() / 2, lit, shape);
    BitSet own = new BitSet();
    double clipped = 0;
    for (int i : piece) {
      own.set(i);
      int x = box.left() + i % box.width();
      int y = box.top() + i / box.width();
      used.set(y * thin.width() + x);
      clipped += (1.0 - light.seen().at(x, y)) / piece.length;
    }
    Region extent = Pixels.box(piece, shape).moved(box.left(), box.top()).grown(1);
    if (piece.length < FEWEST_PIXELS
        || Math.max(extent.width(), extent.height()) > most
        || !extent.within(new Region(0, 0, thin.width(), thin.height())).equals(extent)) {
      return Optional.empty();
    }
    BitSet near = Pixels.grown(own, shape, 1);
    BitSet around = Pixels.grown(own, shape, CLEARANCE);
    around.andNot(near);
    double clutter =
        Math.sqrt(
            around.stream().mapToDouble(i -> Math.pow(patch.values()[i], 2)).average().orElse(0));
    Grid kernel =
        Grid.of(
            box.width(),
            box.height(),
            (x, y) -> near.get(y * box.width() + x) ? Math.max(0, patch.at(x, y) - level / 2) : 0);
    // Clipping flattens a trail, and makes it wider.
    double merit =
        Math.sqrt(kernel.squares()) / (clutter + 0.002 * brightest) * (1 - 0.7 * clipped);
    return Optional.of(new Trail(Taps.balanced(Taps.normalised(kernel)), merit, ALONE));
  }
}
