package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Workspace;
import java.util.function.DoubleUnaryOperator;

/**
 * Light x as its root u = √(x − floor + pedestal), in which noise is about even. It has a floor but
 * no upper bound, and a file may show it through a soft clip R (Whyte et al., 2014).
 *
 * @param top the most light that the file shows
 * @param clipped whether the file cuts off what is above that
 */
record RootLight(double floor, double pedestal, double top, boolean clipped) {
  /** How sharply R bends at white. */
  private static final double KNEE = 50;

  /** From this multiple of white on, R is flat in single precision. */
  private static final double FLAT = 1.25;

  /** The pedestal lies between these shares of the range. */
  private static final double LEAST_PEDESTAL = 0.0007;

  private static final double MOST_PEDESTAL = 1;

  /** Under a larger one, light above white would gather too slowly. */
  private static final double CLIPPED_PEDESTAL = 0.01;

  /**
   * Chooses the pedestal at which the roots are as noisy in the shadows as in the highlights.
   *
   * @param light for a share of the way from the floor to the top
   * @param noise the deviation of that light, up to a factor
   */
  static RootLight withEvenNoise(
      DoubleUnaryOperator light, DoubleUnaryOperator noise, boolean clipped) {
    double floor = light.applyAsDouble(0);
    double range = light.applyAsDouble(1) - floor;
    double ratio = Math.pow(noise.applyAsDouble(0.9) / noise.applyAsDouble(0.1), 2);
    double even =
        (light.applyAsDouble(0.9) - floor - ratio * (light.applyAsDouble(0.1) - floor))
            / Math.max(1e-6, ratio - 1);
    return new RootLight(
        floor,
        Math.max(
            LEAST_PEDESTAL * range,
            Math.min((clipped ? CLIPPED_PEDESTAL : MOST_PEDESTAL) * range, even)),
        floor + range,
        clipped);
  }

  double root(double light) {
    return Math.sqrt(Math.max(0, light - floor) + pedestal);
  }

  /** Returns the way from light to u, which is exact up to the top. */
  Mapping toRoot(Workspace work) {
    return work.mapping(new Curve(floor, top, this::root));
  }

  /** Returns the way back. */
  Mapping toLight(Workspace work) {
    Mapping raise = raising(work);
    Mapping lower = work.mapping(new Curve(0, white(), square -> square - pedestal + floor));
    return (out, root) -> {
      raise.apply(out, root);
      work.multiply(out, out, out);
      lower.apply(out, out);
    };
  }

  /** Raises u to that of the floor. */
  Mapping raising(Workspace work) {
    double least = Math.sqrt(pedestal);
    return work.mapping(new Curve(0, 2 * least, root -> Math.max(least, root)));
  }

  /** Leads from the blur p of u² to the root of what the file shows. */
  Curve shown() {
    return over(p -> Math.sqrt(clip(p)));
  }

  /** Leads from p to twice the slope of {@link #shown}. */
  Curve slope() {
    return over(
        p -> clipped && p >= FLAT * white() ? 0 : 1 / ((1 + excess(p)) * Math.sqrt(clip(p))));
  }

  /** Samples a function of p, and holds it level past white. */
  private Curve over(DoubleUnaryOperator function) {
    double last = FLAT * white();
    return new Curve(pedestal, 1.01 * last, p -> function.applyAsDouble(Math.min(last, p)));
  }

  /** Returns u² at the top. */
  double white() {
    return top - floor + pedestal;
  }

  private double clip(double p) {
    return p - Math.log1p(excess(p)) * (top - floor) / KNEE;
  }

  private double excess(double p) {
    return clipped ? Math.exp(KNEE * (p - white()) / (top - floor)) : 0;
  }
}
