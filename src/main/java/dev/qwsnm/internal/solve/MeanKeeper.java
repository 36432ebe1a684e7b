package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Stabiliser;
import dev.qwsnm.internal.model.Variation;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Undoes the bias of denoising through a curve, whatever the noise's law: each restored value gains
 * the mean by which the data differ from the result there.
 */
final class MeanKeeper {

  /** Narrow bins would take the noise that is left in the result for a bias, and strengthen it. */
  private static final int BINS = 3;

  private static final int PROBES = 600_011;
  private static final int SPAN = 1 << 16;

  /** A bin's mean is shrunk as if so many more samples had no bias. */
  private static final int CAUTION = 30;

  /** A bias under this share of the noise is not worth a pass. */
  private static final double NEGLIGIBLE = 0.02;

  private MeanKeeper() {}

  /** Corrects a result of the observation's shape in place. */
  static void correct(float[] result, Observation data, Workers workers) {
    Brightness brightness = data.scene().brightness();
    Variation variation = data.noise().variation();
    Curve even = Stabiliser.curve(variation, brightness, 1);
    float first = even.at(brightness.lowest());
    float span = even.at(brightness.highest()) - first;
    DoubleUnaryOperator position =
        value -> Math.max(0, Math.min(BINS - 1e-3, (even.at((float) value) - first) / span * BINS));
    float[] noisy = data.samples().samples();

    double[] sums = new double[BINS + 1];
    double[] weights = new double[BINS + 1];
    int probes = Math.min(PROBES, noisy.length);
    for (long probe = 0; probe < probes; probe++) {
      int i = (int) (probe * noisy.length / probes);
      double at = position.applyAsDouble(result[i]);
      for (int knot = (int) at; knot < (int) at + 2 && !data.trust().unseen().get(i); knot++) {
        double weight = 1 - Math.abs(at - knot);
        sums[knot] += weight * (noisy[i] - result[i]);
        weights[knot] += weight;
      }
    }
    if (!(Arrays.stream(sums).map(Math::abs).sum() > NEGLIGIBLE * data.noise().fine() * probes)) {
      return;
    }
    Arrays.setAll(sums, knot -> sums[knot] / (weights[knot] + CAUTION));
    Curve corrected =
        new Curve(
            brightness.lowest(),
            brightness.highest(),
            value -> {
              double at = position.applyAsDouble(value);
              return value + (1 - at % 1) * sums[(int) at] + at % 1 * sums[(int) at + 1];
            });
    workers.forEach(
        Multiples.parts(result.length, SPAN),
        (worker, part) -> {
          for (int i = part * SPAN, end = (int) Math.min(result.length, (part + 1L) * SPAN);
              i < end;
              i++) {
            result[i] = corrected.at(result[i]);
          }
        });
  }
}
