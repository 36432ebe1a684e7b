package dev.qwsnm.internal.estimate.blur;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.model.NamedKernel;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** Searches kernels that are alike in every direction, on the rings of a spectrum. */
final class RoundKernels {
  private RoundKernels() {}

  /** Returns the most likely of the sizes that grow by a ratio from the least to the most. */
  static double scan(
      Spectrum spectrum,
      double highest,
      double least,
      double most,
      double ratio,
      DoubleFunction<NamedKernel> shape) {
    Function<double[], SpectrumFit> fit = spectrum.ringFit(highest);
    double[] frequencies = spectrum.ringFrequencies();
    double best = least;
    double lowest = Double.POSITIVE_INFINITY;
    for (double size = least; size <= most; size *= ratio) {
      double surprise = fit.apply(passed(shape.apply(size).psf(), frequencies)).surprise();
      if (surprise < lowest) {
        lowest = surprise;
        best = size;
      }
    }
    return best;
  }

  /**
   * A round kernel's transform along any line is that of its column sums. Rings are half a bin
   * wide.
   */
  private static double[] passed(Psf psf, double[] frequencies) {
    int middle = psf.width() / 2;
    double[] sums = new double[middle + 1];
    for (int x = 0; x <= middle; x++) {
      for (int y = 0; y < psf.height(); y++) {
        sums[x] += psf.at(middle + x, y);
      }
    }
    double[] power = new double[frequencies.length];
    for (int r = 0; r < power.length; r++) {
      // Clenshaw's recurrence sums the cosines.
      double cosine = Math.cos(2 * Math.PI * frequencies[r]);
      double next = 0;
      double after = 0;
      for (int x = middle; x > 0; x--) {
        double here = 2 * sums[x] + 2 * cosine * next - after;
        after = next;
        next = here;
      }
      double response = sums[0] + cosine * next - after;
      power[r] = response * response;
    }
    double[] smeared = new double[power.length];
    Arrays.setAll(
        smeared,
        r ->
            (power[Math.max(0, r - 2)] + 4 * power[r] + power[Math.min(power.length - 1, r + 2)])
                / 6);
    return smeared;
  }
}
