package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.quality.Quality;
import dev.qwsnm.testing.KnownFailure;
import dev.qwsnm.testing.Photograph;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Deblurring with no options, of pictures that break the paper's model. */
class RealBlurTest {
  private static final int SIDE = 160;

  private final Restorer restorer = Restorer.open(Backend.CPU);
  private final List<Findings> found = new ArrayList<>();
  private final Monitor monitor = Monitor.none().onFindings(found::add);

  /** The kernels that the tables of cases name. */
  enum Blur {
    DISK(Kernel.disk(3.5)),
    SHAKE(Shots.SHAKE);

    private final Kernel kernel;

    Blur(Kernel kernel) {
      this.kernel = kernel;
    }
  }

  @AfterEach
  void close() {
    restorer.close();
  }

  private Image deblur(Image input, Kernel kernel) {
    return restorer.deblur(input, kernel, Options.defaults(), monitor);
  }

  private static Image shot(Photograph photograph, Kernel kernel) {
    return Shots.recorded(Shots.blurred(photograph.scene(SIDE), kernel), 1);
  }

  private Findings findings() {
    return found.get(found.size() - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "ASTRONAUT, DISK, 2",
    "ASTRONAUT, SHAKE, 2",
    "CAT, DISK, 1",
    "COFFEE, SHAKE, 2",
    "ROCKET, SHAKE, 2"
  })
  @KnownFailure(
      on = Photograph.ROCKET,
      because = "the true kernel is said not to fit, and gains 0.6 dB")
  void theLevelCoversCompression(Photograph photograph, Blur blur, double least) {
    Kernel kernel = blur.kernel;
    Image truth = photograph.middle(SIDE);
    Image input = Shots.jpeg(shot(photograph, kernel));
    Image result =
        restorer.deblur(input, kernel, Options.defaults().withLight(Light.STORED), monitor);
    assertThat(Shots.gain(input, result, truth)).isGreaterThan(least);
    assertThat(findings().sigma()).isBetween(2.0, 9.0);
    assertThat(findings().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"CAT, DISK", "ROCKET, SHAKE"})
  void lampsShrinkWithoutRings(Photograph photograph, Blur blur) {
    Kernel kernel = blur.kernel;
    Image dim = Shots.mapped(photograph.scene(SIDE), value -> 0.6 * value);
    Image plain = deblur(Shots.recorded(Shots.blurred(dim, kernel), 1), kernel);
    Shots.paint(dim, 60, 50, 3, 3, 40);
    Image input = Shots.recorded(Shots.blurred(dim, kernel), 1);
    Image result = deblur(input, kernel);
    assertThat(Shots.gain(input, result, Shots.framed(dim))).isGreaterThan(3);
    assertThat(
            Scenes.decibels(
                Shots.part(result, 0, 56, SIDE, 40), Shots.part(plain, 0, 56, SIDE, 40)))
        .isGreaterThan(38);
    assertThat(Shots.part(result, 49, 39, 1, 1).samples()[1]).isGreaterThan(0.95f);
  }

  @Test
  void aLampOnABrightGroundLeavesNoRings() {
    Image lit = Shots.scene(200);
    Image plain = deblur(Shots.recorded(Shots.blurred(lit, Shots.SHAKE), 1), Shots.SHAKE);
    Shots.paint(lit, 30, 30, 2, 2, 60);
    Image result = deblur(Shots.recorded(Shots.blurred(lit, Shots.SHAKE), 1), Shots.SHAKE);
    assertThat(Scenes.decibels(Shots.part(result, 0, 28, 36, 12), Shots.part(plain, 0, 28, 36, 12)))
        .isGreaterThan(38);
  }

  @ParameterizedTest
  @CsvSource({"ASTRONAUT, DISK", "ASTRONAUT, SHAKE", "CAT, DISK", "COFFEE, SHAKE", "ROCKET, SHAKE"})
  @KnownFailure(on = Photograph.ROCKET, because = "it gains 0.6 dB, and no more than as stored")
  void blurredLightIsRecognised(Photograph photograph, Blur blur) {
    Kernel kernel = blur.kernel;
    Image truth = photograph.middle(SIDE);
    Image light =
        Shots.blurred(Shots.mapped(photograph.scene(SIDE), value -> Math.pow(value, 2.2)), kernel);
    Image input =
        Shots.recorded(Shots.mapped(light, value -> Math.pow(Math.max(0, value), 1 / 2.2)), 0.5);
    double gain = Shots.gain(input, deblur(input, kernel), truth);
    assertThat(findings().light()).isEqualTo(Light.LINEAR);
    Image stored =
        restorer.deblur(input, kernel, Options.defaults().withLight(Light.STORED), monitor);
    assertThat(findings().light()).isEqualTo(Light.STORED);
    assertThat(gain).isGreaterThan(4).isGreaterThan(Shots.gain(input, stored, truth));
  }

