package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.model.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How the noise differs from sample to sample. The simplest law that fits the readings of the parts
 * is taken: none, a sensor's, a free curve over brightness, or a map over the frame.
 *
 * @param level the deviation at which the factor is 1, in the units of the samples
 */
record NoiseLaw(Variation variation, double level) {
  /** The logarithms of the parts' levels spread at least so far where the noise varies. */
  private static final double LEAST_SPREAD = 0.12;

  private static final double LEAST_MAP_SPREAD = 0.14;

  /** Correlated noise is seldom even over brightness, so a smaller spread is believed. */
  private static final double LEAST_CORRELATED_SPREAD = 0.07;

  /**
   * Noise that follows the brightness also differs between places. A map is taken before a sensor's
   * law from the first ratio of their spreads. The second holds against a curve that misses its
   * bins by more than a share of their spread, as it does at a step.
   */
  private static final double MAP_BEFORE_SENSOR = 1.6;

  private static final double MAP_BEFORE_ROUGH_CURVE = 0.6;
  private static final double ROUGH = 0.5;

  /**
   * A sensor's law is this near to the logarithms of the levels, or within a share of their spread.
   */
  private static final double SENSOR_MISFIT = 0.1;

  private static final double MISFIT_SHARE = 0.35;

  /**
   * At a step, too low a level costs more than too high a one, so no level is far under the next.
   */
  private static final double STEEPEST = 0.85;

  /** The doubt that is added to each part's own, so that no part outweighs all others. */
  private static final double COMMON_DOUBT = 0.05;

  /** With about so few pixels, much of the spread comes about by chance. */
  private static final double SMALL = 96 * 96;

  /** A law over brightness needs bins that span so many times the level. */
  private static final double LEAST_SPAN = 0.75;

  /** With read noise, the level stays above this share of that in the darkest bin. */
  private static final double READ_FLOOR = 0.85;

  private static final double FAINT = 0.04;
  private static final double WIDEST_FACTOR = 8;

  /** Returns nothing if one level serves. */
  static Optional<NoiseLaw> find(
      NoiseStatistics statistics, BlockReader reader, boolean correlated) {
    Partition.Cells grid = Partition.Cells.of(reader.image().shape());
    List<Point> bins = points(statistics, Partition.Bins.of(statistics.scale(0).blocks()), reader);
    List<Point> cells = points(statistics, grid, reader);
    double trust = 1 / Math.hypot(1, SMALL / reader.image().shape().pixels());
    double byBrightness = trust * spread(bins);
    double byPlace = trust * spread(cells);
    // In a level picture the bins differ only by their noise.
    boolean toned =
        byBrightness > (correlated ? LEAST_CORRELATED_SPREAD : LEAST_SPREAD)
            && bins.get(bins.size() - 1).value - bins.get(0).value > LEAST_SPAN * overall(bins);
    boolean mapped = byPlace > LEAST_MAP_SPREAD;
    Optional<NoiseLaw> sensor =
        toned && !(mapped && byPlace > MAP_BEFORE_SENSOR * byBrightness)
            ? sensor(bins, reader.lowest())
            : Optional.empty();
    if (sensor.isPresent()) {
      return sensor;
    }
    NoiseLaw curve = curve(bins);

    boolean smooth =
        misfit(bins, i -> curve.level * curve.variation.at(bins.get(i).value))
            < ROUGH * byBrightness;
    if (mapped && byPlace > (smooth ? 1 : MAP_BEFORE_ROUGH_CURVE) * byBrightness) {
      return Optional.of(map(cells, grid.columns()));
    }
    return toned ? Optional.of(curve) : Optional.empty();
  }

  /** A part's brightness and level in the units of the samples, and the weight of that level. */
  private record Point(double value, double level, double weight, int blocks) {}

  private static List<Point> points(
      NoiseStatistics statistics, Partition partition, BlockReader reader) {
    List<Point> points = new ArrayList<>();
    List<NoiseStatistics.Part> parts = statistics.parts(partition);
    // A cell that lies mostly in a bar or a gap has few blocks, and those straddle its edge.
    int usual =
        parts.stream()
            .mapToInt(NoiseStatistics.Part::blocks)
            .sorted()
            .toArray()[parts.size() * 3 / 4];
    double enough = partition instanceof Partition.Cells ? Math.max(1, usual) : 1;
    for (NoiseStatistics.Part part : parts) {
      Reading reading = new Reading(statistics.ofPicture(), part);
      points.add(
          new Point(
              reader.lowest() + reader.range() * part.brightness(),
              reader.range() * reading.level(),
              Math.pow(Math.min(1, part.blocks() / enough), 2)
                  / Math.hypot(reading.doubt(), COMMON_DOUBT),
              part.blocks()));
    }
    return points;
  }

