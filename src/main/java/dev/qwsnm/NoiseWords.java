package dev.qwsnm;

import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Variation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A model of noise in words, with its numbers on the scale where white is 255. */
final class NoiseWords {
  private NoiseWords() {}

  static String of(NoiseModel model, double impulses) {
    List<String> parts = new ArrayList<>();
    if (model.variation() instanceof Variation.Photons sensor) {
      parts.add(
          "photon noise, gain "
              + digits(255 * sensor.gain())
              + ", offset "
              + digits(255 * sensor.offset())
              + (sensor.readNoise() == 0
                  ? ""
                  : ", read noise " + digits(255 * sensor.readNoise())));
    } else {
      parts.add(model.correlated() ? "correlated noise" : "white noise");
    }
    if (model.variation() instanceof Variation.Tones curve) {
      parts.add(range(model, curve.factors()) + " with brightness");
    } else if (model.variation() instanceof Variation.Places map) {
      parts.add(range(model, map.factors()) + " across the frame");
    }
    if (model.chroma() != 1 && !model.correlated()) {
      parts.add(digits(model.chroma()) + " times as strong in chroma");
    }
    if (impulses > 0) {
      parts.add(digits(100 * impulses) + "% impulses");
    }
    return String.join(", ", parts);
  }

  private static String range(NoiseModel model, List<Double> factors) {
    return "from "
        + digits(255 * model.sigma() * Collections.min(factors))
        + " to "
        + digits(255 * model.sigma() * Collections.max(factors));
  }

  private static String digits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
