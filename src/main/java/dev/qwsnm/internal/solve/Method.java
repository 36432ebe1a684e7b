package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.solve.preset.PresetTable;
import dev.qwsnm.internal.solve.preset.Recipes;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * How the user wants an observation solved.
 *
 * @param tables gives the preset's tables for a task, by the name of its command
 * @param overrides values that replace a row of those tables
 * @param strength the factor on the noise at which it is removed
 */
public record Method(
    Function<String, List<PresetTable>> tables,
    Map<String, Double> overrides,
    Layout layout,
    double strength) {

  /** Returns the tables of a built-in preset, such as "balanced". */
  public static Function<String, List<PresetTable>> builtIn(String preset) {
    return task -> PresetTable.load(preset + "-" + task);
  }

  Recipes recipes(String task) {
    return new Recipes(tables.apply(task), overrides);
  }
}
