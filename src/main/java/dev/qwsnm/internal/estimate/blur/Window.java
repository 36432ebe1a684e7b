package dev.qwsnm.internal.estimate.blur;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.model.Tile;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Trust;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;

/** A part of a picture, with a taper that falls to zero at its rim and around what is not data. */
final class Window {
  /** How far the taper takes to rise again from a clipped or unseen area. */
  private static final int FADE = 32;

  /** Where avoiding those areas leaves less of the taper than this, they are the picture. */
  private static final double LEAST_LEFT = 0.03;

  private final Raster part;
  private final double[] taper;
  private final double energy;
  private final boolean crowded;

  Window(Tile tile) {
    part = tile.samples().cut();
    int width = part.shape().width();
    double[] across = hann(width);
    double[] down = hann(part.shape().height());
    double[] whole = new double[part.shape().pixels()];
    Arrays.setAll(whole, i -> across[i % width] * down[i / width]);
    int[] distance = distanceFromSpoiled(tile.trust());
    double[] rise = hann(2 * FADE - 1);
    double[] avoiding = new double[whole.length];
    Arrays.setAll(
        avoiding, i -> distance[i] < 3 ? 0 : whole[i] * rise[Math.min(FADE - 1, distance[i] - 3)]);
    crowded = squares(avoiding) <= LEAST_LEFT * squares(whole);
    taper = crowded ? whole : avoiding;
    energy = squares(taper);
  }

  private static double squares(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }

  private static double[] hann(int length) {
    double[] hann = new double[length];
    Arrays.setAll(hann, i -> Math.pow(Math.sin(Math.PI * (i + 1) / (length + 1)), 2));
    return hann;
  }

  /**
   * Returns each pixel's distance from an area of highlights or holes. A lone sample is no area.
   */
  private int[] distanceFromSpoiled(Trust trust) {
    int width = part.shape().width();
    int n = part.shape().channels();
    float[] samples = part.samples();
    BitSet bad = (BitSet) trust.unseen().clone();
    for (int i = 0; i < samples.length; i++) {
      if (samples[i] >= trust.ceiling()) {
        bad.set(i);
      }
    }
    // In fifths of a pixel, with 7 for a diagonal step.
    int[] distance = new int[part.shape().pixels()];
    Arrays.fill(distance, 5 * 2 * FADE);
    bad.stream()
        .filter(i -> bad.get(i + n) && bad.get(i + width * n) && bad.get(i + width * n + n))
        .forEach(i -> distance[i / n] = 0);
    if (!bad.isEmpty()) {
      sweep(distance, width, 0, 1);
      sweep(distance, width, distance.length - 1, -1);
    }
    Arrays.setAll(distance, i -> distance[i] / 5);
    return distance;
  }

  private static void sweep(int[] distance, int width, int start, int step) {
    for (int count = 0, i = start; count < distance.length; count++, i += step) {
      boolean first = count % width == 0;
      int least = first ? distance[i] : Math.min(distance[i], distance[i - step] + 5);
      if (count >= width) {
        int before = i - step * width;
        least = Math.min(least, distance[before] + 5);
        least = first ? least : Math.min(least, distance[before - step] + 7);
        least = count % width == width - 1 ? least : Math.min(least, distance[before + step] + 7);
      }
      distance[i] = least;
    }
  }

  /** Returns whether those areas leave no room, so that the taper takes them in. */
  boolean isCrowded() {
    return crowded;
  }

  double[] taper() {
    return taper;
  }

  /** Returns the sum of the taper's squares. */
  double energy() {
    return energy;
  }

  /** Returns the luma of a function of the samples, on a scale that keeps white noise as strong. */
  double[] luma(DoubleUnaryOperator function) {
    int n = part.shape().channels();
    float[] samples = part.samples();
    double scale = 1 / Math.sqrt(n);
    double[] luma = new double[taper.length];
    for (int pixel = 0, i = 0; pixel < luma.length; pixel++) {
      for (int c = 0; c < n; c++, i++) {
        luma[pixel] += scale * function.applyAsDouble(samples[i]);
      }
    }
    return luma;
  }

  /** Returns the squared slope of a curve at each pixel, times the squared taper. */
  double[] noiseGain(ToneCurve curve) {
    double scale = 1 / Math.sqrt(part.shape().channels());
    double[] gain = luma(value -> Math.pow(curve.slope(value), 2));
    Arrays.setAll(gain, i -> scale * gain[i] * taper[i] * taper[i]);
    return gain;
  }

  /** Returns a plane less its mean, times the taper. */
  double[] tapered(double[] plane) {
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < plane.length; i++) {
      sum += taper[i] * plane[i];
      weight += taper[i];
    }
    double mean = sum / weight;
    double[] tapered = new double[plane.length];
    Arrays.setAll(tapered, i -> taper[i] * (plane[i] - mean));
    return tapered;
  }
}
