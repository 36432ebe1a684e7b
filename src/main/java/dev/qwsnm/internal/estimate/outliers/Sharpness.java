package dev.qwsnm.internal.estimate.outliers;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.model.Brightness;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** How sharp a picture can be after a blur. Whatever is sharper came later than the lens. */
public final class Sharpness {
  private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

  /** Noise alone passes this many σ about once in a large picture. */
  private static final double NOISE_LIMIT = 6;

  /** JPEG's specks reach this share of white where the noise is read as zero. */
  private static final double LEAST_LIMIT = 0.04;

  /** Light and mild overexposure bend a picture more than its stored range allows. */
  private static final double BEND_MARGIN = 1.5;

  /**
   * A thin kernel allows any bend, so a smaller one at white counts too. It is a caption, or else a
   * light.
   */
  private static final double WHITE_BEND = 0.15;

  private final double ceiling;
  private final double whiteBend;
  private final double noise;
  private final double peakedness;

  /** The peak that a point leaves which is a few times as bright as the picture. */
  private final double brightPoint;

  private final double[] bends = new double[DIRECTIONS.length];

  /** Unless it is strict, nothing is too sharp. */
  public Sharpness(Psf psf, double sigma, Brightness brightness, boolean strict) {

    noise =
        strict
            ? Math.max(NOISE_LIMIT * sigma, LEAST_LIMIT * brightness.swing())
            : Double.POSITIVE_INFINITY;
    double seen = Math.max(brightness.white(), brightness.highest() - brightness.lowest());
    // Blur dims small bright things, so the scene may well reach white where the picture does not.
    double range = Math.max(seen, Math.min(1, 3 * seen));
    Arrays.setAll(
        bends, d -> BEND_MARGIN * range * steepestBend(psf, DIRECTIONS[d]) + 1.25 * noise);
    peakedness = peakedness(psf);
    ceiling = ClipRange.of(brightness, sigma).ceiling();
    whiteBend = WHITE_BEND * range + 1.25 * noise;
    brightPoint = 3 * range * psf.weights()[psf.peak()];
  }

  /** Returns the least bend along a row or a column that is worth a closer look. */
  float leastBend() {
    return (float) noise;
  }

  /** Returns whether a sample stands out of its neighbours further than a blurred point could. */
  boolean isSpeck(float[] samples, int at, int across, int down) {
    float highest = Float.NEGATIVE_INFINITY;
    float lowest = Float.POSITIVE_INFINITY;
    for (int[] d : DIRECTIONS) {
      int step = d[0] * across + d[1] * down;
      highest = Math.max(highest, Math.max(samples[at - step], samples[at + step]));
      lowest = Math.min(lowest, Math.min(samples[at - step], samples[at + step]));
    }
    float spread = highest - lowest;
    return Math.max(samples[at] - highest, lowest - samples[at])
        > noise + Math.min(2 * peakedness * spread, spread / 2 + brightPoint);
  }

  /**
   * Returns whether the picture bends at a sample more than any blurred scene of its range could.
   */
  boolean isTooSharp(float[] samples, int at, int across, int down) {
    for (int d = 0; d < DIRECTIONS.length; d++) {
      int step = DIRECTIONS[d][0] * across + DIRECTIONS[d][1] * down;
      boolean atWhite =
          Math.max(samples[at], Math.max(samples[at - step], samples[at + step])) >= ceiling;
      if (Math.abs(samples[at] - (samples[at - step] + samples[at + step]) / 2)
          > (atWhite ? Math.min(bends[d], whiteBend) : bends[d])) {
        return true;
      }
    }
    return false;
  }

  /** Returns ‖h ∗ k‖₁/2 for h = (−½, 1, −½), which bounds h ∗ k ∗ x for an x between 0 and 1. */
  private static double steepestBend(Psf psf, int[] d) {
    double sum = 0;
    for (int y = -1; y <= psf.height(); y++) {
      for (int x = -1; x <= psf.width(); x++) {
        sum +=
            Math.abs(psf.at(x, y) - (psf.at(x - d[0], y - d[1]) + psf.at(x + d[0], y + d[1])) / 2);
      }
    }
    return sum / 2;
  }

  /** Returns how far the kernel's peak stands over its neighbours, in units of their range. */
  private static double peakedness(Psf psf) {
    int peak = psf.peak();
    int x = peak % psf.width();
    int y = peak / psf.width();
    DoubleSummaryStatistics around =
        Stream.of(DIRECTIONS)
            .flatMapToDouble(
                d -> DoubleStream.of(psf.at(x - d[0], y - d[1]), psf.at(x + d[0], y + d[1])))
            .summaryStatistics();
    double over = psf.at(x, y) - around.getMax();
    return over <= 0 ? 0.25 : 0.25 + over / (around.getMax() - around.getMin());
  }
}
