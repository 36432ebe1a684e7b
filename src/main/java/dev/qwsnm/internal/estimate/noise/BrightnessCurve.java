package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.model.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the noise follows brightness, from the flattest blocks of each brightness. It takes the
 * simplest law that fits: none, a sensor's, or a free curve. The scale is that where white is 255.
 */
final class BrightnessCurve {
  private static final int BINS = 12;
  private static final int LEAST_BLOCKS = 48;
  private static final double FLAT_SHARE = 0.2;

  /**
   * Noise that is nearly white has at most so many times the power at middle frequencies as at high
   * ones.
   */
  private static final double WHITE_SLOPE = 1.7;

  /** A bin whose spectrum falls so many times faster than the others' shows the scene. */
  private static final double SCENE_SLOPE = 1.4;

  /** The variances of one level lie within this ratio of each other. */
  private static final double LEVEL_RATIO = 1.6;

  /** Fine texture can bend a free curve by this ratio, or add this variance. */
  private static final double FREE_RATIO = 2.5;

  static final double TEXTURE = 30;

  /** A sensor's law is within this share of the variances, on average. */
  private static final double SENSOR_MISFIT = 0.15;

  /** The flattest blocks of one brightness: their mean, and their power in two bands. */
  private record Point(double value, double middle, double high, int blocks) {
    double slope() {
      return middle / high;
    }
  }

  private final List<Point> points;
  private final List<Point> unclipped;
  private final double slope;
  private final double black;

  /** Takes the picture's least value too. */
  BrightnessCurve(List<BlockSpectrum> blocks, double black) {
    this.black = black;
    List<BlockSpectrum.Channel> rising =
        blocks.stream()
            .flatMap(block -> block.channels().stream())
            .filter(channel -> !channel.capped())
            .sorted(Comparator.comparingDouble(BlockSpectrum.Channel::mean))
            .toList();
    List<Point> all = points(rising);
    slope =
        all.isEmpty()
            ? 1
            : all.stream().mapToDouble(Point::slope).sorted().toArray()[all.size() / 3];
    points = withoutScene(all);
    unclipped =
        withoutScene(points(rising.stream().filter(channel -> !channel.floored()).toList()));
  }

  private List<Point> withoutScene(List<Point> all) {
    return all.stream().filter(point -> point.slope() < SCENE_SLOPE * Math.max(1, slope)).toList();
  }

  /**
   * A bin ends at its share of the blocks or of the range, so that rare brightnesses have theirs
   * too.
   */
  private static List<Point> points(List<BlockSpectrum.Channel> rising) {
    List<Point> points = new ArrayList<>();
    for (int from = 0, to = LEAST_BLOCKS; to <= rising.size(); to++) {
      double span = (rising.get(rising.size() - 1).mean() - rising.get(0).mean()) / BINS;
      boolean full =
          to - from >= rising.size() / BINS
              || rising.get(to - 1).mean() - rising.get(from).mean() >= span;
      if (to - from >= LEAST_BLOCKS && (full || to == rising.size())) {
        points.add(flattest(rising.subList(from, to)));
        from = to;
      }
    }
    return points.stream().filter(point -> point.high > 0).toList();
  }

