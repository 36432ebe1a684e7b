package dev.qwsnm.internal.batch.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.Image;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OverflowTest {
  private static Image point(float value) {
    float[] samples = new float[21 * 21];
    samples[10 * 21 + 10] = value;
    return Image.wrap(21, 21, 1, samples);
  }

  @Test
  void aStarKeepsItsFluxAndItsCentre() {
    Image star = point(12.5f);

    Overflow.spread(point(0.9f), star);

    float[] samples = star.samples();
    assertThat(IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).sum())
        .isCloseTo(12.5, within(1e-4));
    assertThat(IntStream.range(0, samples.length))
        .allMatch(i -> samples[i] <= 1 && samples[i] == samples[samples.length - 1 - i]);
  }

  @Test
  void aSaturatedSampleIsLeftToBeClipped() {
    Image lamp = point(12.5f);

    Overflow.spread(point(1), lamp);

    assertThat(lamp.samples()).isEqualTo(point(12.5f).samples());
  }
}
