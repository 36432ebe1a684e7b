package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Variation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How white noise differs across the frame, from the blocks in each cell of a grid. */
final class NoiseMap {
  private static final int MOST_CELLS_A_SIDE = 12;
  private static final int LEAST_CELL = 24;
  private static final int LEAST_BLOCKS = 8;

  /** A cell with a steeper spectrum shows the scene, and takes its level from its neighbours. */
  private static final double WHITE_SLOPE = 1.45;

  /** The cells of one level lie within this ratio of each other, but for a few. */
  private static final double LEVEL_RATIO = 1.5;

  private static final double WIDEST = 6;

  private final int columns;
  private final int rows;

  /** NaN where a cell shows no noise. */
  private final double[] levels;

  NoiseMap(List<BlockSpectrum> blocks, Shape shape) {
    columns = Math.max(1, Math.min(MOST_CELLS_A_SIDE, shape.width() / LEAST_CELL));
    rows = Math.max(1, Math.min(MOST_CELLS_A_SIDE, shape.height() / LEAST_CELL));
    int middle = BlockSpectrum.SIDE / 2;
    Map<Integer, List<BlockSpectrum>> cells =
        blocks.stream()
            .collect(
                Collectors.groupingBy(
                    block ->
                        (block.top() + middle) * rows / shape.height() * columns
                            + (block.left() + middle) * columns / shape.width()));
    levels =
        IntStream.range(0, columns * rows)
            .mapToDouble(cell -> levelOf(cells.getOrDefault(cell, List.of())))
            .toArray();
  }

  private static double levelOf(List<BlockSpectrum> cell) {
    List<BlockSpectrum.Channel> flat =
        cell.stream()
            .flatMap(block -> block.channels().stream())
            .filter(channel -> !channel.floored() && !channel.capped())
            .sorted(Comparator.comparingDouble(BlockSpectrum.Channel::judged))
            .toList();
    List<BlockSpectrum.Channel> half = flat.subList(0, flat.size() / 2);
    double high = half.stream().mapToDouble(BlockSpectrum.Channel::high).sum();
    boolean white =
        half.stream().mapToDouble(BlockSpectrum.Channel::middle).sum() < WHITE_SLOPE * high;
    return flat.size() >= LEAST_BLOCKS && white ? Math.sqrt(high / half.size()) : Double.NaN;
  }

  /** Returns the median of the cells' levels, at which the factor is 1. */
  double level() {
    double[] known = Arrays.stream(levels).filter(level -> level > 0).sorted().toArray();
    return known[known.length / 2];
  }

  /** Returns the factors, or nothing if one level serves or too few cells show theirs. */
  Optional<Variation.Places> variation() {
    double[] known = Arrays.stream(levels).filter(level -> level > 0).sorted().toArray();
    if (known.length < Math.max(4, 0.4 * levels.length)) {
      return Optional.empty();
    }
    double low = known[(int) (0.15 * known.length)];
    double high = known[(int) (0.85 * known.length)];
    if (high < LEVEL_RATIO * low || high * high - low * low < BrightnessCurve.TEXTURE) {
      return Optional.empty();
    }
    double middle = level();
    return Optional.of(
        new Variation.Places(
            columns,
            IntStream.range(0, levels.length)
                .mapToObj(cell -> Math.max(1 / WIDEST, Math.min(WIDEST, smoothed(cell) / middle)))
                .toList()));
  }

  /**
   * Averages variances, which errs on the high side at a step, where too low a level costs more.
   */
  private double smoothed(int cell) {
    double sum = 0;
    double weights = 0;
    for (int other = 0; other < levels.length; other++) {
      int across = other % columns - cell % columns;
      int down = other / columns - cell / columns;
      if (levels[other] > 0) {
        double weight = 1 / Math.pow(1 + across * across + down * down, 3);
        sum += weight * levels[other] * levels[other];
        weights += weight;
      }
    }
    return Math.sqrt(sum / weights);
  }
}
