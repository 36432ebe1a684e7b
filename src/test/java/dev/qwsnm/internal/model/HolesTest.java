package dev.qwsnm.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.testing.Scenes;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HolesTest {
  private static final Shape SHAPE = new Shape(41, 37, 3);

  private static BitSet square(int side) {
    BitSet pixels = new BitSet();
    IntStream.range(3, 3 + side).forEach(y -> pixels.set(41 * y + 3, 41 * y + 3 + side));
    return pixels;
  }

  @Test
  void aRampIsContinuedAcrossHolesInAnyChannel() {
    float[] ramp = new float[SHAPE.samples()];
    IntStream.range(0, ramp.length)
        .forEach(i -> ramp[i] = 0.01f * (i / 3 % 41) + 0.005f * (i / 3 / 41) + 0.2f * (i % 3));
    BitSet missing = Marks.ofPixels(square(8), 3);
    missing.set(3 * (41 * 30 + 30) + 1);
    Raster image = new Raster(SHAPE, ramp.clone());
    missing.stream().forEach(i -> image.samples()[i] = Float.NaN);
    Holes.fill(image, missing);
    assertThat(Scenes.worstError(image.samples(), ramp)).isLessThan(1e-3);
  }

  @Test
  void withNothingKnownThePictureIsBlack() {
    Raster image = new Raster(SHAPE, Scenes.pattern(SHAPE));
    BitSet all = new BitSet();
    all.set(0, SHAPE.samples());
    Holes.fill(image, all);
    assertThat(image.samples()).containsOnly(0);
  }

  @Test
  void aHoleIsWideFromAboutSixteenPixels() {
    assertThat(Holes.areWide(square(15), SHAPE)).isFalse();
    assertThat(Holes.areWide(square(31), SHAPE)).isTrue();
  }
}
