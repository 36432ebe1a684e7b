package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Photograph;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Noise that is not white or not even, with no options. */
class RealNoiseTest {
  private static final int SIDE = 192;
  private static final Restorer RESTORER = Restorer.open(Backend.CPU, 2);

  @AfterAll
  static void close() {
    RESTORER.close();
  }

  private static Image denoised(Image noisy) {
    return RESTORER.denoise(noisy, Options.defaults());
  }

  private static double gainOverOneLevel(Image noisy, Image result, Image clean) {
    Image plain =
        RESTORER.denoise(
            noisy,
            Options.defaults().withSigma(255 * Math.pow(10, -Scenes.decibels(noisy, clean) / 20)));
    return Scenes.decibels(result, clean) - Scenes.decibels(plain, clean);
  }

  private static Image photons(Image scene, double peak, double offset) {
    Random random = new Random(3);
    return Shots.mapped(
        scene,
        value -> {
          int count = 0;
          for (double sum = -Math.log(random.nextDouble());
              sum < peak * value;
              sum -= Math.log(random.nextDouble())) {
            count++;
          }
          return count / peak + offset;
        });
  }

  /** Adds noise whose deviation depends on the sample's index. */
  private static Image withNoise(Image clean, IntToDoubleFunction sigma) {
    Random random = new Random(5);
    float[] samples = clean.samples().clone();
    for (int i = 0; i < samples.length; i++) {
      samples[i] += (float) (random.nextGaussian() * sigma.applyAsDouble(i) / 255);
    }
    return Image.wrap(clean.width(), clean.height(), clean.channels(), samples);
  }

