package dev.qwsnm.internal.estimate.outliers;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Tells light brighter than white from white. Where a scene no brighter than white blurs to white,
 * it was white under nearly all of the kernel, so the picture can only fall off slowly from there.
 */
final class Overexposure {
  private static final int[][] DIRECTIONS = {
    {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}
  };

  /** A milder excess, as a share of white, is left to the solver. */
  private static final double MARGIN = 0.08;

  /** The share of the kernel that may lie on black while the sample still counts as clipped. */
  private static final double LEAK = 0.03;

  /** A neighbour that shares less of the kernel may be dark for reasons of its own. */
  private static final double LEAST_WHITE = 0.1;

  /**
   * A streak of light has so many clipped samples in a row. Fewer are a bright surface with noise.
   */
  private static final int LEAST_CLIPPED = 3;

  /**
   * A neighbour of a clipped sample.
   *
   * @param white the least share of its kernel that lies on white
   */
  private record Probe(int x, int y, double white) {}

  private final Raster image;
  private final Region frame;
  private final double ceiling;
  private final double noise;
  private final List<Probe> probes = new ArrayList<>();

  Overexposure(Raster image, Region frame, Psf psf, double ceiling, double sigma) {
    this.image = image;
    this.frame = frame;
    this.ceiling = ceiling;
    noise = 3 * sigma / ceiling;
    int side = psf.longerSide();
    for (int distance = 1; distance <= side; distance += 1 + distance / 2) {
      for (int[] d : DIRECTIONS) {
        probes.add(
            new Probe(
                distance * d[0],
                distance * d[1],
                leastWhite(psf, distance * d[0], distance * d[1])));
      }
    }
  }

  /** Spends the leak where it darkens the neighbour most, as in Neyman and Pearson's lemma. */
  private static double leastWhite(Psf psf, int dx, int dy) {
    record Tap(double own, double other) {}
    List<Tap> taps = new ArrayList<>();
    for (int i = 0; i < psf.width() * psf.height(); i++) {
      Tap tap =
          new Tap(
              psf.at(i % psf.width(), i / psf.width()),
              psf.at(i % psf.width() + dx, i / psf.width() + dy));
      if (tap.own > 0 && tap.other > 0) {
        taps.add(tap);
      }
    }
    taps.sort(Comparator.comparingDouble(tap -> tap.own / tap.other));
    double leak = LEAK;
    double white = 0;
    for (Tap tap : taps) {
      white += tap.other * Math.max(0, 1 - leak / tap.own);
      leak = Math.max(0, leak - tap.own);
    }
    return white;
  }

  /**
   * Returns whether the picture falls too fast from a clipped sample.
   *
   * @param onBlack whether the scene may be black nearby, or only a little darker than the picture
   */
  boolean isAt(int sample, boolean onBlack) {
    int n = image.shape().channels();
    int x = sample / n % image.shape().width();
    int y = sample / n / image.shape().width();
    int channel = sample % n;
    int clipped = 1;
    for (int[] d : DIRECTIONS) {
      clipped += value(x + d[0], y + d[1], channel) >= 1 ? 1 : 0;
    }
    if (clipped < LEAST_CLIPPED) {
      return false;
    }
    double ground = onBlack ? 0 : groundAt(x, y, channel);
    for (Probe probe : probes) {
      if (probe.white > LEAST_WHITE
          && value(x + probe.x, y + probe.y, channel)
              < ground + (1 - ground) * (probe.white - MARGIN) - noise) {
        return true;
      }
    }
    return false;
  }

  /**
   * Takes the lower quartile, since a dark thing that some probes meet is not the ground of the
   * light.
   */
  private double groundAt(int x, int y, int channel) {
    double[] values = new double[probes.size()];
    Arrays.setAll(values, i -> value(x + probes.get(i).x, y + probes.get(i).y, channel));
    Arrays.sort(values);
    double darkest = Math.min(1, values[values.length / 4]);
    return Math.max(0, darkest - 0.3 * (1 - darkest));
  }

  private double value(int x, int y, int channel) {
    Shape shape = image.shape();
    return frame.contains(x, y)
        ? image.samples()[(y * shape.width() + x) * shape.channels() + channel] / ceiling
        : 1;
  }
}
