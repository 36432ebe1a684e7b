package dev.qwsnm;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.estimate.noise.NoiseAnalysis;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Variation;
import dev.qwsnm.internal.model.Warning;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The noise of an image: its level, and how that differs with brightness, colour, scale and place.
 * Levels and brightnesses are on the scale where white is 255. Immutable.
 */
public final class NoiseLevel {
  private final NoiseModel model;
  private final double impulses;
  private final List<String> doubts;

  private NoiseLevel(NoiseModel model) {
    this(NoiseFindings.of(model), new Shape(1, 1, 1));
  }

  NoiseLevel(NoiseFindings found, Shape shape) {
    model = found.model();
    impulses = (double) found.impulses().cardinality() / shape.samples();
    doubts = found.doubts().stream().map(Warning::sentence).toList();
  }

  /**
   * Estimates the noise from the image alone. The estimate is fitted to simulated noise; see {@link
   * #warnings}. An image that shows no noise, or is under 8 pixels a side, has a level of 0. NaN
   * and infinities do not count.
   */
  public static NoiseLevel estimate(Image image) {
    Scene scene = Scene.of(image.input(), Workers.ALONE).greyIfPossible();
    NoiseAnalysis analysis = new NoiseAnalysis(scene, Workers.ALONE);
    return new NoiseLevel(analysis.find(Optional.empty(), NoiseAnalysis.Sought.ALL), scene.shape());
  }

  /**
   * Returns the noise of a known sensor, whose variance is gain·(count − offset) + readNoise². All
   * are in the sensor's counts.
   *
   * @param gain the counts for one photon, above 0
   * @param white the count that a sample of 1 stands for, such as 65535
   */
  public static NoiseLevel ofSensor(double gain, double offset, double readNoise, double white) {
    Checks.positive("a sensor's gain", gain, 1e12);
    Checks.between("a sensor's offset", offset, -1e12, 1e12);
    Checks.between("a sensor's read noise", readNoise, 0, 1e12);
    Checks.positive("a sensor's white", white, 1e20);
    double level =
        Math.sqrt(gain * (Math.abs(white - offset) / 2 + gain) + readNoise * readNoise) / white;
    return new NoiseLevel(
        NoiseModel.white(level)
            .with(new Variation.Photons(gain / white, offset / white, readNoise / white, level)));
  }

  /**
   * Returns the model that {@link #toMap} gave, in this release or an earlier one.
   *
   * @throws IllegalArgumentException if a field is missing or out of range
   */
  public static NoiseLevel of(Map<String, ?> fields) {
    return new NoiseLevel(NoiseFields.read(fields));
  }

  /**
   * Returns the model as numbers, booleans, lists and maps, which any JSON library can store. These
   * are the fields of the file that {@code qwsnm estimate --save-noise} writes.
   */
  public Map<String, Object> toMap() {
    return NoiseFields.of(model);
  }

  /** Returns the deviation of the white noise that is as strong, over the whole image. */
  public double sigma() {
    return 255 * model.sigma();
  }

  /** Returns that deviation at a brightness. */
  public double sigmaAt(double brightness) {
    return sigma() * model.variation().at(brightness / 255);
  }

  /** Returns whether neighbouring pixels share their noise, as after a camera's processing. */
  public boolean correlated() {
    return model.correlated();
  }

  /**
   * Returns the share of the samples, from 0 to 1, that are hot pixels or salt-and-pepper noise.
   */
  public double impulses() {
    return impulses;
  }

  /** Returns a sentence for each reason to doubt an estimate. */
  public List<String> warnings() {
    return doubts;
  }

  /** Describes the kind of noise in a few words, as in "white noise". */
  @Override
  public String toString() {
    return NoiseWords.of(model, impulses);
  }

  NoiseModel model() {
    return model;
  }
}