  @ParameterizedTest
  @CsvSource({
    "ASTRONAUT, DISK, 0.6",
    "ASTRONAUT, SHAKE, 0.6",
    "CAT, DISK, 0.6",
    "COFFEE, SHAKE, 0.6",
    "ROCKET, SHAKE, 0.75"
  })
  @KnownFailure(on = Photograph.COFFEE, because = "they cost about 3 dB")
  void hotPixelsCostNextToNothing(Photograph photograph, Blur blur, double cost) {
    Kernel kernel = blur.kernel;
    Image truth = photograph.middle(SIDE);
    Image input = shot(photograph, kernel);
    double clean = Scenes.decibels(deblur(input, kernel), truth);
    assertThat(findings().light()).isEqualTo(Light.STORED);
    new Random(3).ints(60, 0, input.samples().length).forEach(i -> input.samples()[i] = i % 2);
    assertThat(Scenes.decibels(deblur(input, kernel), truth)).isGreaterThan(clean - cost);
    assertThat(findings().setAside()).isPositive();
    Image tiled =
        restorer.deblur(input, kernel, Options.defaults().withTile(16).withWindow(6).withPatch(5));
    assertThat(Scenes.decibels(tiled, truth)).isGreaterThan(clean - 1);
  }

  @ParameterizedTest
  @CsvSource({"COFFEE, DISK", "CAT, SHAKE"})
  void barsAndCaptionsStayAsTheyAre(Photograph photograph, Blur blur) {
    Kernel kernel = blur.kernel;
    Image truth = photograph.middle(SIDE);
    Image input = shot(photograph, kernel);
    Shots.paint(input, 0, 0, SIDE, 14, 0);
    Shots.paint(input, 0, SIDE - 20, SIDE, 20, 0);
    for (int letter = 0; letter < 8; letter++) {
      Shots.paint(input, 30 + 8 * letter, 120, 2, 9, 1);
      Shots.paint(input, 30 + 8 * letter, 120, 6, 2, 1);
    }
    Image result = deblur(input, kernel);
    assertThat(Shots.part(result, 0, 0, SIDE, 14).samples()).containsOnly(0);
    assertThat(Shots.part(result, 0, SIDE - 20, SIDE, 20).samples()).containsOnly(0);
    assertThat(Shots.part(result, 46, 120, 2, 9).samples()).containsOnly(1);
    UnaryOperator<Image> inside = image -> Shots.part(image, 0, 14, SIDE, 100);
    assertThat(Shots.gain(inside.apply(input), inside.apply(result), inside.apply(truth)))
        .isGreaterThan(3.9);
  }

