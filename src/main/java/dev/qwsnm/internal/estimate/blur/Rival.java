package dev.qwsnm.internal.estimate.blur;

import dev.qwsnm.internal.backend.PlaneFft;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.Warning;
import java.util.Optional;

/** A kernel that explains a picture far better than the one that was given. */
public record Rival(NamedKernel kernel) {
  /** A wrong kernel errs most below this frequency. */
  private static final double LOW_BAND = 0.25;

  /** Stripes in the scene pass for motion along them, by about this gain. */
  private static final double STRIPES = 0.35;

  /**
   * The result keeps at least this much of the given kernel's work, and at most the other share.
   */
  private static final double LEAST_SHARE = 0.1;

  private static final double MOST_SHARE = 0.9;

  /** A kernel with so much of its weight on one pixel is no blur to speak of. */
  private static final double NO_BLUR = 0.6;

  /**
   * Looks for one among the shapes.
   *
   * @param noise the deviation of the errors that are known, whatever the kernel
   */
  public static Optional<Rival> of(Spectrum spectrum, Psf given, double noise) {
    if (isNoBlur(given)) {
      return Optional.empty();
    }
    double[] passed = spectrum.passedBy(given);
    SpectrumFit own = spectrum.fit(passed, Family.HIGHEST);
    Optional<Rival> best = Optional.empty();
    double gain = neededGain(spectrum.fit(passed, LOW_BAND), noise);
    double lowest = own.surprise() - gain;
    for (Family family : Family.values()) {
      double[] guess = family.guess(spectrum, Family.HIGHEST);
      SpectrumFit fit = spectrum.fit(spectrum.passedBy(family.kernel(guess).psf()), Family.HIGHEST);
      if (fit.surprise() < own.surprise() - gain / 2) {
        NamedKernel refined = family.refine(spectrum, guess, Family.HIGHEST);
        double surprise =
            Family.surprise(spectrum, refined.psf(), Family.HIGHEST)
                + (family == Family.MOTION ? STRIPES : 0);
        if (surprise < lowest) {
          lowest = surprise;
          best = Optional.of(new Rival(refined));
        }
      }
    }
    return best;
  }

  /**
   * Returns the gain in log-likelihood, for each frequency, that a right kernel's rivals stay
   * under. Stripes in the scene or JPEG can favour a wrong shape, so the less the given kernel
   * leaves unexplained beyond the noise, the more a rival must gain.
   */
  private static double neededGain(SpectrumFit own, double noise) {
    double excess = Math.sqrt(own.floor() * Math.max(0, 1 - own.doubt())) / noise;
    if (excess > 10) {
      return 0.01;
    }
    return excess > 2.6 ? 0.1 : 0.25;
  }

  /**
   * Returns the share of the given kernel's change that errs least if this one is the truth. The
   * restoration is taken for Wiener's filter at the level σ.
   */
  public double safeShare(Spectrum spectrum, Psf given, double sigma) {
    PlaneFft fft = spectrum.fft();
    SpectrumFit fit = spectrum.fit(spectrum.passedBy(kernel.psf()), Spectrum.NYQUIST);
    double[] assumed = fft.forward(given);
    double[] actual = fft.forward(kernel.psf());
    double useful = 0;
    double all = Double.MIN_NORMAL;
    for (int k = 1; k < fft.pixels(); k++) {
      double scene = fit.scene(fft.frequency(k));
      double gain = scene / (PlaneFft.power(assumed, k) * scene + sigma * sigma);
      double change = gain * assumed[2 * k] - 1;
      double truth = actual[2 * k];
      useful += change * (truth * (1 - truth) * scene - fit.floor());
      all +=
          (change * change + Math.pow(gain * assumed[2 * k + 1], 2))
              * (truth * truth * scene + fit.floor());
    }
    return Math.max(LEAST_SHARE, Math.min(MOST_SHARE, useful / all));
  }

  public boolean blurs() {
    return !isNoBlur(kernel.psf());
  }

  private static boolean isNoBlur(Psf psf) {
    return psf.at(psf.width() / 2, psf.height() / 2) > NO_BLUR;
  }

  /**
   * The warning that a kernel fits worse than a rival, and whether the result is held back for it.
   */
  public record Mismatch(NamedKernel given, NamedKernel better, boolean gentler)
      implements Warning {
    @Override
    public String sentence() {
      return "the picture does not fit "
          + (given.isShape() ? given.name() : "the given kernel")
          + (gentler ? ", so the result is gentler" : "")
          + (isNoBlur(better.psf()) ? "; it is hardly blurred, so try denoise, or " : "; try ")
          + "--kernel "
          + better.name();
    }
  }
}
