package dev.qwsnm.internal.backend;

import java.util.function.DoubleUnaryOperator;

/** A function that is linear between evenly spaced knots, and goes on straight past both ends. */
public final class Curve {
  private static final int PIECES = 4096;

  private final float from;
  private final float perUnit;
  private final float[] knots = new float[PIECES + 1];

  /** Samples a function between two different arguments. */
  public Curve(double from, double to, DoubleUnaryOperator function) {
    this.from = (float) from;
    perUnit = (float) (PIECES / (to - from));
    for (int i = 0; i <= PIECES; i++) {
      knots[i] = (float) function.applyAsDouble(from + (to - from) * i / PIECES);
    }
  }

  private Curve(float from, float perUnit) {
    this.from = from;
    this.perUnit = perUnit;
  }

  /** Returns the curve with a given slope that leaves its first argument as it is. */
  public static Curve integral(double from, double to, DoubleUnaryOperator slope) {
    Curve curve = new Curve((float) from, (float) (PIECES / (to - from)));
    double sum = from;
    for (int i = 0; i <= PIECES; i++) {
      curve.knots[i] = (float) sum;
      sum += slope.applyAsDouble(from + (to - from) * (i + 0.5) / PIECES) * (to - from) / PIECES;
    }
    return curve;
  }

  /** Returns the inverse of a curve that rises from its first knot to its last, and never falls. */
  public Curve inverse() {
    return new Curve(
        knots[0],
        knots[PIECES],
        value -> {
          int low = 0;
          for (int step = PIECES / 2; step > 0; step /= 2) {
            low += knots[low + step] <= value ? step : 0;
          }
          double rise = knots[low + 1] - knots[low];
          return from + (low + (rise > 0 ? (value - knots[low]) / rise : 0)) / perUnit;
        });
  }

  public float at(float argument) {
    float position = (argument - from) * perUnit;
    int piece = Math.max(0, Math.min(PIECES - 1, (int) position));
    return knots[piece] + (position - piece) * (knots[piece + 1] - knots[piece]);
  }

  /** Returns the argument of the first knot. */
  public float from() {
    return from;
  }

  /** Returns the pieces in one unit of the argument. */
  public float perUnit() {
    return perUnit;
  }

  public float[] knots() {
    return knots.clone();
  }
}