  @Test
  void whatIsHiddenHasNoEffect() {
    Image input = shot(Photograph.ROCKET, Kernel.disk(2));
    BufferedImage picture = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_ARGB);
    picture.getGraphics().drawImage(input.toBufferedImage(), 0, 0, null);
    List<Image> results = new ArrayList<>();
    for (int colour : new int[] {0x102030, 0x90a0b0}) {
      IntStream.range(0, 900).forEach(i -> picture.setRGB(20 + i % 30, 20 + i / 30, colour));
      Image result =
          restorer.deblur(Image.of(picture), Kernel.disk(2), Options.defaults().withSigma(1));
      assertThat(Shots.part(result, 20, 20, 30, 30).samples())
          .isEqualTo(Shots.part(Image.of(picture), 20, 20, 30, 30).samples());
      results.add(Shots.part(result, 50, 0, 100, 100));
    }
    assertThat(Scenes.decibels(results.get(0), results.get(1))).isGreaterThan(60);
  }

  @ParameterizedTest
  @CsvSource({
    "ASTRONAUT, -1, disk:3",
    "CAT, -1.1, disk:3",
    "COFFEE, -1, disk:2.9",
    "ROCKET, -1, disk:3"
  })
  void aWrongKernelGetsAWarningThatNamesABetterOneAndAGentleResult(
      Photograph photograph, double least, String better) {
    Image truth = photograph.middle(SIDE);
    Image input = shot(photograph, Kernel.disk(3));
    assertThat(Shots.gain(input, deblur(input, Kernel.disk(4.5)), truth)).isGreaterThan(least);
    assertThat(findings().kernel().orElseThrow()).hasToString("disk:4.5");
    assertThat(findings().warnings())
        .singleElement()
        .asString()
        .contains("does not fit disk:4.5", "--kernel " + better);
  }

  @ParameterizedTest
  @EnumSource(Photograph.class)
  @KnownFailure(
      on = Photograph.CAT,
      because = "the result is only 21 dB from the input, with no warning")
  void aSharpPictureGetsAWarningAndNoStripes(Photograph photograph) {
    Image input = Shots.recorded(photograph.middle(SIDE), 0.5);
    assertThat(Scenes.decibels(deblur(input, Kernel.gaussian(2)), input)).isGreaterThan(33);
    assertThat(findings().warnings()).singleElement().asString().contains("does not fit");
  }

  @ParameterizedTest
  @CsvSource({
    "ASTRONAUT, DISK",
    "ASTRONAUT, MOTION",
    "ASTRONAUT, GAUSSIAN",
    "CAT, GAUSSIAN",
    "COFFEE, DISK",
    "ROCKET, MOTION"
  })
  @KnownFailure(
      on = Photograph.ROCKET,
      because = "the fitted motion does 6 dB worse than the true one")
  void theNumbersOfAShapeAreFitted(Photograph photograph, KernelShape shape) {
    Kernel kernel =
        Map.of(
                KernelShape.DISK,
                Kernel.disk(4.3),
                KernelShape.MOTION,
                Kernel.motion(13, 35),
                KernelShape.GAUSSIAN,
                Kernel.gaussian(1.7))
            .get(shape);
    Image truth = photograph.middle(SIDE);
    Image input = shot(photograph, kernel);
    double known = Scenes.decibels(deblur(input, kernel), truth);
    Image result = restorer.deblur(input, shape, Options.defaults(), monitor);
    assertThat(Scenes.decibels(result, truth))
        .as("%s for %s", findings().kernel(), kernel)
        .isGreaterThan(known - 1.5);
  }

  @Test
  void aMeasuredKernelLosesItsBackgroundAndIsRecentred() {
    double[] bead = new double[21 * 21];
    double[] onOffset = new double[21 * 21];
    double[] aroundCorner = new double[21 * 21];
    for (int i = 0; i < 21 * 21; i++) {
      double weight = Math.exp(-(Math.pow(i % 21 - 10, 2) + Math.pow(i / 21 - 10, 2)) / 4);
      bead[i] = weight;
      onOffset[i] = weight + 0.05;
      aroundCorner[(i / 21 + 11) % 21 * 21 + (i % 21 + 11) % 21] = weight;
    }
    Image input = shot(Photograph.COFFEE, Kernel.of(21, 21, bead));
    Image right = deblur(input, Kernel.of(21, 21, bead));
    assertThat(findings().warnings()).isEmpty();
    assertThat(Scenes.decibels(deblur(input, Kernel.of(21, 21, onOffset)), right))
        .isGreaterThan(45);
    assertThat(findings().warnings()).singleElement().asString().contains("background");
    assertThat(Scenes.decibels(deblur(input, Kernel.of(21, 21, aroundCorner)), right))
        .isGreaterThan(45);
    assertThat(findings().warnings()).singleElement().asString().contains("corner");
  }

  @Test
  void blackTextOnClippedWhiteIsSharpened() {
    Image page = Shots.mapped(Shots.scene(SIDE), value -> 1);
    new Random(5)
        .ints(150, 0, 170 * 170)
        .forEach(i -> Shots.paint(page, i % 170, i / 170, 2 + i % 2 * 6, 8 - i % 2 * 6, 0));
    Image input = Shots.recorded(Shots.blurred(page, Kernel.disk(3)), 1);
    assertThat(Shots.gain(input, deblur(input, Kernel.disk(3)), Shots.framed(page)))
        .isGreaterThan(8);
  }

  @Test
  void thePaperTakesItsModelAsTrue() {
    Image input = Shots.part(shot(Photograph.CAT, Kernel.disk(2)), 0, 0, 48, 48);
    Shots.paint(input, 20, 20, 1, 1, 1);
    restorer.deblur(
        input,
        Kernel.disk(2),
        Options.defaults().withPreset(Preset.PAPER).withIterations(1),
        monitor);
    assertThat(findings().setAside()).isZero();
    assertThat(findings().light()).isEqualTo(Light.STORED);
  }

  /** Noise lifts some samples of bright skin and cloth to white. */
  @Test
  void aBrightSurfaceWithNoiseIsNoLamp() throws IOException {
    Image blurred = PictureFiles.read(Path.of("examples/blurred.png")).colour();
    Image clean = PictureFiles.read(Path.of("examples/clean.png")).colour();
    try (Restorer own = Restorer.open(Backend.CPU, 2)) {
      assertThat(
              Scenes.decibels(
                  Quality.clip(own.deblur(blurred, Kernel.motion(20, 60), Options.defaults())),
                  clean))
          .isGreaterThan(28.4);
    }
  }
}
