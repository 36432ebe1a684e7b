package dev.qwsnm.internal.solve.preset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.qwsnm.internal.backend.Layout;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PresetTableTest {
  private static final PresetTable TABLE =
      PresetTable.parse("# note\nlevel 10 40\nedge 1 4\nmomentum 0 1\np 0.9\n").get(0);

  @Test
  void followsAPowerLawBetweenLevels() {
    assertThat(TABLE.at(20).get("edge")).isCloseTo(2, within(1e-12));
    assertThat(TABLE.at(20).get("momentum")).isCloseTo(0.5, within(1e-12));
    assertThat(TABLE.at(20).get("p")).isEqualTo(0.9);
  }

  @Test
  void aBlankLineStartsAnotherRecipe() {
    assertThat(PresetTable.parse("level 1\r\np 1\r\n\r\nlevel 1\r\np 0.5\r\n"))
        .extracting(table -> table.at(1).get("p"))
        .containsExactly(1.0, 0.5);
  }

  @Test
  void holdsItsEndsBeyondThem() {
    assertThat(TABLE.at(0).get("edge")).isEqualTo(1);
    assertThat(TABLE.at(Double.POSITIVE_INFINITY).get("edge")).isEqualTo(4);
  }

  /** A table's columns were fitted one by one, and a slip in one would show as a step. */
  @ParameterizedTest
  @ValueSource(strings = {"fast", "balanced", "best"})
  void presetsVarySmoothlyWithTheLevel(String preset) {
    for (String task : List.of("-denoise", "-deblur")) {
      for (PresetTable table : PresetTable.load(preset + task)) {
        for (double level = 1; level < 100; level *= 1.05) {
          Column next = table.at(1.05 * level);
          table
              .at(level)
              .rows()
              .forEach(
                  (constant, value) ->
                      assertThat(next.get(constant))
                          .as(constant)
                          .isCloseTo(value, withinPercentage(17)));
        }
      }
    }
  }

  /** A misspelt row would be passed over in silence. */
  @ParameterizedTest
  @ValueSource(strings = {"fast", "balanced", "best", "paper"})
  void everyRowIsRead(String preset) {
    assertEveryRowChanges(preset + "-denoise", column -> DenoiseRecipe.read(column, Map.of()));
    for (String task : List.of("-deblur", "-inpaint", "-upscale")) {
      assertEveryRowChanges(preset + task, column -> DeblurRecipe.read(column, Map.of()));
    }
  }

  private static void assertEveryRowChanges(String name, Function<Column, Object> reader) {
    for (PresetTable table : PresetTable.load(name)) {
      Column column = table.at(25);
      column
          .rows()
          .forEach(
              (row, value) ->
                  assertThat(reader.apply(column.with(Map.of(row, value == 0 ? 1.0 : 0.0))))
                      .as(name + " " + row)
                      .isNotEqualTo(reader.apply(column)));
    }
  }

  @Test
  void thePaperPresetDropsTenPatchesAtEverySecondPass() {
    Recipes paper = new Recipes(PresetTable.load("paper-denoise"), Map.of());
    DenoiseRecipe recipe = paper.denoising(25).get(0);
    List<Pass> passes = DenoiseSchedule.of(recipe, 1).passes();
    assertThat(passes)
        .extracting(pass -> pass.search().group())
        .containsExactly(90, 90, 80, 80, 70, 70, 60, 60, 50, 50, 40, 40);
    assertThat(
            recipe
                .shrink()
                .shrinkage(Layout.STACKED, passes.get(0), passes.get(0).search(), 1, null)
                .strength())
        .isCloseTo(Math.sqrt(3.6 * Math.sqrt(90)), within(1e-9));
  }
}
