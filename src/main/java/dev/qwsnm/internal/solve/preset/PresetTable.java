package dev.qwsnm.internal.solve.preset;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * One recipe of a preset: its constants at a few noise levels. A preset has one or more.
 *
 * <p>The text has a row {@code level} with the rising levels, then a row for each constant with a
 * value for each level or one for all. Between levels, a constant follows a power law where both
 * ends are positive, and is linear in the level's logarithm otherwise.
 */
public record PresetTable(NavigableMap<Double, Column> columns) {
  private static final Map<String, List<PresetTable>> BUILT_IN = new ConcurrentHashMap<>();

  /** Returns the tables of a built-in preset, such as "balanced-denoise". */
  public static List<PresetTable> load(String name) {
    return BUILT_IN.computeIfAbsent(name, PresetTable::read);
  }

  private static List<PresetTable> read(String name) {
    try (InputStream in = PresetTable.class.getResourceAsStream(name + ".txt")) {
      byte[] text = Objects.requireNonNull(in, name).readAllBytes();
      return parse(new String(text, StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads tables that stand a blank line apart. */
  public static List<PresetTable> parse(String text) {
    return Stream.of(text.strip().split("\\n\\s*\\n", -1)).map(PresetTable::parseOne).toList();
  }

  private static PresetTable parseOne(String text) {
    List<String[]> rows =
        text.lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.strip().split(" +", -1))
            .toList();
    String[] levels = rows.get(0);
    NavigableMap<Double, Column> columns = new TreeMap<>();
    for (int column = 1; column < levels.length; column++) {
      Map<String, Double> values = new HashMap<>();
      for (String[] row : rows.subList(1, rows.size())) {
        values.put(row[0], Double.valueOf(row[row.length == 2 ? 1 : column]));
      }
      columns.put(Double.valueOf(levels[column]), new Column(values));
    }
    return new PresetTable(columns);
  }

  /** Returns the constants at a level; beyond the table they are those of its nearest end. */
  public Column at(double level) {
    Map.Entry<Double, Column> below = columns.floorEntry(level);
    Map.Entry<Double, Column> above = columns.higherEntry(level);
    if (below == null || above == null) {
      return (below == null ? columns.firstEntry() : below).getValue();
    }
    double share = Math.log(level / below.getKey()) / Math.log(above.getKey() / below.getKey());
    Map<String, Double> values = new HashMap<>(below.getValue().rows());
    values.replaceAll((constant, low) -> between(low, above.getValue().get(constant), share));
    return new Column(values);
  }

  private static double between(double low, double high, double share) {
    return low > 0 && high > 0 ? low * Math.pow(high / low, share) : low + share * (high - low);
  }
}
