package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.quality.Damage;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.validation.Workload;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class InpaintTest {
  private static final int SIDE = 96;
  private static final Image CLEAN = Shots.photograph(SIDE);
  private static final Options DEFAULTS = Options.defaults();

  private final Restorer restorer = Restorer.open(Backend.CPU);
  private final List<Findings> found = new ArrayList<>();
  private final Monitor monitor = Monitor.none().onFindings(found::add);

  @AfterEach
  void close() {
    restorer.close();
  }

  private static Image mask(int side, int left, int top, int width, int height) {
    Image mask = Image.wrap(side, side, 1, new float[side * side]);
    Shots.paint(mask, left, top, width, height, 1);
    return mask;
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void halfThePixelsAreFilledAndTheRestKeepTheirValues(Preset preset) {
    Workload job = Workload.of(CLEAN, new Damage(null, 1, 0, 0.5), 1);
    Image mask = job.mask();
    Image result = restorer.inpaint(job.image(), mask, DEFAULTS.withPreset(preset), monitor);
    assertThat(Scenes.decibels(result, CLEAN)).isGreaterThan(33);
    assertThat(IntStream.range(0, SIDE * SIDE * 3).filter(i -> mask.samples()[i / 3] == 0))
        .allMatch(i -> result.samples()[i] == CLEAN.samples()[i]);
    assertThat(found.get(0).setAside()).isCloseTo(0.5, within(0.02));
    assertThat(found.get(0).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.5})
  void withALevelTheRestIsDenoisedToo(double missing) {
    Workload job = Workload.of(CLEAN, new Damage(null, 1, 15, missing), 1);
    assertThat(
            Scenes.decibels(
                restorer.inpaint(job.image(), job.mask(), DEFAULTS.withSigma(15)), CLEAN))
        .isGreaterThan(missing < 0.1 ? 33 : 30);
  }

  @ParameterizedTest
  @ValueSource(floats = {1, -1e30f, Float.NaN})
  void whatLiesUnderTheMaskHasNoEffect(float value) {
    Image mask = mask(SIDE, 20, 40, 50, 3);
    Image scratched = Shots.photograph(SIDE);
    Shots.paint(scratched, 20, 40, 50, 3, value);
    Options quick = DEFAULTS.withPreset(Preset.FAST).withSigma(5);
    assertThat(restorer.inpaint(scratched, mask, quick).samples())
        .isEqualTo(restorer.inpaint(CLEAN, mask, quick).samples());
  }

  @Test
  void aWideHoleIsSmoothWithAWarningAndTilesLeaveNoSeamInIt() {
    Image picture = Shots.photograph(300);
    Image result =
        restorer.inpaint(
            picture,
            mask(300, 60, 60, 180, 180),
            DEFAULTS.withPreset(Preset.FAST).withTile(128),
            monitor);
    assertThat(found.get(0).warnings()).singleElement().asString().contains("nothing is invented");
    assertThat(
            Scenes.worstError(
                Shots.part(result, 90, 90, 120, 120).samples(),
                Shots.part(result, 91, 91, 120, 120).samples()))
        .isLessThan(0.025);
  }

  @Test
  void aLoneScratchInALargePictureIsFilledAsInASmallOne() {
    Image large =
        Images.of(Images.raster(Shots.photograph(384)).copy(new Region(0, 0, 1100, 1100), 1));
    Image result = restorer.inpaint(large, mask(1100, 150, 120, 90, 2), DEFAULTS);
    assertThat(
            Scenes.decibels(
                Shots.part(result, 150, 120, 90, 2), Shots.part(large, 150, 120, 90, 2)))
        .isBetween(27.0, 60.0);
    assertThat(Shots.part(result, 0, 122, 1100, 978).samples())
        .isEqualTo(Shots.part(large, 0, 122, 1100, 978).samples());
  }

  @Test
  void aWrongMaskIsNamed() {
    assertThatThrownBy(() -> restorer.inpaint(CLEAN, mask(9, 0, 0, 1, 1), DEFAULTS))
        .hasMessageContaining("the mask is 9x9 and the picture 96x96");
    assertThatThrownBy(() -> restorer.inpaint(CLEAN, mask(SIDE, 0, 0, SIDE, SIDE), DEFAULTS))
        .hasMessageContaining("hides the whole picture");
    assertThat(restorer.inpaint(CLEAN, mask(SIDE, 0, 0, 0, 0), DEFAULTS, monitor).samples())
        .isEqualTo(CLEAN.samples());
    assertThat(found.get(0).warnings()).singleElement().asString().contains("no white");
  }
}
