package dev.qwsnm.internal.engine.model;

/**
 * Noise at two scales, each as the deviation of the white noise that is as strong there.
 *
 * @param sigma the level for structures of four pixels and more
 * @param fine the level for the smallest structures
 * @param correlated whether neighbouring pixels share noise, as they do after a camera's processing
 */
public record NoiseModel(double sigma, double fine, boolean correlated) {
  public static NoiseModel white(double sigma) {
    return new NoiseModel(sigma, sigma, false);
  }

  /** Returns the level between the two scales, where an inverse filter works. */
  public double middle() {
    return correlated ? Math.sqrt(sigma) * Math.sqrt(fine) : sigma;
  }

  public NoiseModel times(double factor) {
    return new NoiseModel(factor * sigma, factor * fine, correlated);
  }
}
