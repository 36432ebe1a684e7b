package dev.qwsnm.internal.cli.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.qwsnm.Findings;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.batch.DeviceLoad;
import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.batch.Shard;
import dev.qwsnm.internal.batch.file.Outcome;
import dev.qwsnm.internal.batch.file.PageFindings;
import dev.qwsnm.internal.cli.console.Results;
import dev.qwsnm.internal.io.format.Foreign;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** The end of a run, for people and for scripts. */
public record Summary(
    List<Outcome> outcomes,
    List<Plan.Remark> passedOver,
    Shard shard,
    double seconds,
    @Nullable DeviceLoad load) {
  private static final int MOST_NAMED = 20;

  public long count(Outcome.Status status) {
    return outcomes.stream().filter(outcome -> outcome.status() == status).count();
  }

  public String toText() {
    return String.format(
        Locale.ROOT,
        "%s%d restored, %d skipped, %d failed, %d passed over%s in %.1f s%s",
        shard.equals(Shard.WHOLE) ? "" : "shard " + shard + ": ",
        count(Outcome.Status.RESTORED),
        count(Outcome.Status.SKIPPED),
        count(Outcome.Status.FAILED),
        passedOver.size(),
        advice().isEmpty()
            ? ""
            : Stream.of(Foreign.values())
                .filter(kind -> count(kind) > 0)
                .map(kind -> count(kind) + " " + kind.label())
                .collect(Collectors.joining(", ", " (", ")")),
        seconds,
        count(Outcome.Status.SKIPPED) == 0 ? "" : "; --overwrite replaces outputs that exist");
  }

  private List<String> doubtful() {
    return outcomes.stream()
        .filter(Outcome::isDoubtful)
        .map(outcome -> outcome.input().toString())
        .toList();
  }

  /** Names the first few files that should be looked at, if there are any. */
  public Optional<String> doubts() {
    List<String> names = doubtful();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            names.size()
                + " doubtful, for the reasons above: "
                + String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                + (names.size() > MOST_NAMED ? " and others; --json lists them all" : ""));
  }

  /** Names each kind of picture that was passed over, with its cure. */
  public List<String> advice() {
    return Stream.of(Foreign.values())
        .filter(kind -> count(kind) > 0)
        .map(
            kind ->
                count(kind)
                    + " "
                    + kind.label()
                    + (count(kind) == 1 ? " file is" : " files are")
                    + " passed over; "
                    + kind.cure().replace(" it", count(kind) == 1 ? " it" : " them"))
        .toList();
  }

  private long count(Foreign kind) {
    return passedOver.stream().filter(remark -> remark.text().equals(kind.reason())).count();
  }

  public void printJson(CommandSpec command) throws IOException {
    Json.print(this, command);
  }

  /** Apart from the summary, so that only --json loads Gson. */
  private static final class Json {
    /** Prints a record to a line, so that the whole text is never held. */
    static void print(Summary summary, CommandSpec command) throws IOException {
      String totals = Results.text(totals(summary));
      Results.print(command, totals.substring(0, totals.length() - 1) + ",\"files\":[");
      printEach(summary.outcomes(), Json::of, command);
      Results.print(command, "],\"passed_over\":[");
      printEach(summary.passedOver(), Json::of, command);
      Results.print(command, "]}");
    }

    private static <T> void printEach(
        List<T> items, Function<T, JsonObject> spelling, CommandSpec command) throws IOException {
      for (int i = 0; i < items.size(); i++) {
        String comma = i + 1 < items.size() ? "," : "";
        Results.print(command, Results.text(spelling.apply(items.get(i))) + comma);
      }
    }

    private static JsonObject totals(Summary summary) {
      JsonObject json = Results.newJson();
      json.addProperty("shard", summary.shard().toString());
      for (Outcome.Status status : Outcome.Status.values()) {
        json.addProperty(status.word(), summary.count(status));
      }
      JsonArray doubtful = new JsonArray();
      summary.doubtful().forEach(doubtful::add);
      json.add("doubtful", doubtful);
      json.addProperty("seconds", summary.seconds());
      DeviceLoad load = summary.load();
      json.addProperty("device_share", load == null ? null : load.share());
      json.addProperty("device_waited_for", load == null ? null : load.hindrance());
      return json;
    }

    private static JsonObject of(Outcome outcome) {
      JsonArray sigmas = new JsonArray();
      outcome.findings().stream()
          .filter(page -> page.estimate() != null)
          .forEach(page -> sigmas.add(page.found().sigma()));
      JsonArray findings = new JsonArray();
      outcome.findings().forEach(page -> findings.add(of(page)));
      JsonArray warnings = new JsonArray();
      outcome.warnings().forEach(warnings::add);
      JsonObject json = new JsonObject();
      json.addProperty("input", outcome.input().toString());
      json.addProperty("output", Objects.toString(outcome.output(), null));
      json.addProperty("status", outcome.status().word());
      json.addProperty("seconds", outcome.seconds());
      json.addProperty("device", outcome.device());
      json.add("estimated_sigma", sigmas);
      json.add("warnings", warnings);
      json.addProperty("error", outcome.error());
      json.add("findings", findings);
      return json;
    }

    private static JsonObject of(PageFindings page) {
      Findings found = page.found();
      JsonObject json = new JsonObject();
      json.addProperty("sigma", found.sigma());
      json.addProperty(
          "light", found.kernel().map(kernel -> PageFindings.spelling(found.light())).orElse(null));
      json.addProperty("kernel", found.kernel().map(Kernel::toString).orElse(null));
      json.addProperty("set_aside", found.setAside());
      json.addProperty("kernel_width", found.kernel().map(Kernel::width).orElse(null));
      json.addProperty("kernel_height", found.kernel().map(Kernel::height).orElse(null));
      json.addProperty("kernel_fit", found.fit().isPresent() ? found.fit().getAsDouble() : null);
      json.add("noise", NoiseFile.toJson(found.noise()));
      json.addProperty("sigma_counts", page.counts().of(found.sigma()));
      json.addProperty("shared_noise", page.shared());
      return json;
    }

    private static JsonObject of(Plan.Remark remark) {
      JsonObject json = new JsonObject();
      json.addProperty("input", remark.input().toString());
      json.addProperty("reason", remark.text());
      return json;
    }
  }
}
