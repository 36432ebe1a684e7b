package dev.qwsnm.internal.model;

import java.util.List;

/**
 * How noise differs from sample to sample, as a factor on its level. Values are in the samples'
 * units.
 */
public sealed interface Variation {
  static Variation none() {
    return new None();
  }

  /** Returns the factor for a sample of some brightness. */
  default double at(double value) {
    return 1;
  }

  /** Returns the factor that a transform has to undo to make the noise even. */
  default double toStabilise(double value) {
    return at(value);
  }

  default boolean followsBrightness() {
    return this instanceof Photons || this instanceof Tones;
  }

  /** The same noise everywhere. */
  record None() implements Variation {}

  /**
   * A sensor's variance, gain·(value − offset) + readNoise².
   *
   * @param gain what one photon adds to a sample
   * @param level the deviation at which the factor is 1
   * @param floor the least deviation that the transform assumes. Read noise carries samples below
   *     the offset, and the transform would stretch those into dark specks.
   */
  record Photons(double gain, double offset, double readNoise, double level, double floor)
      implements Variation {
    public Photons(double gain, double offset, double readNoise, double level) {
      this(gain, offset, readNoise, level, 0);
    }

    public double variance(double value) {
      return Math.max(0, gain * (value - offset) + readNoise * readNoise);
    }

    @Override
    public double at(double value) {
      return Math.sqrt(variance(value)) / level;
    }

    /** The added term is Anscombe's, for counts of a few photons. */
    @Override
    public double toStabilise(double value) {
      return Math.sqrt(Math.max(floor * floor, variance(value)) + 3.0 / 8 * gain * gain) / level;
    }
  }

  /**
   * A free curve, as a camera's tone curve leaves it: linear between rising values, and level past
   * them.
   */
  record Tones(List<Double> values, List<Double> factors) implements Variation {
    @Override
    public double at(double value) {
      int above = 0;
      while (above < values.size() && values.get(above) <= value) {
        above++;
      }
      if (above == 0 || above == values.size()) {
        return factors.get(Math.max(0, above - 1));
      }
      double share = (value - values.get(above - 1)) / (values.get(above) - values.get(above - 1));
      return factors.get(above - 1) + share * (factors.get(above) - factors.get(above - 1));
    }
  }

  /** A factor for each cell of an even grid over the frame, row by row. */
  record Places(int columns, List<Double> factors) implements Variation {
    public int rows() {
      return factors.size() / columns;
    }

    /**
     * Returns the factor at shares of the width and the height, bilinear between the cells'
     * middles.
     */
    public double at(double across, double down) {
      double x = Math.max(0, Math.min(columns - 1, across * columns - 0.5));
      double y = Math.max(0, Math.min(rows() - 1, down * rows() - 0.5));
      return (1 - y % 1) * inRow(x, (int) y) + y % 1 * inRow(x, Math.min(rows() - 1, (int) y + 1));
    }

    private double inRow(double x, int row) {
      return (1 - x % 1) * factors.get(row * columns + (int) x)
          + x % 1 * factors.get(row * columns + Math.min(columns - 1, (int) x + 1));
    }
  }
}
