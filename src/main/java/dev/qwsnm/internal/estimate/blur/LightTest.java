package dev.qwsnm.internal.estimate.blur;

import dev.qwsnm.internal.backend.PlaneFft;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.model.ToneCurve;
import java.util.Arrays;

/**
 * Tells whether light was blurred, or the stored values. Only the right one has next to nothing
 * left at the frequencies that the kernel removes.
 */
public final class LightTest {
  /** The share of the scene's power that the wrong choice puts at those frequencies, roughly. */
  private static final double LEAK = 1e-4;

  /** The fitted floors tell the same as the filtered picture, but less surely. */
  private static final double FLOOR_WEIGHT = 0.15;

  /** Light is taken as linear under this {@link #score}, which leans towards the stored values. */
  private static final double LINEAR = 0.025;

  /**
   * JPEG's errors lie in the stored values, and the test leaves out clipped lights. They raise that
   * limit by these.
   */
  private static final double OBSCURED = 0.11;

  private static final double CLIPPED = 0.07;

  /** JPEG hides the difference, so that a score above this one decides nothing. */
  private static final double SURELY_LINEAR = -0.03;

  private LightTest() {}

  /**
   * Returns a file's curve if light was blurred, none if its values were, or one halfway in doubt.
   */
  public static ToneCurve choose(
      Windows windows, Psf psf, ToneCurve curve, boolean jpeg, boolean clipped) {
    double limit = LINEAR + (jpeg ? OBSCURED : 0) + (clipped ? CLIPPED : 0);

    double score = score(windows, psf, curve);
    if (score >= limit) {
      return ToneCurve.NONE;
    }
    return jpeg && !clipped && score > SURELY_LINEAR ? curve.halfway() : curve;
  }

  /**
   * Returns a logarithm of what light leaves over what stored values do: negative if light fits
   * better.
   */
  private static double score(Windows windows, Psf psf, ToneCurve curve) {
    PlaneFft fft = windows.fft();
    double[] filter = filter(windows.spectrum(ToneCurve.NONE), psf);
    double[] response = fft.inverse(filter);
    Arrays.setAll(response, i -> response[i] * response[i]);
    double[] spreading = fft.forward(response);
    double stored = 0;
    double linear = 0;
    for (Window window : windows.all()) {
      double[] ofValues =
          fft.inverse(fft.forward(window.tapered(window.luma(value -> value))), k -> filter[k]);
      double[] ofLight =
          fft.inverse(
              fft.forward(window.tapered(window.luma(value -> curve.light((float) value)))),
              k -> filter[k]);
      // The curve scales the noise by its slope, and the filter mixes neighbouring slopes.
      double[] gain = fft.inverse(fft.forward(window.noiseGain(curve)), k -> spreading[2 * k]);
      double[] plain =
          fft.inverse(
              fft.forward(Arrays.stream(window.taper()).map(w -> w * w).toArray()),
              k -> spreading[2 * k]);
      for (int i = 0; i < gain.length; i++) {
        stored += Math.abs(ofValues[i]);
        linear +=
            gain[i] > 0 && plain[i] > 0
                ? Math.abs(ofLight[i]) * Math.sqrt(plain[i] / gain[i])
                : Math.abs(ofValues[i]);
      }
    }
    double[] passed = windows.spectrum(ToneCurve.NONE).passedBy(psf);
    double floors =
        Math.log(
            windows.spectrum(curve).fit(passed, 0.3).floor()
                / windows.spectrum(ToneCurve.NONE).fit(passed, 0.3).floor());
    return 2 * Math.log(linear / stored) + FLOOR_WEIGHT * Math.max(-0.5, Math.min(0.5, floors));
  }

  /**
   * Passes the frequencies where a leak would stand out of both the blurred scene and the noise.
   */
  private static double[] filter(Spectrum spectrum, Psf psf) {
    double[] passed = spectrum.passedBy(psf);
    SpectrumFit fit = spectrum.fit(passed, Spectrum.NYQUIST);
    double[] filter = new double[passed.length];
    for (int k = 1; k < filter.length; k++) {
      double frequency = spectrum.fft().frequency(k);
      double scene = fit.scene(frequency);
      double variance = passed[k] * scene + fit.floor();
      double rise = Math.max(0, Math.min(1, frequency / 0.03 - 1));
      filter[k] =
          rise * Math.sqrt(LEAK * scene / (LEAK * scene + variance)) * fit.floor() / variance;
    }
    return filter;
  }
}
