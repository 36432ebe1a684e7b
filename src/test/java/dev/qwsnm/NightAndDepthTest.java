package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.Quality;
import dev.qwsnm.testing.Photograph;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Deblurring where lights are clipped, where only a part is blurred, and of measurements. */
class NightAndDepthTest {
  private static final int SIDE = 176;
  private static final Options QUICK =
      Options.defaults().withPreset(Preset.FAST).withKernelSize(25);
  private static final Kernel DISK = Kernel.disk(4);

  private final Restorer restorer = Restorer.open(Backend.CPU, 2);

  @AfterEach
  void close() {
    restorer.close();
  }

  private static Image night(Photograph photograph, Kernel kernel) {
    return Shots.recorded(Shots.throughALens(Shots.night(photograph, SIDE), kernel), 1);
  }

  private static Findings findings(Image result) {
    return result.findings().orElseThrow();
  }

  private static long whitePixels(Image image) {
    return IntStream.range(0, image.samples().length)
        .filter(i -> i % 3 == 1 && image.samples()[i] > 0.9)
        .count();
  }

  @ParameterizedTest
  @EnumSource(names = {"ASTRONAUT", "ROCKET"})
  void trailsAndDisksShrinkToPoints(Photograph photograph) {
    Image truth = Shots.stored(Shots.framed(Shots.night(photograph, SIDE)));
    for (Kernel kernel : List.of(Shots.SHAKE, DISK)) {
      Image input = night(photograph, kernel);

      Image result = restorer.deblur(input, kernel, Options.defaults());

      assertThat(Shots.gain(input, result, truth)).isGreaterThan(8);
      assertThat(findings(result).warnings()).isEmpty();
    }
  }

  @Test
  void lightsComeOutAlikeInTiles() {
    Image input = night(Photograph.CAT, Shots.SHAKE);
    Options near = QUICK.withWindow(6);

    assertThat(
            Scenes.decibels(
                Quality.clip(restorer.deblur(input, Shots.SHAKE, near.withTile(16))),
                Quality.clip(restorer.deblur(input, Shots.SHAKE, near))))
        .isGreaterThan(38);
  }

  @Test
  void aTrailThatIsAskedForGivesTheKernel() {
    Image input = night(Photograph.COFFEE, Shots.SHAKE);
    for (Options options : List.of(QUICK.withTrail(), QUICK.withTrail(40, 32))) {
      assertThat(whitePixels(restorer.deblur(input, options))).isLessThan(whitePixels(input) / 3);
    }
  }

  @Test
  void withNoTrailThePictureStaysAndTheWarningSaysSo() {
    Image input =
        Shots.recorded(
            Shots.mapped(
                Shots.blurred(Photograph.CAT.scene(SIDE), DISK), value -> 0.4 + 0.2 * value),
            1);

    Image result = restorer.deblur(input, QUICK.withTrail());

    assertThat(result.samples()).isEqualTo(input.samples());
    assertThat(findings(result).warnings()).singleElement().asString().contains("no trail");
  }

  /** The upper part is sharp. */
  private static Image partlyBlurred() {
    Image picture = Shots.blurred(Shots.scene(240), DISK);
    System.arraycopy(Shots.photograph(240).samples(), 0, picture.samples(), 0, 3 * 240 * 100);
    return Shots.recorded(picture, 1);
  }

  private static void assertOnlyTheLowerPartIsRestored(Image input, Image result) {
    UnaryOperator<Image> upper = image -> Shots.part(image, 0, 0, 240, 100);
    UnaryOperator<Image> lower = image -> Shots.part(image, 0, 130, 240, 110);
    assertThat(Quality.psnr(upper.apply(result), upper.apply(input))).isGreaterThan(40);
    assertThat(
            Shots.gain(lower.apply(input), lower.apply(result), lower.apply(Shots.photograph(240))))
        .isGreaterThan(3);
  }

  @Test
  void aKernelIsUndoneOnlyWhereItHolds() {
    Image input = partlyBlurred();

    Image result = restorer.deblur(input, DISK, QUICK);

    assertOnlyTheLowerPartIsRestored(input, result);
    assertThat(findings(result).warnings())
        .singleElement()
        .asString()
        .contains("sharper than the kernel allows");
  }

  @Test
  void aRegionSaysWhereTheKernelIsRead() {
    Image input = partlyBlurred();

    assertOnlyTheLowerPartIsRestored(
        input, restorer.deblur(input, QUICK.withRegion(0, 104, 240, 136)));
  }

  @Test
  void aMaskSaysWhatChanges() {
    Image input = partlyBlurred();
    Image mask = Image.wrap(240, 240, 1, new float[240 * 240]);
    Shots.paint(mask, 0, 104, 240, 136, 1);

    Image result = restorer.deblur(input, KernelShape.DISK, QUICK.withMask(mask), Monitor.none());

    assertOnlyTheLowerPartIsRestored(input, result);
    assertThat(Shots.part(result, 0, 0, 240, 104).samples())
        .isEqualTo(Shots.part(input, 0, 0, 240, 104).samples());
    assertThat(findings(result).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1e-20, 0", "40000, 0", "0.05, 0.45", "1000, -300"})
  void unitsAndAnOffsetDoNotMatter(double factor, double offset) {
    Image truth = Shots.mapped(Shots.photograph(SIDE), value -> 0.8 * value);
    Image input =
        Noise.add(
            Shots.mapped(Shots.blurred(Shots.scene(SIDE), Shots.SHAKE), value -> 0.8 * value),
            1,
            3);
    Image other = Shots.mapped(input, value -> offset + factor * value);

    Image result =
        Shots.mapped(
            restorer.deblur(other, Shots.SHAKE, QUICK), value -> (value - offset) / factor);

    assertThat(Scenes.decibels(result, truth))
        .isCloseTo(Scenes.decibels(restorer.deblur(input, Shots.SHAKE, QUICK), truth), within(0.5));
    assertThat(restorer.findBlur(other, QUICK, Monitor.none()).fit().orElseThrow())
        .isGreaterThan(0.8);
  }

  @Test
  void aSkyStaysQuietAndItsStarsKeepTheirFlux() {
    Image sky = Image.wrap(SIDE, SIDE, 1, new float[SIDE * SIDE]);
    for (int star = 0; star < 6; star++) {
      Shots.paint(sky, 30 + 22 * star, 60, 1, 1, 20_000 << star);
    }
    Kernel seeing = Kernel.gaussian(1.3);
    Random photons = new Random(1);
    Image input =
        Shots.mapped(
            restorer.blur(sky, seeing),
            value -> 1000 + value + Math.sqrt(1000 + value) * photons.nextGaussian());

    Image result = restorer.deblur(input, seeing, Options.defaults());

    for (float empty : Shots.part(result, 0, 80, SIDE, 90).samples()) {
      assertThat(empty).isBetween(900f, 1100f);
    }
    for (int star = 0; star < 6; star++) {
      float[] around = Shots.part(result, 25 + 22 * star, 55, 11, 11).samples();
      assertThat(IntStream.range(0, around.length).mapToDouble(i -> around[i] - 1000).sum())
          .isCloseTo(20_000 << star, withinPercentage(6));
    }
  }
}
