package dev.qwsnm.internal.estimate.blur;

import dev.qwsnm.internal.backend.PlaneFft;
import dev.qwsnm.internal.model.KernelShapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * Straight motion leaves evenly spaced valleys in a spectrum, and so a dip in its logarithm's
 * transform.
 */
final class Cepstrum {
  private static final int CANDIDATES = 4;

  private Cepstrum() {}

  /** Returns the length and the degrees of the most likely of the deepest dips. */
  static double[] motion(Spectrum spectrum, double highest) {
    PlaneFft fft = spectrum.fft();
    double[] cepstrum = fft.inverse(flattenedLogarithm(spectrum));
    int reach = Math.min(fft.width(), fft.height()) / 3;
    IntBinaryOperator index =
        (x, y) -> Math.floorMod(y, fft.height()) * fft.width() + Math.floorMod(x, fft.width());
    record Dip(double length, double degrees, double depth) {}
    List<Dip> dips = new ArrayList<>();
    for (int y = 0; y <= reach; y++) {
      for (int x = y == 0 ? 1 : -reach; x <= reach; x++) {
        double value = cepstrum[index.applyAsInt(x, y)];
        if (x * x + y * y >= 4
            && value
                < Math.min(
                    cepstrum[index.applyAsInt(x - 1, y)], cepstrum[index.applyAsInt(x + 1, y)])
            && value
                < Math.min(
                    cepstrum[index.applyAsInt(x, y - 1)], cepstrum[index.applyAsInt(x, y + 1)])) {
          double length = Math.sqrt(x * x + y * y);
          // The scene's own dips lie near the origin.
          dips.add(new Dip(length, Math.toDegrees(Math.atan2(-y, x)), value * Math.sqrt(length)));
        }
      }
    }
    dips.sort(Comparator.comparingDouble(Dip::depth));
    double[] best = {1, 0};
    double lowest = Double.POSITIVE_INFINITY;
    for (Dip dip : dips.subList(0, Math.min(CANDIDATES, dips.size()))) {
      double surprise =
          Family.surprise(spectrum, KernelShapes.motion(dip.length, dip.degrees).psf(), highest);
      if (surprise < lowest) {
        lowest = surprise;
        best = new double[] {dip.length, dip.degrees};
      }
    }
    return best;
  }

  /** Returns the logarithm less its mean on each ring, faded out where JPEG and noise rule. */
  private static double[] flattenedLogarithm(Spectrum spectrum) {
    PlaneFft fft = spectrum.fft();
    int rings = Math.min(fft.width(), fft.height());
    double[] logarithm = new double[fft.pixels()];
    double[] sums = new double[rings];
    int[] counts = new int[rings];
    for (int k = 0; k < logarithm.length; k++) {
      logarithm[k] = Math.log(spectrum.power(k) + SpectrumFit.LEAST_POWER);
      sums[(int) (fft.frequency(k) * rings)] += logarithm[k];
      counts[(int) (fft.frequency(k) * rings)]++;
    }
    for (int k = 0; k < logarithm.length; k++) {
      double frequency = fft.frequency(k);
      int ring = (int) (frequency * rings);
      logarithm[k] =
          Math.max(0, 1 - frequency / Spectrum.NYQUIST)
              * (logarithm[k] - sums[ring] / counts[ring]);
    }
    return logarithm;
  }
}
