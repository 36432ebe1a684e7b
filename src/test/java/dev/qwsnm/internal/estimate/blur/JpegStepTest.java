package dev.qwsnm.internal.estimate.blur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.Image;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.testing.Photograph;
import dev.qwsnm.testing.Shots;
import org.junit.jupiter.api.Test;

class JpegStepTest {
  @Test
  void qualityOf75HasAStepOf6() {
    Image shot = Shots.recorded(Photograph.COFFEE.middle(160), 3);
    assertThat(JpegStep.of(Images.raster(shot))).isZero();
    assertThat(255 * JpegStep.of(Images.raster(Shots.jpeg(shot)))).isCloseTo(6, within(1e-9));
  }
}
