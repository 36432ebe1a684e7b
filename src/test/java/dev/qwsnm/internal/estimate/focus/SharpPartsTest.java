package dev.qwsnm.internal.estimate.focus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.testing.Examined;
import dev.qwsnm.testing.Photograph;
import dev.qwsnm.testing.Shots;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SharpPartsTest {
  private static final int SIDE = 200;

  private static SharpParts of(Image picture, Kernel kernel, ToneCurve light) {
    return SharpParts.of(
        Examined.observation(Shots.recorded(picture, 1), 1),
        Examined.psf(kernel),
        light,
        1.1 / 255,
        Examined.HOST);
  }

  @ParameterizedTest
  @EnumSource(Photograph.class)
  void aBlurredPictureHasNoneByDayOrByNight(Photograph photograph) {
    for (Kernel kernel : List.of(Kernel.disk(4), Shots.SHAKE)) {
      assertThat(
              of(Shots.blurred(photograph.scene(SIDE), kernel), kernel, ToneCurve.NONE)
                  .pixels()
                  .cardinality())
          .isZero();
      assertThat(
              of(Shots.throughALens(Shots.night(photograph, SIDE), kernel), kernel, ToneCurve.SRGB)
                  .pixels()
                  .cardinality())
          .isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ASTRONAUT", "CAT"})
  void aSharpHalfIsFoundAndTheOtherIsNot(Photograph photograph) {
    int half = SIDE * SIDE / 2;
    Image picture = Shots.blurred(photograph.scene(SIDE), Kernel.disk(4));
    System.arraycopy(photograph.middle(SIDE).samples(), 0, picture.samples(), 0, 3 * half);

    BitSet sharp = of(picture, Kernel.disk(4), ToneCurve.NONE).pixels();

    assertThat(sharp.get(0, half).cardinality()).isGreaterThan(half * 3 / 4);
    assertThat(sharp.nextSetBit(half + 28 * SIDE)).isNegative();
  }

  @Test
  void aSharpPictureIsSharpNearlyEverywhere() {
    assertThat(of(Photograph.CAT.middle(SIDE), Kernel.disk(4), ToneCurve.NONE).share())
        .isGreaterThan(0.9);
  }
}
