package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.Quality;
import dev.qwsnm.testing.Photograph;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.SharedData;
import dev.qwsnm.testing.Shots;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseLevelTest {
  private static final int SIDE = 160;

  /** Noise as a camera leaves it: smoothed, so that little of it shows between neighbours. */
  private static Image withCameraNoise(Restorer restorer, Image clean, double sigma) {
    Image black = Image.wrap(SIDE, SIDE, 3, new float[clean.samples().length]);
    float[] noisy = restorer.blur(Noise.add(black, sigma, 1), Kernel.gaussian(0.8)).samples();
    for (int i = 0; i < noisy.length; i++) {
      noisy[i] += clean.samples()[i];
    }
    return Image.wrap(SIDE, SIDE, 3, noisy);
  }

  private static Image softScene() {
    float[] samples = new float[SIDE * SIDE * 3];
    for (int i = 0; i < samples.length; i++) {
      int x = i / 3 % SIDE;
      int y = i / 3 / SIDE;
      samples[i] = (x < 90 ? 0.3f : 0.7f) + 0.05f * (i % 3) + 0.0005f * y;
    }
    return Image.wrap(SIDE, SIDE, 3, samples);
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "10, 3", "25, 3", "50, 3", "10, 1", "40, 1"})
  void findsWhiteNoise(double sigma, int channels) {
    NoiseLevel level = NoiseLevel.estimate(Noise.add(Scenes.image(SIDE, SIDE, channels), sigma, 1));
    assertThat(level.sigma()).isCloseTo(sigma, within(Math.max(0.15, 0.05 * sigma)));
    assertThat(level.correlated()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(Photograph.class)
  void findsWhiteNoiseInAPhotograph(Photograph photograph) {
    Image clean = photograph.middle(SIDE);
    for (double sigma : new double[] {5, 10, 25, 50}) {
      NoiseLevel level = NoiseLevel.estimate(Noise.add(clean, sigma, 1));
      assertThat(level.sigma()).isCloseTo(sigma, withinPercentage(5));
      assertThat(level.correlated()).isFalse();
    }
  }

  @Test
  void findsLumaNoiseInAThinTintedStrip() {
    float[] grey = Noise.add(Image.wrap(900, 12, 1, new float[900 * 12]), 10, 1).samples();
    float[] tinted = new float[3 * grey.length];
    for (int i = 0; i < tinted.length; i++) {
      tinted[i] = 0.3f + 0.1f * (i % 3) + grey[i / 3];
    }
    assertThat(NoiseLevel.estimate(Image.wrap(900, 12, 3, tinted)).sigma()).isBetween(8.0, 20.0);
  }

  @Property(tries = 30)
  void findsWhiteNoiseInASmallBusyPicture(
      @ForAll @IntRange(min = 48, max = 140) int side, @ForAll boolean grey, @ForAll long seed) {
    NoiseLevel level =
        NoiseLevel.estimate(Noise.add(Scenes.image(side, side, grey ? 1 : 3), 15, seed));
    assertThat(level.sigma()).isCloseTo(15, withinPercentage(20));
    assertThat(level.correlated()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(floats = {1e-4f, 3000})
  void scalesWithIntensity(float factor) {
    Image noisy = Noise.add(Scenes.image(64, 64, 3), 12, 1);
    double plain = NoiseLevel.estimate(noisy).sigma();
    for (int i = 0; i < noisy.samples().length; i++) {
      noisy.samples()[i] *= factor;
    }
    assertThat(NoiseLevel.estimate(noisy).sigma()).isCloseTo(factor * plain, withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void gapsDoNotChangeTheLevel(boolean inRows) {
    Image noisy = Noise.add(Photograph.COFFEE.middle(SIDE), 10, 1);
    double whole = NoiseLevel.estimate(noisy).sigma();
    Random random = new Random(1);
    for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
      if (inRows ? pixel / SIDE % 16 == 3 : random.nextDouble() < 0.02) {
        noisy.samples()[3 * pixel] = Float.NaN;
      }
    }
    assertThat(NoiseLevel.estimate(noisy).sigma()).isCloseTo(whole, withinPercentage(5));
  }

  @Test
  void aDoubtfulEstimateSaysWhatSettlesIt() {
    Random random = new Random(2);
    assertThat(
            IntStream.range(0, 20)
                .mapToObj(
                    i ->
                        Shots.part(
                            Photograph.CAT.middle(SIDE),
                            random.nextInt(140),
                            random.nextInt(140),
                            18,
                            18))
                .flatMap(part -> NoiseLevel.estimate(Noise.add(part, 2, 1)).warnings().stream()))
        .isNotEmpty()
        .allMatch(warning -> warning.contains("--sigma"));
  }

  @Test
  void optionalFieldsHaveDefaultsAndAreKept() {
    Map<String, Object> saved =
        Map.of("version", 1, "sigma", 9, "fine_sigma", 7, "correlated", true, "chroma_ratio", 1.4);
    assertThat(NoiseLevel.of(saved).model().fineChroma()).isEqualTo(0.7);
    Map<String, Object> later = new HashMap<>(saved);
    later.put("fine_chroma_ratio", 0.4);
    later.put(
        "sensor",
        Map.of(
            "gain", 255.0, "offset", 0.0, "read_noise", 0.0, "sigma", 255.0, "least_sigma", 127.5));
    assertThat(NoiseLevel.of(later).toMap())
        .containsEntry("fine_chroma_ratio", 0.4)
        .containsEntry("sensor", later.get("sensor"));
  }

  @Test
  void looksPastMasksAndClippedAreas() {
    Image image = Noise.add(Scenes.image(SIDE, SIDE, 3), 20, 1);
    float[] samples = image.samples();
    Arrays.fill(samples, 0, samples.length / 4, 0.4f);
    for (int i = samples.length * 3 / 4; i < samples.length; i++) {
      samples[i] += 0.75f;
    }
    assertThat(NoiseLevel.estimate(Quality.clip(image)).sigmaAt(100))
        .isCloseTo(20, withinPercentage(8));
  }

  @Test
  void greyStoredAsRgbHasItsOwnLevelAndStaysGrey() {
    float[] grey = Noise.add(Scenes.image(64, 64, 1), 15, 1).samples();
    float[] rgb = new float[3 * grey.length];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = grey[i / 3];
    }
    Image image = Image.wrap(64, 64, 3, rgb);
    assertThat(NoiseLevel.estimate(image).sigma()).isCloseTo(15, withinPercentage(8));
    try (Restorer restorer = Restorer.open(Backend.CPU, 2)) {
      float[] asGrey = restorer.denoise(Image.wrap(64, 64, 1, grey), Options.defaults()).samples();
      float[] asRgb = restorer.denoise(image, Options.defaults()).samples();
      assertThat(IntStream.range(0, rgb.length).filter(i -> asRgb[i] != asGrey[i / 3])).isEmpty();
    }
  }

  @Test
  void findsNothingWhereThereIsNothingToMeasure() {
    assertThat(NoiseLevel.estimate(Image.wrap(40, 40, 1, new float[1600])).sigma()).isZero();
    assertThat(NoiseLevel.estimate(Noise.add(Scenes.image(1, 50, 3), 9, 1)).sigma()).isZero();
    assertThat(NoiseLevel.estimate(Scenes.image(SIDE, SIDE, 3)).sigma()).isLessThan(1);
  }

  @Test
  void removesCorrelatedNoiseBetterThanItsLevelAsWhiteNoiseDoes() {
    try (Restorer restorer = Restorer.open(Backend.CPU, 2)) {
      Image clean = softScene();
      Image noisy = withCameraNoise(restorer, clean, 15);
      NoiseLevel level = NoiseLevel.estimate(noisy);
      assertThat(level.correlated()).isTrue();
      assertThat(level.sigma()).isBetween(10.0, 20.0);
      double asWhite =
          Scenes.decibels(
              restorer.denoise(noisy, Options.defaults().withSigma(level.sigma())), clean);
      assertThat(Scenes.decibels(restorer.denoise(noisy, Options.defaults()), clean))
          .isGreaterThan(asWhite + 1);
    }
  }

  @Test
  void strengthMultipliesTheLevel() {
    Image noisy = Noise.add(Scenes.image(40, 40, 3), 20, 1);
    try (Restorer restorer = Restorer.open(Backend.CPU, 2)) {
      assertThat(
              restorer.denoise(noisy, Options.defaults().withSigma(10).withStrength(2)).samples())
          .isEqualTo(restorer.denoise(noisy, Options.defaults().withSigma(20)).samples());
      assertThat(restorer.denoise(noisy, Options.defaults().withStrength(0)).samples())
          .isEqualTo(noisy.samples());
    }
  }

  @Test
  void seesTheNoiseOfARealCamera() throws IOException {
    NoiseLevel level =
        NoiseLevel.estimate(
            PictureFiles.read(SharedData.file("camera/d800_iso6400_1_real.png")).colour());
    assertThat(level.correlated()).isTrue();
    assertThat(level.sigma()).isBetween(20.0, 30.0);
  }
}
