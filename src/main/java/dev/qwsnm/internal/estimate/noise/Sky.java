package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Variation;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A picture that is level nearly everywhere, but for a few points far brighter than the rest.
 *
 * @param floor a value that the scene is nowhere below
 */
public record Sky(double level, double floor) {
  private static final int PROBES = 2003;

  /** A sky is level over so many pixels. */
  private static final int REACH = 10;

  public static Optional<Sky> find(Scene scene, NoiseModel noise) {
    Shape shape = scene.shape();
    Brightness brightness = scene.brightness();
    if (noise.correlated() || Math.min(shape.width(), shape.height()) < 4 * REACH) {
      return Optional.empty();
    }
    float[] samples = scene.samples().samples();
    int step = REACH * (shape.width() + 1) * shape.channels();
    int[] probes =
        IntStream.range(0, PROBES)
            .map(probe -> (int) ((long) probe * (samples.length - step) / PROBES))
            .toArray();
    double level =
        Arrays.stream(probes).mapToDouble(i -> samples[i]).sorted().toArray()[PROBES / 2];
    double sigma = noise.sigma() * noise.variation().toStabilise(level);
    long even =
        Arrays.stream(probes)
            .filter(i -> Math.abs(samples[i + step] - samples[i]) < 3 * sigma)
            .count();
    // Noise reaches about 4σ below the darkest part of a sky.
    double floor = brightness.lowest() + 2 * noise.sigma() * noise.variation().at(level);
    double height = brightness.highest() - level;
    return even > 0.75 * PROBES && height > 8 * sigma && height > 2 * (level - brightness.lowest())
        ? Optional.of(new Sky(level, floor))
        : Optional.empty();
  }

  /** Returns the noise with that of the stars' own photons, taking the sky's for photons too. */
  public NoiseModel withStars(NoiseModel noise) {
    double sigma = noise.sigma();
    return noise.variation() instanceof Variation.None && level > sigma
        ? noise.with(new Variation.Photons(sigma * sigma / level, 0, 0, sigma))
        : noise;
  }
}