  private static double mean(Image image) {
    return IntStream.range(0, image.samples().length)
        .mapToDouble(i -> image.samples()[i])
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"ASTRONAUT, 10", "ASTRONAUT, 60", "CAT, 60", "COFFEE, 10", "ROCKET, 60"})
  void photonNoiseIsFoundAndKeepsItsMean(Photograph photograph, double peak) {
    Image scene = photograph.middle(SIDE);
    Image noisy = photons(scene, peak, 0.05);
    Image clean = Shots.mapped(scene, value -> value + 0.05);
    NoiseLevel level = NoiseLevel.estimate(noisy);
    assertThat(level.toString()).startsWith("photon noise");
    assertThat(level.sigmaAt(255 * 0.55))
        .isCloseTo(255 * Math.sqrt(0.5 / peak), withinPercentage(12));
    Image result = denoised(noisy);
    assertThat(mean(result)).isCloseTo(mean(clean), withinPercentage(0.5));
    assertThat(gainOverOneLevel(noisy, result, clean)).isGreaterThan(0.25);
    Image told =
        RESTORER.denoise(
            noisy, Options.defaults().withNoise(NoiseLevel.ofSensor(1, 0.05 * peak, 0, peak)));
    assertThat(Scenes.decibels(result, clean)).isCloseTo(Scenes.decibels(told, clean), within(0.3));
  }

  @ParameterizedTest
  @EnumSource(Photograph.class)
  void noiseThatRisesAcrossTheFrameIsMapped(Photograph photograph) {
    Image clean = photograph.middle(SIDE);
    Image noisy = withNoise(clean, i -> 5 + 35.0 * (i / 3 % SIDE) / SIDE);
    assertThat(NoiseLevel.estimate(noisy).toString()).contains("across the frame");
    assertThat(gainOverOneLevel(noisy, denoised(noisy), clean)).isGreaterThan(2);
  }

  @Test
  void tilesFollowTheMapOfTheNoise() {
    Options light = Options.defaults().withPreset(Preset.FAST).withWindow(4).withGroup(20);
    Image wide = withNoise(Scenes.image(480, 96, 3), i -> 5 + 35.0 * (i / 3 % 480) / 480);
    assertThat(
            Scenes.decibels(
                RESTORER.denoise(wide, light.withTile(16)), RESTORER.denoise(wide, light)))
        .isGreaterThan(42);
  }

  @Test
  void aQuietMarginDoesNotDecide() {
    Image scene = Photograph.CAT.middle(SIDE);
    Shots.paint(scene, 0, 0, 20, SIDE, 0.8f);
    assertThat(
            Shots.gain(
                withNoise(scene, i -> i / 3 % SIDE < 20 ? 1 : 20),
                denoised(withNoise(scene, i -> i / 3 % SIDE < 20 ? 1 : 20)),
                scene))
        .isGreaterThan(7);
  }

  @Test
  void strongerChromaNoiseCostsLumaNoDetail() {
    Image clean = Photograph.COFFEE.middle(SIDE);
    Image noisy = withNoise(clean, i -> 24);
    float[] samples = noisy.samples();
    for (int i = 0; i < samples.length; i += 3) {
      float luma =
          (samples[i]
                  + samples[i + 1]
                  + samples[i + 2]
                  - clean.samples()[i]
                  - clean.samples()[i + 1]
                  - clean.samples()[i + 2])
              / 3;
      for (int c = i; c < i + 3; c++) {
        samples[c] -= 0.7f * luma;
      }
    }
    assertThat(NoiseLevel.estimate(noisy).toString()).contains("in chroma");
    assertThat(gainOverOneLevel(noisy, denoised(noisy), clean)).isGreaterThan(1);
  }

  @ParameterizedTest
  @EnumSource(Photograph.class)
  void noiseUnderJpegIsRemoved(Photograph photograph) {
    Image clean = photograph.middle(SIDE);
    Image noisy = Shots.jpeg(Noise.add(clean, 12, 1));
    assertThat(Shots.gain(noisy, denoised(noisy), clean)).isGreaterThan(2);
  }

  @ParameterizedTest
  @CsvSource({
    "ASTRONAUT, 0.002, 0",
    "ASTRONAUT, 0.1, 0",
    "ASTRONAUT, 0.03, 10",
    "CAT, 0.1, 0",
    "COFFEE, 0.03, 10",
    "ROCKET, 0.002, 0"
  })
  void saltAndPepperAreFilledUnlessKept(Photograph photograph, double share, double sigma) {
    Image clean = photograph.middle(SIDE);
    Random random = new Random(1);
    Image sound = Shots.recorded(clean, sigma);
    Image noisy =
        Shots.mapped(sound, value -> random.nextDouble() < share ? random.nextInt(2) : value);
    double filled = Scenes.decibels(denoised(noisy), clean);
    assertThat(filled).isGreaterThan(sigma == 0 ? 37 : 32);
    assertThat(
            Scenes.decibels(
                RESTORER.denoise(noisy, Options.defaults().withImpulseRemoval(false)), clean))
        .isLessThan(filled - 3);
  }

  private static Image sky(double starWidth, double height) {
    float[] samples = new float[160 * 160];
    for (int i = 0; i < samples.length; i++) {
      double distance = Math.hypot(i % 160 % 32 - 16, i / 160 % 32 - 16) / starWidth;
      samples[i] =
          (float) (0.02 + (i / 160 < 32 ? 0.8 : height) * Math.exp(-distance * distance / 2));
    }
    return Image.wrap(160, 160, 1, samples);
  }

  @Test
  void hotPixelsGoButStarsAndLinesStay() {
    Image scene = sky(0.7, 0.1);
    Shots.paint(scene, 0, 100, 160, 1, 0.3f);
    Image noisy = withNoise(scene, i -> 0.5);
    noisy.samples()[70 * 160 + 60] = 0.2f;
    assertThat(NoiseLevel.estimate(noisy).impulses() * 160 * 160).isCloseTo(1, within(1e-6));
    assertThat(Scenes.worstError(denoised(noisy).samples(), scene.samples())).isLessThan(0.02);
  }

  @Test
  void faintStarsKeepTheirLight() {
    Image scene = sky(1.3, 3.0 / 255);
    Image result = denoised(withNoise(scene, i -> 1));
    ToDoubleFunction<Image> flux =
        image ->
            IntStream.range(32 * 160, 160 * 160)
                .filter(i -> Math.hypot(i % 160 % 32 - 16, i / 160 % 32 - 16) < 4)
                .mapToDouble(i -> image.samples()[i] - 0.02)
                .sum();
    assertThat(flux.applyAsDouble(result))
        .isCloseTo(flux.applyAsDouble(scene), withinPercentage(20));
  }

  @Test
  void deblurredStarsHaveNoDarkRings() {
    Image noisy = withNoise(sky(1.5, 0.05), i -> 0.15);
    Image sharp = RESTORER.deblur(noisy, Kernel.gaussian(1.3), Options.defaults());
    assertThat(
            IntStream.range(0, 160 * 160).mapToDouble(i -> sharp.samples()[i]).min().orElseThrow())
        .isGreaterThan(0.017);
    assertThat(sharp.samples()[48 * 160 + 48]).isGreaterThan(1.3f * noisy.samples()[48 * 160 + 48]);
  }

  @Test
  void aDrawingComesBackUnchanged() {
    Image page = Shots.mapped(Shots.photograph(SIDE), value -> 1);
    Random random = new Random(2);
    for (int stroke = 0; stroke < 700; stroke++) {
      Shots.paint(
          page,
          random.nextInt(185),
          random.nextInt(185),
          1 + stroke % 2 * 5,
          6 - stroke % 2 * 5,
          random.nextFloat() / 2);
    }
    assertThat(denoised(page).samples()).isEqualTo(page.samples());
  }

  @ParameterizedTest
  @EnumSource(Photograph.class)
  void aHalftoneIsNotEaten(Photograph photograph) {
    Image clean = photograph.middle(SIDE);
    float[] dots = new float[SIDE * SIDE];
    for (int i = 0; i < dots.length; i++) {
      double screen = Math.cos(i % SIDE * 1.45) + Math.cos(Math.floorDiv(i, SIDE) * 1.45);
      dots[i] =
          (float) (0.5 + 0.35 * Math.tanh(3 * (screen + 4 * (clean.samples()[3 * i + 1] - 0.5))));
    }
    Image print = Image.wrap(SIDE, SIDE, 1, dots);
    Image noisy = Noise.add(print, 4, 1);
    assertThat(Shots.gain(noisy, denoised(noisy), print)).isPositive();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void stripesDrawAWarning(boolean rows) {
    double[] offsets = new Random(4).doubles(SIDE, -0.035, 0.035).toArray();
    Image noisy = Noise.add(Photograph.COFFEE.middle(SIDE), 6, 1);
    assertThat(NoiseLevel.estimate(noisy).warnings()).isEmpty();
    for (int i = 0; i < noisy.samples().length; i++) {
      noisy.samples()[i] += (float) offsets[rows ? i / 3 / SIDE : i / 3 % SIDE];
    }
    assertThat(NoiseLevel.estimate(noisy).warnings())
        .anyMatch(warning -> warning.contains("stripes"));
  }

  @ParameterizedTest
  @CsvSource({"1e-20, 0", "3000, 0", "1, 100", "0.01, -0.5"})
  void unitsAndAnOffsetOnlyCarryOverToTheResult(double unit, double offset) {
    Image noisy = photons(Photograph.CAT.middle(SIDE), 60, 0);
    Image moved = denoised(Shots.mapped(noisy, value -> unit * value + offset));
    assertThat(
            Scenes.decibels(Shots.mapped(moved, value -> (value - offset) / unit), denoised(noisy)))
        .isGreaterThan(48);
  }

  @Test
  void readNoiseBelowTheOffsetLeavesNoDarkSpecks() {
    Image scene = Shots.mapped(sky(9, 0.5), value -> Math.min(value, 0.5));
    Image noisy = withNoise(scene, i -> Math.sqrt(36 + 600 * (scene.samples()[i] - 0.02)));
    assertThat(NoiseLevel.estimate(noisy).toString()).startsWith("photon noise");
    float[] result = denoised(noisy).samples();
    assertThat(IntStream.range(0, result.length).mapToDouble(i -> result[i]).min().orElseThrow())
        .isGreaterThan(0.02 - 9 / 255.0);
  }

  @Test
  void starsInACrowdedFieldKeepTheirLight() {
    Random random = new Random(6);
    float[] points = new float[SIDE * SIDE];
    int[] stars = random.ints(1500, 0, points.length).toArray();
    for (int star : stars) {
      points[star] += (float) (0.15 * Math.pow(random.nextDouble(0.002, 1), -0.8));
    }
    Image scene = RESTORER.blur(Image.wrap(SIDE, SIDE, 1, points), Kernel.gaussian(0.9));
    Image result = denoised(withNoise(scene, i -> 0.7));
    assertThat(IntStream.of(stars).filter(i -> result.samples()[i] < 0.75 * scene.samples()[i]))
        .hasSizeLessThan(stars.length / 50);
    assertThat(Shots.gain(withNoise(scene, i -> 0.7), result, scene)).isPositive();
  }
}
