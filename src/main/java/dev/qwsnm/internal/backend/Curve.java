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