  private static double mean(
      List<Point> points, IntToDoubleFunction weight, IntToDoubleFunction value) {
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < points.size(); i++) {
      double own = weight.applyAsDouble(i);
      sum += own * value.applyAsDouble(i);
      weights += own;
    }
    return sum / weights;
  }

  /** Returns the root mean square by which the logarithms of the levels differ from a law's. */
  private static double misfit(List<Point> points, IntToDoubleFunction law) {
    return Math.sqrt(
        mean(
            points,
            i -> points.get(i).weight,
            i -> Math.pow(Math.log(points.get(i).level / law.applyAsDouble(i)), 2)));
  }

  private static double spread(List<Point> points) {
    double level =
        Math.exp(mean(points, i -> points.get(i).weight, i -> Math.log(points.get(i).level)));
    return misfit(points, i -> level);
  }

  private static double overall(List<Point> points) {
    return Math.sqrt(
        mean(points, i -> points.get(i).blocks, i -> Math.pow(points.get(i).level, 2)));
  }

  /** Fits a line to the variances, by their relative errors. */
  private static Optional<NoiseLaw> sensor(List<Point> bins, double lowest) {
    double level = overall(bins);
    double[] variances = bins.stream().mapToDouble(bin -> Math.pow(bin.level / level, 2)).toArray();
    IntToDoubleFunction weight = i -> Math.pow(bins.get(i).weight / (variances[i] + 0.1), 2);
    double value = mean(bins, weight, i -> bins.get(i).value);
    double slope =
        mean(bins, weight, i -> (bins.get(i).value - value) * variances[i])
            / mean(bins, weight, i -> Math.pow(bins.get(i).value - value, 2));
    double gain = slope * level * level;
    double offset = value - mean(bins, weight, i -> variances[i]) / slope;
    double floor =
        lowest < offset - gain
            ? READ_FLOOR * Math.sqrt(Math.max(0, gain * (bins.get(0).value - offset)))
            : 0;
    Variation.Photons line = new Variation.Photons(gain, offset, 0, level, floor);
    // Variances under a photon's own, or far under the picture's, do not matter to the transform.
    double photon = gain * gain / 8 + FAINT * level * level;
    double misfit =
        misfit(
            bins,
            i ->
                bins.get(i).level
                    * Math.sqrt(
                        (line.variance(bins.get(i).value) + photon)
                            / (variances[i] * level * level + photon)));

    return slope > 0 && misfit < Math.max(SENSOR_MISFIT, MISFIT_SHARE * spread(bins))
        ? Optional.of(new NoiseLaw(line, level))
        : Optional.empty();
  }

  private static NoiseLaw curve(List<Point> bins) {
    double level = overall(bins);
    return new NoiseLaw(
        new Variation.Tones(
            bins.stream().map(Point::value).toList(), factors(bins, bins.size(), level)),
        level);
  }

  private static NoiseLaw map(List<Point> cells, int columns) {
    double[] levels =
        cells.stream().filter(cell -> cell.blocks > 0).mapToDouble(Point::level).sorted().toArray();
    double level = levels[levels.length / 2];
    return new NoiseLaw(new Variation.Places(columns, factors(cells, columns, level)), level);
  }

  /** Smooths the variances of a grid, and returns the levels over a given one. */
  private static List<Double> factors(List<Point> points, int columns, double level) {
    double[] factors = new double[points.size()];
    Arrays.setAll(
        factors,
        own -> {
          IntToDoubleFunction weight =
              other ->
                  points.get(other).weight / Math.pow(1 + squaredDistance(own, other, columns), 3);
          return Math.sqrt(
              mean(points, weight, other -> Math.pow(points.get(other).level / level, 2)));
        });
    return IntStream.range(0, factors.length)
        .mapToObj(
            own ->
                IntStream.range(0, factors.length)
                    .filter(other -> squaredDistance(own, other, columns) == 1)
                    .mapToDouble(other -> STEEPEST * factors[other])
                    .reduce(factors[own], Math::max))
        .map(factor -> Math.max(1 / WIDEST_FACTOR, Math.min(WIDEST_FACTOR, factor)))
        .toList();
  }

  private static int squaredDistance(int first, int second, int columns) {
    int across = first % columns - second % columns;
    int down = first / columns - second / columns;
    return across * across + down * down;
  }
}
