package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Variation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds single samples that are faults. A star or a glint lights its neighbours too, and a line
 * runs on.
 */
final class Impulses {
  private static final int PROBES = 30_000;
  private static final int BAND = 32;

  /** Salt and pepper show as at least this share of lone samples on the ends of the range. */
  private static final double LEAST_SALT = 0.0004;

  /** In a drawing, the dots of letters are such samples too. */
  private static final double LEAST_SALT_IN_A_DRAWING = 0.01;

  /** So many samples of one value in a row are a line. */
  private static final int LINE = 5;

  /**
   * A hot pixel stands so many σ clear of all its neighbours, and this share of the picture's
   * contrast.
   */
  private static final double HOT_SIGMAS = 7;

  private static final double HOT_SHARE = 0.12;

  /** A point that raises its neighbours by this share of its height came through the lens. */
  private static final double WINGS = 0.06;

  private static final double STAR_CONTRAST = 300;

  /** Within this reach of a fault, at most so many other samples stand half as high. */
  private static final int CLEARING = 4;

  private static final int MOST_IN_THE_CLEARING = 1;

  private final Scene scene;
  private final Brightness brightness;
  private final Workers workers;
  private final Shape shape;
  private final float[] samples;
  private final int across;
  private final int down;

  Impulses(Scene scene, Workers workers) {
    this.scene = scene;
    brightness = scene.brightness();
    this.workers = workers;
    shape = scene.samples().shape();
    samples = scene.samples().samples();
    across = shape.channels();
    down = shape.width() * across;
  }

  /** Returns the samples that were set to an end of the range, if the picture has such faults. */
  BitSet saltAndPepper() {
    if (Math.min(shape.width(), shape.height()) < 2 * LINE || !hasSalt()) {
      return new BitSet();
    }
    return scan(
        (from, to, found) -> {
          float[] around = new float[8];
          for (int i = from; i < to; i++) {
            if (isEnd(samples[i]) && isSalt(i, around)) {
              found.accept(i);
            }
          }
        });
  }

  private boolean isEnd(float sample) {
    return sample == brightness.lowest() || sample == brightness.highest();
  }

  /**
   * Clipped noise has more samples just short of an end than on it, where faults lie on it alone.
   */
  private boolean hasSalt() {
    int probes = Math.min(PROBES, samples.length);
    float[] around = new float[8];
    int onEnd = 0;
    int nearEnd = 0;
    int level = 0;
    int ends = 0;
    for (long probe = 0; probe < probes; probe++) {
      int i = (int) (probe * samples.length / probes + probe * probe % (samples.length / probes));
      int count = neighbours(i, around);
      Arrays.sort(around, 0, count);
      float median = around[count / 2];
      float end = samples[i] > median ? brightness.highest() : brightness.lowest();
      float way = Math.abs(end - median);
      if (isLone(around, count, end, way)
          && way > 0.4 * (brightness.highest() - brightness.lowest())
          && Math.abs(end - samples[i]) < way / 4) {
        onEnd += samples[i] == end ? 1 : 0;
        nearEnd += samples[i] == end ? 0 : 1;
      }
      level += around[0] == around[count - 1] ? 1 : 0;
      ends += isEnd(samples[i]) ? 1 : 0;
    }

    boolean drawing = (level > probes / 4 && ends > 10 * onEnd) || ends > probes / 2;
    return onEnd
            > Math.max(2.5 * nearEnd, 4 + probes * (drawing ? LEAST_SALT_IN_A_DRAWING : LEAST_SALT))
        && ends < 0.98 * probes;
  }

  /** Takes the sorted neighbours, and how far their median is from the end. */
  private static boolean isLone(float[] around, int count, float end, float way) {
    return around[0] != end
        && around[count - 1] != end
        && way > 2 * (around[count * 3 / 4] - around[count / 4]);
  }

