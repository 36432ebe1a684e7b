package dev.qwsnm.internal.estimate.outliers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.testing.Examined;
import dev.qwsnm.testing.Photograph;
import dev.qwsnm.testing.Shots;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class OutliersTest {
  private static final int SIDE = 160;
  private static final Kernel DISK = Kernel.disk(5);

  private static Outliers of(Image picture) {
    Raster samples = Images.raster(picture);
    Sharpness limits =
        new Sharpness(Examined.psf(DISK), 1.0 / 255, Brightness.of(samples, Workers.ALONE), true);
    return Outliers.find(
        samples, samples.all(), new BitSet(), Examined.psf(DISK), limits, Workers.ALONE);
  }

  private static Image night() {
    return Shots.recorded(Shots.throughALens(Shots.night(Photograph.CAT, SIDE), DISK), 1);
  }

  @Test
  void theSharpRimsOfBlurredLampsAreData() {
    assertThat(of(night()).kept().cardinality()).isZero();
  }

  @Test
  void aCaptionAmongLampsIsKept() {
    Image picture = night();
    Shots.paint(picture, 10, 140, 40, 2, 1);

    BitSet kept = of(picture).kept();

    assertThat(kept.get(140 * SIDE + 10, 140 * SIDE + 50).cardinality()).isEqualTo(40);
    assertThat(kept.nextSetBit(0)).isGreaterThan(130 * SIDE);
  }

  @Test
  void aHotPixelIsUnseenAndNotKept() {
    Image picture = night();
    int hot = 3 * (10 * SIDE + 120);
    picture.samples()[hot] = 1;

    assertThat(of(picture).unseen().get(hot)).isTrue();
    assertThat(of(picture).kept().cardinality()).isZero();
  }

  @Test
  void barsEndWhereThePictureBegins() {
    Image picture = Shots.recorded(Shots.blurred(Shots.scene(SIDE), DISK), 1);
    Shots.paint(picture, 0, 0, SIDE, 14, 0);

    assertThat(Bars.inside(Images.raster(picture), 1.0 / 255, 1))
        .isEqualTo(new Region(0, 14, SIDE, SIDE - 14));
  }
}
