package dev.qwsnm.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoverageTest {
  private static final Shape SHAPE = new Shape(60, 30, 1);

  /** Returns the shares along the middle row of a mask whose right half has a value. */
  private static float[] shares(float right) {
    Raster mask = new Raster(SHAPE);
    IntStream.range(0, SHAPE.pixels()).forEach(i -> mask.samples()[i] = i % 60 < 30 ? 0 : right);
    Raster result = new Raster(SHAPE);
    Arrays.fill(result.samples(), 1);
    Coverage.of(mask).apply(new Raster(SHAPE), mask.all(), result);
    return Arrays.copyOfRange(result.samples(), 15 * 60, 16 * 60);
  }

  @Test
  void theChangeRisesFromNothingInTheBlackToAllOfItInTheWhite() {
    float[] shares = shares(1);

    assertThat(Arrays.copyOfRange(shares, 0, 30)).containsOnly(0);
    assertThat(Arrays.copyOfRange(shares, 40, 60)).containsOnly(1);
    assertThat(shares).isSorted();
    assertThat(
            IntStream.range(1, 60).mapToDouble(i -> shares[i] - shares[i - 1]).max().orElseThrow())
        .isLessThan(0.25);
  }

  @Test
  void greyTakesAShareAndNotANumberNone() {
    assertThat(shares(0.4f)[50]).isCloseTo(0.4f, within(0.01f));
    assertThat(shares(Float.NaN)).containsOnly(0);
  }
}
