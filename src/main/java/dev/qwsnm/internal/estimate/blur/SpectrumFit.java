package dev.qwsnm.internal.estimate.blur;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * The most likely spectrum of the form |K|²·a·(f/f₀)^(−b) + s², for a scene whose power falls as a
 * power of the frequency f. It maximises Whittle's likelihood by Fisher scoring.
 *
 * @param amplitude a
 * @param slope b
 * @param floor s², the power that the kernel does not explain
 * @param doubt the standard error of s², as a share of it
 * @param surprise the negative log-likelihood of one frequency
 */
record SpectrumFit(double amplitude, double slope, double floor, double doubt, double surprise) {
  /** Under the square of any float. */
  static final double LEAST_POWER = 1e-100;

  private static final double PIVOT = 0.1;
  private static final double LEAST_SLOPE = 1;
  private static final double MOST_SLOPE = 4;
  private static final double USUAL_SLOPE = 2.6;
  private static final int MOST_ROUNDS = 25;

  /** Frequencies in rising order, each with its ring, its weight, |K|² and the picture's power. */
  static final class Points {
    private final int[] ring;
    private final double[] weight;
    private final double[] passed;
    private final double[] power;
    private final double[] logFrequency;
    private int count;

    Points(int most, double[] ringFrequencies) {
      ring = new int[most];
      weight = new double[most];
      passed = new double[most];
      power = new double[most];
      logFrequency = Arrays.stream(ringFrequencies).map(f -> Math.log(f / PIVOT)).toArray();
    }

    void add(int itsRing, double itsWeight, double itsPassed, double itsPower) {
      ring[count] = itsRing;
      weight[count] = itsWeight;
      passed[count] = itsPassed;
      power[count++] = itsPower + LEAST_POWER;
    }

    private double[] scene(double amplitude, double slope) {
      double[] scene = new double[logFrequency.length];
      for (int r = 0; r < scene.length; r++) {
        scene[r] = amplitude * Math.exp(-slope * logFrequency[r]);
      }
      return scene;
    }
  }

  /** Returns the scene's power at a frequency. */
  double scene(double frequency) {
    return amplitude * Math.pow(frequency / PIVOT, -slope);
  }

  static SpectrumFit of(Points points) {
    double[] unit = points.scene(1, USUAL_SLOPE);
    int few = points.count / 10 + 1;
    double low = Arrays.stream(points.power, 0, few).sum();
    double amplitude =
        low
            / IntStream.range(0, few)
                .mapToDouble(i -> (points.passed[i] + 1e-9) * unit[points.ring[i]])
                .sum();
    double slope = USUAL_SLOPE;
    double floor = Arrays.stream(points.power, points.count - few, points.count).sum() / few / 2;
    double leastFloor = 1e-4 * floor;
    DMatrix3x3 covariance = new DMatrix3x3();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      DMatrix3 step = scoringStep(points, points.scene(amplitude, slope), floor, slope, covariance);
      amplitude *= Math.exp(limited(step.a1, 1));
      double before = slope;
      slope = Math.max(LEAST_SLOPE, Math.min(MOST_SLOPE, slope + limited(step.a2, 0.5)));
      floor = Math.max(leastFloor, floor * Math.exp(limited(step.a3, 1)));
      if (Math.abs(step.a1) + Math.abs(slope - before) + Math.abs(step.a3) / (1 + covariance.a33)
          < 0.004) {
        break;
      }
    }
    return new SpectrumFit(
        amplitude,
        slope,
        floor,
        Math.sqrt(covariance.a33),
        surprise(points, points.scene(amplitude, slope), floor));
  }

  private static double limited(double step, double most) {
    return Double.isNaN(step) ? 0 : Math.max(-most, Math.min(most, step));
  }

  /** Returns the step in (log a, b, log s²), and sets their covariance. */
  private static DMatrix3 scoringStep(
      Points points, double[] scene, double floor, double slope, DMatrix3x3 covariance) {
    DMatrix3x3 information = new DMatrix3x3();
    DMatrix3 score = new DMatrix3();
    for (int i = 0; i < points.count; i++) {
      double signal = points.passed[i] * scene[points.ring[i]];
      double inverse = 1 / (signal + floor);
      double a = signal * inverse;
      double b = -a * points.logFrequency[points.ring[i]];
      double s = 1 - a;
      double w = points.weight[i];
      double excess = w * (points.power[i] * inverse - 1);
      score.a1 += a * excess;
      score.a2 += b * excess;
      score.a3 += s * excess;
      information.a11 += w * a * a;
      information.a12 += w * a * b;
      information.a13 += w * a * s;
      information.a22 += w * b * b;
      information.a23 += w * b * s;
      information.a33 += w * s * s;
    }
    information.a21 = information.a12;
    information.a31 = information.a13;
    information.a32 = information.a23;
    // A slope that pushes against its bound stays there, and the others are fitted without it.
    boolean held = slope == (score.a2 > 0 ? MOST_SLOPE : LEAST_SLOPE);
    information.a11 += 1e-3;
    information.a22 += held ? 1e12 : 1e-3;
    information.a33 += 1e-3;
    CommonOps_DDF3.invert(information, covariance);
    DMatrix3 step = new DMatrix3();
    CommonOps_DDF3.mult(covariance, score, step);
    return step;
  }

  private static double surprise(Points points, double[] scene, double floor) {
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < points.count; i++) {
      double variance = points.passed[i] * scene[points.ring[i]] + floor;
      sum += points.weight[i] * (Math.log(variance) + points.power[i] / variance);
      weights += points.weight[i];
    }
    return sum / weights;
  }
}
