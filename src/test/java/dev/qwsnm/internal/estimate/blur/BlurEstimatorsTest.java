package dev.qwsnm.internal.estimate.blur;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.testing.Examined;
import dev.qwsnm.testing.Photograph;
import dev.qwsnm.testing.Shots;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlurEstimatorsTest {
  private static final int SIDE = 208;
  private static final Kernel DISK = Kernel.disk(3.5);

  private static Windows windows(Image blurred, double sigma) {
    return Windows.of(Examined.observation(Shots.recorded(blurred, sigma), sigma), 16);
  }

  private static Spectrum spectrum(Kernel kernel, double sigma) {
    return windows(Shots.blurred(Shots.scene(SIDE), kernel), sigma).spectrum(ToneCurve.NONE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 9})
  void theLevelUnderTheTrueKernelIsTheNoise(double sigma) {
    assertThat(255 * Level.of(spectrum(DISK, sigma), Examined.psf(DISK), sigma / 255, 0))
        .isBetween(0.9 * sigma, 1.5 * sigma);
  }

  @Test
  void theLevelRisesUnderAWrongKernel() {
    assertThat(255 * Level.of(spectrum(DISK, 1), Examined.psf(Kernel.disk(5)), 1.0 / 255, 0))
        .isGreaterThan(3);
  }

  @ParameterizedTest
  @EnumSource(names = {"ASTRONAUT", "CAT", "COFFEE"})
  void theLightIsTold(Photograph photograph) {
    Image scene = Shots.mapped(photograph.scene(SIDE), value -> 0.9 * value);
    Windows lens =
        windows(Shots.throughALens(Shots.mapped(scene, value -> Math.pow(value, 2.2)), DISK), 0.5);
    Windows editor = windows(Shots.blurred(scene, DISK), 0.5);

    assertThat(LightTest.choose(lens, Examined.psf(DISK), ToneCurve.SRGB, false, false))
        .isSameAs(ToneCurve.SRGB);
    assertThat(LightTest.choose(editor, Examined.psf(DISK), ToneCurve.SRGB, false, false))
        .isSameAs(ToneCurve.NONE);
  }

  @Test
  void theNumbersOfShapesAreFound() {
    assertThat(Family.DISK.fit(spectrum(DISK, 1)).name()).matches("disk:3\\.[456]\\d?");
    assertThat(Family.MOTION.fit(spectrum(Kernel.motion(15, 40), 1)).name())
        .matches("motion:1[45].*,(39|40|41).*");
  }

  @Test
  void onlyAWrongKernelHasARival() {
    Spectrum spectrum = spectrum(DISK, 1);

    assertThat(Rival.of(spectrum, Examined.psf(DISK), 1.0 / 255)).isEmpty();
    assertThat(
            Rival.of(spectrum, Examined.psf(Kernel.disk(5)), 1.0 / 255)
                .orElseThrow()
                .kernel()
                .name())
        .startsWith("disk:3.");
  }

  @Test
  void onlyJpegHasBlocks() {
    Image blurred = Shots.recorded(Shots.blurred(Shots.scene(SIDE), DISK), 1);

    assertThat(255 * Blockiness.of(windows(blurred, 0))).isLessThan(0.5);
    assertThat(255 * Blockiness.of(windows(Shots.jpeg(blurred), 0))).isBetween(1.0, 6.0);
  }
}
