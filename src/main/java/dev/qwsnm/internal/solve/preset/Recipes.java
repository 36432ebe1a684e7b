package dev.qwsnm.internal.solve.preset;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A preset's tables for one task, and the rows that the user set. Its results are averaged.
 *
 * @param overrides values that replace a row in every pass
 */
public record Recipes(List<PresetTable> tables, Map<String, Double> overrides) {
  public List<DenoiseRecipe> denoising(double level) {
    return at(level).map(column -> DenoiseRecipe.read(column, overrides)).toList();
  }

  public List<DeblurRecipe> deblurring(double level) {
    return at(level).map(column -> DeblurRecipe.read(column, overrides)).toList();
  }

  /** Returns the preset with so many times its iterations. A number that the user set stays. */
  public Recipes longer(double factor) {
    return new Recipes(
        tables.stream()
            .map(
                table -> {
                  NavigableMap<Double, Column> columns = new TreeMap<>(table.columns());
                  columns.replaceAll(
                      (level, column) ->
                          column.with(Map.of("iterations", factor * column.get("iterations"))));
                  return new PresetTable(columns);
                })
            .toList(),
        overrides);
  }

  /** Returns the lowest noise level in the tables. */
  public double leastLevel() {
    return tables.get(0).columns().firstKey();
  }

  private Stream<Column> at(double level) {
    return tables.stream().map(table -> checked(table.at(level)));
  }

  private Column checked(Column column) {
    PassRecipe pass = PassRecipe.read(column.with(overrides));
    if (overrides.containsKey("step") && pass.step() > pass.patch()) {
      throw new IllegalArgumentException(
          "a step of "
              + pass.step()
              + " leaves gaps between patches of "
              + pass.patch()
              + "; use a smaller step or a larger patch");
    }
    return column;
  }
}
