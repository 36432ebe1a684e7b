package dev.qwsnm.internal.model;

/**
 * Noise at two scales, each as the deviation of the white noise that is as strong there.
 *
 * @param sigma the level for structures of four pixels and more
 * @param fine the level for the smallest structures
 * @param correlated whether neighbouring pixels share noise, as they do after a camera's processing
 * @param chroma how many times stronger than in luma it is in chroma, for the larger structures
 * @param fineChroma the same for the smallest structures
 */
public record NoiseModel(
    double sigma,
    double fine,
    boolean correlated,
    double chroma,
    double fineChroma,
    Variation variation) {
  public static NoiseModel white(double sigma) {
    return new NoiseModel(sigma, sigma, false, 1, 1, Variation.none());
  }

  /** Returns the level between the two scales, where an inverse filter works. */
  public double middle() {
    return correlated ? Math.sqrt(sigma) * Math.sqrt(fine) : sigma;
  }

  public NoiseModel times(double factor) {
    return new NoiseModel(factor * sigma, factor * fine, correlated, chroma, fineChroma, variation);
  }

  public NoiseModel with(Variation other) {
    return new NoiseModel(sigma, fine, correlated, chroma, fineChroma, other);
  }
}
