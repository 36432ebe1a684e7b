package dev.qwsnm.internal.engine.preset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.engine.Settings;
import dev.qwsnm.internal.engine.model.NoiseModel;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PresetTableTest {
  private static final PresetTable TABLE =
      PresetTable.parse("# note\nlevel 10 40\nedge 1 4\nmomentum 0 1\np 0.9\n").get(0);

  @Test
  void followsAPowerLawBetweenLevels() {
    assertThat(TABLE.at(20).get(Constant.EDGE)).isCloseTo(2, within(1e-12));
    assertThat(TABLE.at(20).get(Constant.MOMENTUM)).isCloseTo(0.5, within(1e-12));
    assertThat(TABLE.at(20).get(Constant.P)).isEqualTo(0.9);
  }

  @Test
  void aBlankLineStartsAnotherRecipe() {
    assertThat(PresetTable.parse("level 1\r\np 1\r\n\r\nlevel 1\r\np 0.5\r\n"))
        .extracting(table -> table.at(1).get(Constant.P))
        .containsExactly(1.0, 0.5);
  }

  @Test
  void holdsItsEndsBeyondThem() {
    assertThat(TABLE.at(0).get(Constant.EDGE)).isEqualTo(1);
    assertThat(TABLE.at(Double.POSITIVE_INFINITY).get(Constant.EDGE)).isEqualTo(4);
  }

  /** A table's columns were fitted one by one, and a slip in one would show as a step. */
  @ParameterizedTest
  @ValueSource(strings = {"fast", "balanced", "best"})
  void presetsVarySmoothlyWithTheLevel(String preset) {
    for (String task : List.of("-denoise", "-deblur")) {
      for (PresetTable table : PresetTable.load(preset + task)) {
        for (double level = 1; level < 100; level *= 1.05) {
          Constants next = table.at(1.05 * level);
          table
              .at(level)
              .values()
              .forEach(
                  (constant, value) ->
                      assertThat(next.get(constant))
                          .as(constant.label())
                          .isCloseTo(value, withinPercentage(17)));
        }
      }
    }
  }

  @Test
  void thePaperPresetDropsTenPatchesAtEverySecondPass() {
    Settings settings =
        new Settings(
            PresetTable.load("paper-denoise"),
            Map.of(),
            Layout.STACKED,
            NoiseModel.white(1),
            1,
            true,
            0);
    DenoiseRecipe recipe =
        DenoiseRecipe.of(settings.presetAt(25).get(0), settings, new Shape(99, 99, 3), 1);
    assertThat(recipe.passes())
        .extracting(pass -> pass.search().group())
        .containsExactly(90, 90, 80, 80, 70, 70, 60, 60, 50, 50, 40, 40);
    assertThat(recipe.passes().get(0).strength())
        .isCloseTo(Math.sqrt(3.6 * Math.sqrt(90)), within(1e-9));
  }
}
