package dev.qwsnm.internal.solve.preset;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** The numbers of a recipe at one noise level, by the names of its table's rows. */
public record Column(Map<String, Double> rows) {
  public double get(String row) {
    Double value = rows.get(row);
    if (value == null) {
      throw new IllegalStateException("the recipe lacks " + row);
    }
    return value;
  }

  double get(String row, double whenAbsent) {
    return rows.getOrDefault(row, whenAbsent);
  }

  OptionalDouble optional(String row) {
    return has(row) ? OptionalDouble.of(get(row)) : OptionalDouble.empty();
  }

  boolean has(String row) {
    return rows.containsKey(row);
  }

  int whole(String row) {
    return (int) Math.round(get(row));
  }

  /** Returns this column with some rows replaced or added. */
  public Column with(Map<String, Double> changes) {
    Map<String, Double> merged = new HashMap<>(rows);
    merged.putAll(changes);
    return new Column(merged);
  }

  /**
   * Returns the column as one pass sees it: a row such as guided.patch takes the place of patch.
   */
  Column seenBy(String pass) {
    Map<String, Double> own = new HashMap<>();
    rows.forEach(
        (row, value) -> {
          if (row.startsWith(pass + ".")) {
            own.put(row.substring(pass.length() + 1), value);
          }
        });
    return with(own);
  }
}
