package dev.qwsnm.internal.estimate.blur;

import dev.qwsnm.internal.backend.PlaneFft;
import dev.qwsnm.internal.backend.Psf;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The power of a picture's luma at each frequency, on the scale where white noise has σ². */
public final class Spectrum {
  static final double NYQUIST = 0.5;

  private final PlaneFft fft;
  private final double[] power;
  private final double independent;

  /** The indices of half the plane, from the lowest frequency that is used up to Nyquist's. */
  private final int[] order;

  private final int[] ringOf;
  private final int rings;

  /**
   * Takes the power of the whole plane.
   *
   * @param energy the sum of the tapers' squares, which is about the independent samples
   */
  Spectrum(PlaneFft fft, double[] power, double energy) {
    this.fft = fft;
    this.power = power;
    independent = Math.min(1, 2 * energy / fft.pixels());
    rings = Math.max(fft.width(), fft.height());
    // The lowest frequencies hold the leakage of the taper.
    double lowest = Math.max(0.025, 4.0 / Math.min(fft.width(), fft.height()));
    int[] firstOfRing = new int[rings + 1];
    int[] ring = new int[fft.pixels() / 2];
    for (int k = 0; k < ring.length; k++) {
      double f = fft.frequency(k);
      ring[k] = f < lowest || f >= NYQUIST ? -1 : (int) (f / NYQUIST * rings);
      firstOfRing[ring[k] + 1] += ring[k] < 0 ? 0 : 1;
    }
    for (int r = 0; r < rings; r++) {
      firstOfRing[r + 1] += firstOfRing[r];
    }
    order = new int[firstOfRing[rings]];
    ringOf = new int[order.length];
    for (int k = 0; k < ring.length; k++) {
      if (ring[k] >= 0) {
        ringOf[firstOfRing[ring[k]]] = ring[k];
        order[firstOfRing[ring[k]]++] = k;
      }
    }
  }

  PlaneFft fft() {
    return fft;
  }

  double power(int k) {
    return power[k];
  }

  /** Returns the frequency in the middle of each ring. */
  double[] ringFrequencies() {
    return IntStream.range(0, rings).mapToDouble(r -> (r + 0.5) * NYQUIST / rings).toArray();
  }

  /** Returns |K|² at each frequency, smeared as the Hann taper smears the picture's power. */
  double[] passedBy(Psf psf) {
    double[] transform = fft.forward(psf);
    double[] passed = new double[fft.pixels()];
    int width = fft.width();
    for (int row = 0; row < passed.length; row += width) {
      for (int x = 0; x < width; x++) {
        passed[row + x] =
            (PlaneFft.power(transform, row + (x == 0 ? width : x) - 1)
                    + 4 * PlaneFft.power(transform, row + x)
                    + PlaneFft.power(transform, x + 1 == width ? row : row + x + 1))
                / 6;
      }
    }
    int all = passed.length;
    double[] smeared = new double[all];
    for (int k = 0; k < all; k++) {
      smeared[k] =
          (passed[k < width ? k + all - width : k - width]
                  + 4 * passed[k]
                  + passed[k + width < all ? k + width : k + width - all])
              / 6;
    }
    return smeared;
  }

  /** Fits the frequencies below a limit, given what the kernel passes at every frequency. */
  SpectrumFit fit(double[] passed, double highest) {
    int count = countBelow(highest);
    SpectrumFit.Points points = new SpectrumFit.Points(count, ringFrequencies());
    for (int i = 0; i < count; i++) {
      points.add(ringOf[i], independent, passed[order[i]], power[order[i]]);
    }
    return SpectrumFit.of(points);
  }

  /**
   * Returns the share of the frequencies below a limit at which a kernel passes less than so much.
   */
  double shareBelow(double[] passed, double little, double highest) {
    return Arrays.stream(order, 0, countBelow(highest))
        .mapToDouble(k -> passed[k] < little ? 1 : 0)
        .average()
        .orElse(0);
  }

  private int countBelow(double highest) {
    int count = 0;
    while (count < order.length && ringOf[count] < highest / NYQUIST * rings) {
      count++;
    }
    return count;
  }

  /**
   * Returns a fit for round kernels, which takes what they pass in each ring. It is far quicker.
   */
  Function<double[], SpectrumFit> ringFit(double highest) {
    double[] counts = new double[rings];
    double[] sums = new double[rings];
    for (int i = 0; i < order.length && ringOf[i] < highest / NYQUIST * rings; i++) {
      counts[ringOf[i]]++;
      sums[ringOf[i]] += power[order[i]];
    }
    double[] frequencies = ringFrequencies();
    return passed -> {
      SpectrumFit.Points points = new SpectrumFit.Points(rings, frequencies);
      for (int r = 0; r < rings; r++) {
        if (counts[r] > 0) {
          points.add(r, independent * counts[r], passed[r], sums[r] / counts[r]);
        }
      }
      return SpectrumFit.of(points);
    };
  }
}