  private static Point flattest(List<BlockSpectrum.Channel> bin) {
    double limit =
        bin.stream()
            .mapToDouble(BlockSpectrum.Channel::judged)
            .sorted()
            .toArray()[Math.max(LEAST_BLOCKS / 2, (int) (FLAT_SHARE * bin.size())) - 1];
    double[] sums = new double[4];
    for (BlockSpectrum.Channel channel : bin) {
      if (channel.judged() <= limit) {
        sums[0] += channel.mean();
        sums[1] += channel.middle();
        sums[2] += channel.high();
        sums[3]++;
      }
    }
    return new Point(sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3], bin.size());
  }

  boolean isWhite() {
    return slope < WHITE_SLOPE;
  }

  private double variance(Point point) {
    return isWhite() ? Math.max(1, slope) * point.high : point.middle;
  }

  /** Returns the root mean square of the deviations that were measured. */
  double level() {
    return Math.sqrt(
        points.stream().mapToDouble(point -> point.blocks * variance(point)).sum()
            / points.stream().mapToInt(Point::blocks).sum());
  }

  /**
   * Returns the factors on {@link #level}.
   *
   * @param unit the value of a sample that is 1 on this scale
   */
  Variation variation(double unit) {
    if (isLevel(points, LEVEL_RATIO) || isOnlyClipped()) {
      return Variation.none();
    }
    Variation.Photons line = line();
    double misfit =
        points.stream()
                .mapToDouble(
                    point ->
                        point.blocks
                            * Math.abs(variance(point) - line.variance(point.value))
                            / Math.pow(line.toStabilise(point.value), 2))
                .sum()
            / points.stream().mapToInt(Point::blocks).sum();
    boolean coversShadows =
        variance(points.get(0)) < LEVEL_RATIO * Math.pow(line.toStabilise(points.get(0).value), 2);
    if (isWhite() && line.gain() > 0 && misfit < SENSOR_MISFIT && coversShadows) {
      return new Variation.Photons(unit * line.gain(), unit * line.offset(), 0, unit * level());
    }
    DoubleSummaryStatistics range =
        IntStream.range(0, points.size())
            .mapToDouble(i -> medianAround(points, i))
            .summaryStatistics();
    return isWhite() && (isLevel(points, FREE_RATIO) || range.getMax() - range.getMin() < TEXTURE)
        ? Variation.none()
        : tones(unit);
  }

  /**
   * A file's black cuts off noise of one level, which then looks like that of photons. Near black
   * it leaves a variance of about 0.8σ times the mean, which photons do not reach.
   */
  private boolean isOnlyClipped() {
    if (unclipped.isEmpty() || !isLevel(unclipped, LEVEL_RATIO)) {
      return false;
    }
    double sigma = Math.sqrt(variance(unclipped.get(0)));
    return points.stream()
            .allMatch(
                point ->
                    variance(point) * LEVEL_RATIO
                        > sigma * Math.min(sigma, 0.8 * (point.value - black)))
        && variance(points.get(points.size() - 1)) < LEVEL_RATIO * sigma * sigma;
  }

  /** The few darkest and brightest blocks are judged together with their neighbours. */
  private boolean isLevel(List<Point> some, double ratio) {
    if (some.size() < 3) {
      return true;
    }
    double[] variances =
        IntStream.range(1, some.size() - 1)
            .mapToDouble(i -> medianAround(some, i))
            .sorted()
            .toArray();
    return variances[variances.length - 1] < ratio * variances[0];
  }

  private double medianAround(List<Point> some, int i) {
    return IntStream.rangeClosed(i - 1, i + 1)
        .mapToDouble(j -> variance(some.get(Math.max(0, Math.min(some.size() - 1, j)))))
        .sorted()
        .toArray()[1];
  }

  /**
   * Reweighted least squares of the relative errors. Texture only adds, so a point far above counts
   * less.
   */
  private Variation.Photons line() {
    double[] weights =
        points.stream()
            .mapToDouble(
                point -> point.blocks / Math.pow(variance(point) + level() * level() / 10, 2))
            .toArray();
    Variation.Photons line = fitted(weights);
    for (int round = 0; round < 5 && line.gain() > 0; round++) {
      for (int i = 0; i < weights.length; i++) {
        Point point = points.get(i);
        double scale = Math.pow(line.toStabilise(point.value), 2);
        double excess = Math.max(0, variance(point) - line.variance(point.value)) / scale;
        weights[i] = point.blocks / (scale * scale) / (1 + Math.pow(excess / SENSOR_MISFIT, 2));
      }
      line = fitted(weights);
    }
    return line;
  }

  private Variation.Photons fitted(double[] weights) {
    double all = Arrays.stream(weights).sum();
    double value =
        IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * points.get(i).value).sum()
            / all;
    double variance =
        IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * variance(points.get(i)))
                .sum()
            / all;
    double moment = 0;
    double spread = 0;
    for (int i = 0; i < weights.length; i++) {
      double away = points.get(i).value - value;
      moment += weights[i] * away * variance(points.get(i));
      spread += weights[i] * away * away;
    }
    double gain = moment / spread;
    return new Variation.Photons(gain, value - variance / gain, 0, 1);
  }

  /** A camera's noise is hard to tell from the scene, so its curve is held nearer to level. */
  private Variation tones(double unit) {
    double widest = isWhite() ? 8 : 2;
    double level = level();
    List<Double> values = new ArrayList<>();
    List<Double> factors = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      double variance =
          (medianAround(points, Math.max(0, i - 1))
                  + 2 * medianAround(points, i)
                  + medianAround(points, Math.min(points.size() - 1, i + 1)))
              / 4;
      if (i == 0 || points.get(i).value > points.get(i - 1).value) {
        values.add(unit * points.get(i).value);
        factors.add(
            Math.max(
                1 / widest,
                Math.min(widest, Math.pow(Math.sqrt(variance) / level, isWhite() ? 1 : 0.7))));
      }
    }
    return new Variation.Tones(List.copyOf(values), List.copyOf(factors));
  }
}
