package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.model.Enlargement;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmountTest {
  private static final Restorer RESTORER = Restorer.open(Backend.CPU, 2);
  private static final Options FAST = Options.defaults().withPreset(Preset.FAST).withSigma(10);
  private static final Image NOISY = Noise.add(Shots.photograph(64), 10, 1);

  @AfterAll
  static void closeRestorer() {
    RESTORER.close();
  }

  private static void checkShare(Function<Options, Image> restore, Image unchanged) {
    float[] none = unchanged.samples();
    float[] full = restore.apply(FAST).samples();
    float[] expected = new float[full.length];
    for (int i = 0; i < full.length; i++) {
      expected[i] = none[i] + 0.3f * (full[i] - none[i]);
    }
    assertThat(Scenes.worstError(full, none)).isBetween(0.05, 2.0);
    assertThat(Scenes.worstError(restore.apply(FAST.withAmount(0.3)).samples(), expected))
        .isLessThan(1e-6);
    assertThat(restore.apply(FAST.withAmount(0)).samples()).isEqualTo(none).isNotSameAs(none);
  }

  @Test
  void denoisingAndDeblurringKeepAShareOfTheirChange() {
    checkShare(options -> RESTORER.denoise(NOISY, options), NOISY);
    checkShare(options -> RESTORER.deblur(NOISY, Kernel.gaussian(1), options), NOISY);
  }

  @Test
  void anEnlargementStartsFromAnInterpolation() {
    Raster small = Images.raster(NOISY);
    checkShare(
        options -> RESTORER.upscale(NOISY, 2, options),
        Images.of(Enlargement.smooth(small, small.all(), 2)));
  }

  @Test
  void holesAreFilledInFull() {
    Image mask = Image.wrap(64, 64, 1, new float[64 * 64]);
    Shots.paint(mask, 20, 30, 3, 9, 1);
    Raster filled = Images.raster(RESTORER.inpaint(NOISY, mask, FAST));
    Raster unchanged = Images.raster(NOISY).copy(filled.all(), 1);
    unchanged.paste(new Region(20, 30, 3, 9), filled, 20, 30, 1);
    checkShare(options -> RESTORER.inpaint(NOISY, mask, options), Images.of(unchanged));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.1, 1.5, Double.NaN})
  void anAmountOutOfRangeIsRefused(double amount) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FAST.withAmount(amount))
        .withMessageContaining("amount must be from 0 to 1");
  }
}
