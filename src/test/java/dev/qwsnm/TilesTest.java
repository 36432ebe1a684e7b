package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.SharedData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tiled restorations against whole ones. */
class TilesTest {
  private static final Restorer RESTORER = Restorer.open(Backend.CPU, 2);
  private static final Image CLEAN = Scenes.image(371, 243, 3);
  private static final Kernel BLUR = Kernel.motion(5, 30);
  private static final Options LIGHT = Options.defaults().withWindow(6).withGroup(30).withPatch(4);

  @AfterAll
  static void closeRestorer() {
    RESTORER.close();
  }

  private static void checkSeamless(BiFunction<Restorer, Options, Image> restore, Options options) {
    Image whole = restore.apply(RESTORER, options);
    Image tiled = restore.apply(RESTORER, options.withTile(130));
    // At the frame, which is much of so small an image, a tile sees another margin than the whole.
    UnaryOperator<Image> inner = image -> Crops.centre(image, 335, 207);
    assertThat(Scenes.decibels(inner.apply(tiled), inner.apply(CLEAN)))
        .isCloseTo(Scenes.decibels(inner.apply(whole), inner.apply(CLEAN)), within(0.02));
    assertThat(Scenes.decibels(inner.apply(tiled), inner.apply(whole))).isBetween(50.0, 140.0);
    assertThat(Scenes.decibels(tiled, CLEAN))
        .isCloseTo(Scenes.decibels(whole, CLEAN), within(0.15));
    try (Restorer five = Restorer.open(Backend.CPU, 5)) {
      assertThat(restore.apply(five, options.withTile(130)).samples()).isEqualTo(tiled.samples());
    }
  }

  @Test
  void denoising() {
    Image noisy = Noise.add(CLEAN, 20, 1);
    checkSeamless((restorer, options) -> restorer.denoise(noisy, options), LIGHT.withSigma(20));
  }

  @Test
  void denoisingAtTwoSizes() throws IOException {
    NoiseLevel camera =
        NoiseLevel.estimate(
            PictureFiles.read(SharedData.file("camera/d800_iso6400_1_real.png")).colour());
    Image noisy = Noise.add(CLEAN, 12, 1);
    checkSeamless((restorer, options) -> restorer.denoise(noisy, options), LIGHT.withNoise(camera));
  }

  @ParameterizedTest
  @EnumSource
  void deblurring(Boundary boundary) {
    Image blurred = Noise.add(RESTORER.blur(CLEAN, BLUR), 8, 1);
    checkSeamless(
        (restorer, options) -> restorer.deblur(blurred, BLUR, options),
        LIGHT.withSigma(8).withBoundary(boundary).withStep(4));
  }

  /** Tiles then leave out other keys than the whole image does. */
  @Test
  void deblurringWithoutTheCoveredKeys() {
    Image blurred = Noise.add(RESTORER.blur(CLEAN, BLUR), 8, 1);
    checkSeamless(
        (restorer, options) -> restorer.deblur(blurred, BLUR, options), LIGHT.withSigma(8));
  }

  @Test
  void theTraceAndTheProgressAreThoseOfTheWholeImage() {
    Image noisy = Noise.add(CLEAN, 20, 1);
    List<Iteration> whole = new ArrayList<>();
    List<Iteration> tiled = new ArrayList<>();
    List<Double> progress = new ArrayList<>();
    Options options = LIGHT.withSigma(20);
    RESTORER.denoise(noisy, options, Monitor.none().onIteration(whole::add));
    RESTORER.denoise(
        noisy,
        options.withTile(130),
        Monitor.none().onIteration(tiled::add).onProgress(progress::add));
    assertThat(tiled).hasSameSizeAs(whole);
    assertThat(tiled.get(0).residual()).isCloseTo(whole.get(0).residual(), withinPercentage(3));
    assertThat(progress).isSorted().endsWith(1.0).anyMatch(done -> done > 0.9 && done < 1);
  }
}
