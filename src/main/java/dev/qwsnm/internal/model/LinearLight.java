package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;

/**
 * The light that a lens blurred.
 *
 * @param curve leads from the stored values to it; {@link ToneCurve#NONE} if those were blurred
 * @param gain how much stronger the noise is taken to be in it than in the stored values
 */
public record LinearLight(ToneCurve curve, double gain) {
  /** Too little smoothing in bright parts costs more than too much in dark ones. */
  private static final double CAUTION = 1.3;

  private static final int PROBES = 20_011;

  /** Takes the gain from the curve's slopes at a picture's samples. */
  public static LinearLight of(ToneCurve curve, Raster picture) {
    if (curve.isNone()) {
      return new LinearLight(curve, 1);
    }
    float[] samples = picture.samples();
    double squares = 0;
    for (long probe = 0; probe < PROBES; probe++) {
      squares += Math.pow(curve.slope(samples[(int) (probe * samples.length / PROBES)]), 2);
    }
    return new LinearLight(curve, CAUTION * Math.sqrt(squares / PROBES));
  }
}
