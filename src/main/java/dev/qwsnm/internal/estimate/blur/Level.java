package dev.qwsnm.internal.estimate.blur;

import dev.qwsnm.internal.backend.Psf;

/**
 * The level at which to deblur: the sensor's noise, and whatever else the kernel does not explain.
 * The constants were fitted to the tuning images.
 */
public final class Level {
  /** Compression and a wrong kernel err most below these frequencies, where the scene is strong. */
  private static final double[] BANDS = {0.35, 0.25};

  /** A narrower band's floor is believed up to this many times the power of a wider one's. */
  private static final double MOST_RISE = 6;

  /**
   * Only where a kernel passes less power than this can errors be told from the scene's texture.
   */
  private static final double REMOVED = 0.02;

  private static final double LEAST_REMOVED = 0.02;

  /** A floor with a larger standard error than this share says little. */
  private static final double SURE = 0.3;

  private static final double ERROR_WEIGHT = 2.5;
  private static final double BLOCK_WEIGHT = 1.2;

  private Level() {}

  /**
   * Returns the level in the units of the samples.
   *
   * @param noise the sensor's noise, as read from flat areas
   * @param blockiness JPEG's error, as read from the edges of its blocks
   */
  public static double of(Spectrum spectrum, Psf psf, double noise, double blockiness) {
    double[] passed = spectrum.passedBy(psf);
    SpectrumFit wide = spectrum.fit(passed, Spectrum.NYQUIST);
    double white = wide.floor();
    double most = white;
    double wider = white;
    for (double highest : BANDS) {
      if (spectrum.shareBelow(passed, REMOVED, highest) < LEAST_REMOVED) {
        break;
      }
      SpectrumFit fit = spectrum.fit(passed, highest);
      most = Math.max(most, Math.min(fit.floor(), MOST_RISE * wider));
      wider = Math.max(wider, fit.floor());
    }
    // Flat areas overstate the noise of a picture that has none, and the spectrum bounds it.
    double base =
        Math.max(wide.doubt() < SURE ? Math.min(noise * noise, 2 * most) : noise * noise, white);
    return Math.sqrt(
        base + ERROR_WEIGHT * Math.max(0, most - base) + BLOCK_WEIGHT * blockiness * blockiness);
  }
}
