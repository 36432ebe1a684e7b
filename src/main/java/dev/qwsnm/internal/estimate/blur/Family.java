package dev.qwsnm.internal.estimate.blur;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.NamedKernel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A shape of kernel whose numbers can be fitted to a spectrum. */
public enum Family {
  DISK("disk:3"),
  GAUSSIAN("gaussian:1.6"),
  MOTION("motion:20,60");

  /** Above this frequency, JPEG shapes the spectrum more than a blur does. */
  static final double HIGHEST = 0.4;

  /**
   * A wide blur shows only at low frequencies, and above them a camera's noise may pass for a sharp
   * scene.
   */
  private static final double[] BANDS = {HIGHEST, HIGHEST / 2, HIGHEST / 4};

  /** A narrower band has fewer frequencies, so it must gain so much more in each. */
  private static final double NARROWER_GAIN = 0.03;

  private final String example;

  Family(String example) {
    this.example = example;
  }

  public String example() {
    return example;
  }

  /** Returns the most likely kernel, with its numbers rounded as a person would type them. */
  public NamedKernel fit(Spectrum spectrum) {
    Psf none = NamedKernel.POINT.psf();
    double[] best = {};
    double most = Double.NEGATIVE_INFINITY;
    for (double highest : BANDS) {
      double[] guess = guess(spectrum, highest);
      double gain =
          surprise(spectrum, none, highest) - surprise(spectrum, kernel(guess).psf(), highest);
      if (best.length == 0 || gain > most + NARROWER_GAIN) {
        most = gain;
        best = guess;
      }
    }
    // The numbers are most exact in the widest band that shows this blur.
    Psf found = kernel(best).psf();
    double enough = most / 4;
    double band =
        Arrays.stream(BANDS)
            .filter(
                highest ->
                    surprise(spectrum, none, highest) - surprise(spectrum, found, highest)
                        >= enough)
            .findFirst()
            .orElse(HIGHEST);
    return refine(spectrum, best, band);
  }

  /** Returns the most likely kernel near some numbers. */
  public NamedKernel fitNear(Spectrum spectrum, double... numbers) {
    return refine(spectrum, numbers, HIGHEST);
  }

  /** Returns numbers that are near the best, at little cost. */
  double[] guess(Spectrum spectrum, double highest) {
    double side = Math.min(spectrum.fft().width(), spectrum.fft().height());
    return switch (this) {
      case DISK ->
          new double[] {
            RoundKernels.scan(spectrum, highest, 0.5, side / 8, 1.025, KernelShapes::disk)
          };
      case GAUSSIAN ->
          new double[] {
            RoundKernels.scan(spectrum, highest, 0.25, side / 24, 1.06, KernelShapes::gaussian)
          };
      case MOTION -> Cepstrum.motion(spectrum, highest);
    };
  }

  NamedKernel kernel(double[] numbers) {
    return switch (this) {
      case DISK -> KernelShapes.disk(rounded(Math.max(0.5, numbers[0]), 100));
      case GAUSSIAN -> KernelShapes.gaussian(rounded(Math.max(0.2, numbers[0]), 100));
      case MOTION ->
          KernelShapes.motion(
              rounded(Math.max(1, numbers[0]), 10), rounded((numbers[1] % 180 + 180) % 180, 10));
    };
  }

  private static double rounded(double number, int parts) {
    return Math.rint(number * parts) / parts;
  }

  /** Returns the negative log-likelihood of one frequency under a kernel. */
  public static double surprise(Spectrum spectrum, Psf psf) {
    return surprise(spectrum, psf, HIGHEST);
  }

  public static double surprise(Spectrum spectrum, Psf psf, double highest) {
    return spectrum.fit(spectrum.passedBy(psf), highest).surprise();
  }

  /** A compass search: it tries a step each way on each number, and halves the steps when stuck. */
  NamedKernel refine(Spectrum spectrum, double[] start, double highest) {
    Map<String, Double> known = new HashMap<>();
    ToDoubleFunction<double[]> cost =
        numbers -> {
          NamedKernel kernel = kernel(numbers);
          return known.computeIfAbsent(
              kernel.name(), name -> surprise(spectrum, kernel.psf(), highest));
        };
    double[] steps =
        this == MOTION
            ? new double[] {0.8, Math.toDegrees(0.8 / start[0])}
            : new double[] {0.04 * start[0]};
    double[] best = start;
    for (int halvings = 0, moves = 0; halvings < 4 && moves < 40; moves++) {
      double[] centre = best;
      for (int trial = 0; trial < 2 * steps.length; trial++) {
        double[] moved = best.clone();
        moved[trial / 2] +=
            Math.scalb(trial % 2 == 0 ? steps[trial / 2] : -steps[trial / 2], -halvings);
        best = cost.applyAsDouble(moved) < cost.applyAsDouble(best) ? moved : best;
      }
      halvings += Arrays.equals(best, centre) ? 1 : 0;
    }
    // Round numbers read better, and the data cannot tell them from their neighbours.
    double[] round =
        Arrays.stream(best).map(number -> rounded(number, this == MOTION ? 1 : 10)).toArray();
    return kernel(cost.applyAsDouble(round) < cost.applyAsDouble(best) + 0.003 ? round : best);
  }
}
