package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.PlaneFft;
import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A halftone or a weave fills every block, but leaves the frequencies between its peaks to the
 * noise.
 */
final class Screen {
  private static final int SIDE = 64;
  private static final int WINDOWS = 7;
  private static final double LEAST_FREQUENCY = 0.35;
  private static final double RING = 0.05;

  /** Peaks raise the mean power to more than so many times the floor. */
  private static final double PEAKED = 2.5;

  /** An estimate with so many times the floor's power has taken in the peaks. */
  private static final double ABOVE_THE_FLOOR = 1.7;

  /** A pattern with so many times the estimate's power fills even the floor with its sidebands. */
  private static final double OVERWHELMING = 10;

  private Screen() {}

  /**
   * Returns the level between the peaks, or infinity unless a pattern accounts for the level that
   * was read.
   */
  static double floor(BlockSource image, List<BlockSpectrum> blocks, double level) {
    Shape shape = image.shape();
    int n = shape.channels();
    if (Math.min(shape.width(), shape.height()) < SIDE) {
      return Double.POSITIVE_INFINITY;
    }
    PlaneFft fft = new PlaneFft(SIDE, SIDE);
    double[] taper =
        IntStream.range(0, SIDE)
            .mapToDouble(i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / SIDE), 2))
            .toArray();
    double scale =
        image.gain() / Math.sqrt(n) / Arrays.stream(taper).map(weight -> weight * weight).sum();
    float[] square = new float[SIDE * SIDE * n];
    DoubleStream.Builder floors = DoubleStream.builder();
    for (int window = 0; window < WINDOWS; window++) {
      BlockSpectrum block = blocks.get((2 * window + 1) * blocks.size() / (2 * WINDOWS + 1));
      int left = Math.max(0, Math.min(shape.width() - SIDE, block.left() - SIDE / 2));
      if (image.read(
          left,
          Math.max(0, Math.min(shape.height() - SIDE, block.top() - SIDE / 2)),
          SIDE,
          square)) {
        double[] luma = new double[SIDE * SIDE];
        for (int i = 0; i < square.length; i++) {
          luma[i / n] += scale * taper[i / n % SIDE] * taper[i / n / SIDE] * square[i];
        }
        floors.add(levelBetweenPeaks(fft, fft.forward(luma), level));
      }
    }
    double[] found = floors.build().sorted().toArray();
    return found.length == 0 ? Double.POSITIVE_INFINITY : found[found.length / 2];
  }

  private static double levelBetweenPeaks(PlaneFft fft, double[] spectrum, double level) {
    double floor = floorOf(powers(fft, spectrum, LEAST_FREQUENCY, 1));
    boolean inTheEstimate =
        level * level > ABOVE_THE_FLOOR * floor && isPeaked(fft, spectrum, LEAST_FREQUENCY);
    double[] fine = powers(fft, spectrum, LEAST_FREQUENCY / 2, 1);
    double peaks = Arrays.stream(fine, fine.length * 97 / 100, fine.length).sum();
    boolean overwhelming =
        peaks > 0.7 * Arrays.stream(fine).sum()
            && peaks > OVERWHELMING * level * level * fine.length
            && level * level < OVERWHELMING * floor
            && isPeaked(fft, spectrum, LEAST_FREQUENCY / 2);
    return inTheEstimate || overwhelming ? Math.sqrt(floor) : Double.POSITIVE_INFINITY;
  }

  /** Each ring has a floor of its own, or a spectrum that only falls would pass for peaks. */
  private static boolean isPeaked(PlaneFft fft, double[] spectrum, double lowest) {
    double excess = 0;
    for (int ring = 0; lowest + ring * RING < Math.sqrt(0.5); ring++) {
      double[] powers = powers(fft, spectrum, lowest + ring * RING, lowest + (ring + 1) * RING);
      excess += Arrays.stream(powers).sum() - PEAKED * powers.length * floorOf(powers);
    }
    return excess > 0;
  }

  /** The power of noise at one frequency is exponential, with a median of ln 2 times its mean. */
  private static double floorOf(double[] sorted) {
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2] / Math.log(2);
  }

  private static double[] powers(PlaneFft fft, double[] spectrum, double lowest, double highest) {
    return IntStream.range(0, fft.pixels() / 2)
        .filter(k -> fft.frequency(k) > lowest && fft.frequency(k) <= highest)
        .mapToDouble(k -> PlaneFft.power(spectrum, k))
        .sorted()
        .toArray();
  }
}