  private boolean isSalt(int i, float[] around) {
    int count = neighbours(i, around);
    int same = 0;
    float nearest = Float.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      same += around[k] == samples[i] ? 1 : 0;
      nearest =
          around[k] == samples[i] ? nearest : Math.min(nearest, Math.abs(around[k] - samples[i]));
    }
    return 2 * same <= count
        && nearest > 0.04 * (brightness.highest() - brightness.lowest())
        && IntStream.of(across, down, down + across, down - across)
            .allMatch(step -> run(i, step) + run(i, -step) + 1 < LINE);
  }

  private int run(int from, int step) {
    int length = 0;
    for (int i = from + step;
        length < LINE && i >= 0 && i < samples.length && samples[i] == samples[from];
        i += step) {
      length++;
    }
    return length;
  }

  /** Lists the neighbours in the same channel, and returns their number. */
  private int neighbours(int i, float[] around) {
    int x = i % down / across;
    int y = i / down;
    int count = 0;
    for (int v = Math.max(0, y - 1); v <= Math.min(shape.height() - 1, y + 1); v++) {
      for (int u = Math.max(0, x - 1); u <= Math.min(shape.width() - 1, x + 1); u++) {
        if (u != x || v != y) {
          around[count++] = samples[i + (v - y) * down + (u - x) * across];
        }
      }
    }
    return count;
  }

  /**
   * Returns the hot and dead samples. Two pixels from the frame, their neighbours cannot be judged.
   */
  BitSet hotPixels(NoiseModel noise) {
    float floor = (float) (HOT_SHARE * Math.min(brightness.swing(), brightness.spread()));
    double quietest =
        noise.variation().followsBrightness()
            ? Math.min(noise.variation().toStabilise(brightness.lowest()), 1)
            : 1;
    float least = (float) Math.max(floor, HOT_SIGMAS * noise.fine() * quietest);
    AtomicBoolean sawWings = new AtomicBoolean();
    BitSet hot =
        scan(
            (from, to, found) -> {
              if (from < 2 * down || to > samples.length - 2 * down) {
                return;
              }
              float[] around = new float[8];
              for (int i = nextPeak(from + 2 * across, to - 2 * across, least);
                  i >= 0;
                  i = nextPeak(i + 1, to - 2 * across, least)) {
                if (isHot(i, around, noise, floor)) {
                  found.accept(i);
                } else if (samples[i] > around[7] && cross(i, 1) - cross(i, 2) > floor) {
                  sawWings.set(true);
                }
              }
            });
    // In a black sky that holds nothing else, and where no point has wings, the points are the
    // stars.
    boolean stars =
        !sawWings.get()
            && brightness.spread() < HOT_SIGMAS * noise.sigma()
            && hot.stream()
                .allMatch(
                    i -> samples[i] > STAR_CONTRAST * Math.abs(cross(i, 2)) && cross(i, 2) > 0);
    return stars ? new BitSet() : hot;
  }

  private int nextPeak(int from, int to, float least) {
    float[] values = samples;
    int step = across;
    for (int i = from; i < to; i++) {
      if (Math.abs(values[i] - values[i - step]) > least
          && Math.abs(values[i] - values[i + down]) > least
          && Math.abs(values[i] - values[i + step]) > least) {
        return i;
      }
    }
    return -1;
  }

  private boolean isHot(int i, float[] around, NoiseModel noise, float floor) {
    neighbours(i, around);
    Arrays.sort(around);
    float height = Math.max(samples[i] - around[7], around[0] - samples[i]);
    double factor =
        noise.variation() instanceof Variation.Places map
            ? map.at((double) (i % down) / down, (double) i / samples.length)
            : noise.variation().toStabilise((around[4] + samples[i]) / 2.0);
    double sigma = noise.fine() * factor;
    double raised = Math.signum(samples[i] - around[4]) * (cross(i, 1) - cross(i, 2));
    return height > Math.max(floor, HOT_SIGMAS * sigma)
        && height > 3 * (around[7] - around[0])
        && raised < WINGS * height + sigma
        && standsAlone(i, around[4]);
  }

  /** The dot of a letter has a stroke beside it. */
  private boolean standsAlone(int i, float ground) {
    int x = i % down / across;
    int y = i / down;
    int alike = -1;
    for (int v = Math.max(0, y - CLEARING); v <= Math.min(shape.height() - 1, y + CLEARING); v++) {
      for (int u = Math.max(0, x - CLEARING); u <= Math.min(shape.width() - 1, x + CLEARING); u++) {
        alike +=
            (samples[i + (v - y) * down + (u - x) * across] - ground) / (samples[i] - ground) > 0.5
                ? 1
                : 0;
      }
    }
    return alike <= MOST_IN_THE_CLEARING;
  }

  private float cross(int i, int distance) {
    return (samples[i - distance * across]
            + samples[i + distance * across]
            + samples[i - distance * down]
            + samples[i + distance * down])
        / 4;
  }

  @FunctionalInterface
  private interface RowSearch {
    void run(int from, int to, IntConsumer found);
  }

  private BitSet scan(RowSearch search) {
    int[][] bands = new int[Multiples.parts(shape.height(), BAND)][];
    workers.forEach(
        bands.length,
        (worker, band) -> {
          IntStream.Builder found = IntStream.builder();
          for (int y = band * BAND; y < Math.min(shape.height(), (band + 1) * BAND); y++) {
            search.run(y * down, (y + 1) * down, found);
          }
          bands[band] = found.build().toArray();
        });
    BitSet all = new BitSet();
    Stream.of(bands)
        .flatMapToInt(Arrays::stream)
        .filter(i -> !scene.hidden().get(i / across))
        .forEach(all::set);
    return all;
  }
}
