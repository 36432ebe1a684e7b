package dev.qwsnm.internal.cli.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.qwsnm.internal.cli.console.Results;
import dev.qwsnm.internal.cli.console.Version;
import dev.qwsnm.internal.cuda.driver.Installation;
import dev.qwsnm.internal.timing.Stage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What bench measured, for people and for scripts. */
public record BenchResults(String task, int width, int height, double sigma, List<Row> rows) {
  /** One preset on one backend. */
  public record Row(String backend, String preset, double coldSeconds, Timing warm) {
    /** The host stand-in puts this in its devices' names. */
    boolean standIn() {
      return backend.contains("stand-in");
    }

    boolean onGpu() {
      return warm.deviceSeconds() > 0;
    }

    double warmShare() {
      return Math.min(1, warm.deviceSeconds() / warm.seconds());
    }

    double coldShare() {
      return Math.min(1, warm.deviceSeconds() / coldSeconds);
    }

    String load() {
      return String.format(
          Locale.ROOT,
          "  %s: the GPU had work %.0f%% of the warm time, and waited for the host's analysis and copies. Of the cold time it is %.0f%%, after the start and the codecs.",
          preset,
          100 * warmShare(),
          100 * coldShare());
    }
  }

  private static final String STAND_IN =
      "These are the times of a host stand-in. They say nothing of a GPU.";

  private static Map<String, String> machine() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("qwsnm", Version.number());
    facts.put("java", System.getProperty("java.vm.name") + " " + Runtime.version());
    facts.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    facts.put(
        "processor", processor() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    Installation.probe()
        .driver()
        .ifPresent(v -> facts.put("driver", "CUDA " + Installation.version(v)));
    return facts;
  }

  private static String processor() {
    String otherwise = System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", "unknown model");
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.replaceFirst("[^:]*: *", ""))
          .findFirst()
          .orElse(otherwise);
    } catch (IOException e) {
      return otherwise;
    }
  }

  private double rate(double seconds) {
    return (double) width * height / 1e6 / seconds;
  }

  public String toText() {
    List<String> lines = new ArrayList<>();
    machine().forEach((name, fact) -> lines.add(String.format("%-10s %s", name, fact)));
    lines.add(
        String.format(Locale.ROOT, "%-10s %s, %dx%d, sigma %s", "job", task, width, height, sigma));
    for (String backend : rows.stream().map(Row::backend).distinct().toList()) {
      List<Row> own = rows.stream().filter(row -> row.backend.equals(backend)).toList();
      lines.addAll(List.of("", backend));
      if (own.get(0).standIn()) {
        lines.add(STAND_IN);
      }
      lines.add(
          "  preset    cold MP/s  warm MP/s"
              + cells(stage -> String.format("%10s", stage.label())));
      own.forEach(row -> lines.add(line(row)));
      own.stream().filter(Row::onGpu).map(Row::load).forEach(lines::add);
    }
    lines.addAll(
        List.of("", "Cold is a whole new process. Warm is in memory, with its stages in seconds."));
    return String.join(System.lineSeparator(), lines);
  }

  private String line(Row row) {
    return String.format(
            Locale.ROOT,
            "  %-8s %10.3g %10.3g",
            row.preset,
            rate(row.coldSeconds),
            rate(row.warm.seconds()))
        + cells(stage -> String.format(Locale.ROOT, "%10.3f", row.warm.stages().get(stage)));
  }

  private static String cells(Function<Stage, String> cell) {
    return Stream.of(Stage.values()).map(cell).collect(Collectors.joining());
  }

  public String toJson() {
    JsonObject machine = new JsonObject();
    machine().forEach(machine::addProperty);
    JsonArray results = new JsonArray();
    rows.forEach(row -> results.add(record(row)));
    JsonObject json = Results.newJson();
    json.add("machine", machine);
    json.addProperty("task", task);
    json.addProperty("width", width);
    json.addProperty("height", height);
    json.addProperty("sigma", sigma);
    json.add("results", results);
    return Results.text(json);
  }

  private JsonObject record(Row row) {
    JsonObject stages = new JsonObject();
    row.warm.stages().forEach((stage, seconds) -> stages.addProperty(stage.label(), seconds));
    JsonObject json = new JsonObject();
    json.addProperty("backend", row.backend);
    json.addProperty("stand_in", row.standIn());
    json.addProperty("preset", row.preset);
    json.addProperty("cold_megapixels_per_second", rate(row.coldSeconds));
    json.addProperty("warm_megapixels_per_second", rate(row.warm.seconds()));
    json.add("stage_seconds", stages);
    json.addProperty("warm_device_share", row.onGpu() ? row.warmShare() : null);
    json.addProperty("cold_device_share", row.onGpu() ? row.coldShare() : null);
    return json;
  }
}
