package dev.qwsnm;

import dev.qwsnm.internal.analysis.noise.NoiseEstimator;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.engine.model.Brightness;
import dev.qwsnm.internal.engine.model.NoiseModel;

/** The noise of an image, as estimated from the image alone. Immutable. */
public final class NoiseLevel {
  private final NoiseModel model;

  NoiseLevel(NoiseModel model) {
    this.model = model;
  }

  /**
   * Estimates the noise. Areas of one exact colour are ignored, and an image under 8 pixels a side
   * has a level of 0.
   *
   * @throws IllegalArgumentException if a sample is NaN or infinite
   */
  public static NoiseLevel estimate(Image image) {
    Raster raster = new Raster(image.shape(), image.samples());
    return new NoiseLevel(
        NoiseEstimator.estimate(
            raster.greyIfPossible(), Brightness.of(raster, Workers.ALONE).checked()));
  }

  /**
   * Returns the deviation of the white noise that is as strong, on the scale where white is 255.
   */
  public double sigma() {
    return 255 * model.sigma();
  }

  /** Returns whether neighbouring pixels share their noise, as after a camera's processing. */
  public boolean correlated() {
    return model.correlated();
  }

  NoiseModel model() {
    return model;
  }
}
