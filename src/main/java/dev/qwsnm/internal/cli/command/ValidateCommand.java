package dev.qwsnm.internal.cli.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.qwsnm.Backend;
import dev.qwsnm.Preset;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.console.ProgressDisplay;
import dev.qwsnm.internal.cli.console.Results;
import dev.qwsnm.internal.cli.option.BackendOptions;
import dev.qwsnm.internal.cli.option.Spellings;
import dev.qwsnm.internal.cuda.CudaBackend;
import dev.qwsnm.internal.validation.Finding;
import dev.qwsnm.internal.validation.Specimen;
import dev.qwsnm.internal.validation.Validation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code qwsnm validate}. */
@Command(
    name = "validate",
    description = "Check the GPU and the CPU against the double-precision reference.",
    customSynopsis = "qwsnm validate [IN] [OPTIONS]",
    footer = {"  qwsnm validate", "  qwsnm validate photo.png --backend cuda --sigma 10 --json"})
public final class ValidateCommand implements Callable<Integer> {
  private final Messages messages;
  private final Streams streams;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "IN",
      description = "A picture. Default: a built-in one.")
  private @Nullable Path input;

  @Mixin private BackendOptions hardware;

  @Option(
      names = "--sigma",
      paramLabel = "S",
      description = "The whole jobs' noise level. Default: 15.")
  private double sigma = 15;

  @Option(
      names = "--preset",
      paramLabel = "PRESET",
      completionCandidates = Spellings.Presets.class,
      description = "The whole jobs' recipe: ${COMPLETION-CANDIDATES}. Default: balanced.")
  private Preset preset = Preset.BALANCED;

  @Option(
      names = "--crop",
      paramLabel = "N",
      description = "The side of the part of IN that is used. Default: 37.")
  private int crop = 37;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  public ValidateCommand(Messages messages, Streams streams) {
    this.streams = streams;
    this.messages = messages;
  }

  @Override
  public Integer call() throws IOException {
    Validation validation = new Validation(specimen(), preset);
    return hardware.onChosenBackends(messages, true, backends -> report(validation, backends));
  }

  private int report(Validation validation, List<ComputeBackend> backends) throws IOException {
    List<Finding> findings;
    try (ComputeBackend reference = hardware.open(Backend.REFERENCE);
        ProgressDisplay progress =
            new ProgressDisplay(spec.name(), 1, messages, ProgressDisplay.LOG_INTERVAL)) {
      findings =
          validation.run(
              reference,
              backends,
              backends.stream()
                  .filter(
                      backend ->
                          backend instanceof CudaBackend gpu
                              && !gpu.mayUseLibraries()
                              && !gpu.equals(backends.get(0)))
                  .toList(),
              progress.newFile());
    }
    Results.print(spec, json ? Json.of(findings) : toTable(findings));
    return verdict(findings, messages);
  }

  private Specimen specimen() throws IOException {
    if (!(sigma > 0 && Double.isFinite(sigma)) || crop < 1) {
      throw new IllegalArgumentException(
          "--sigma and --crop must be above 0, or nothing is checked");
    }
    if (input == null && spec.commandLine().getParseResult().hasMatchedOption("--crop")) {
      throw new IllegalArgumentException("--crop takes a part of a picture; name one, or drop it");
    }
    if (hardware.backend() == Backend.REFERENCE) {
      throw new IllegalArgumentException(
          "the reference is what others are checked against; choose cuda or cpu");
    }
    return input == null
        ? Specimen.builtIn(sigma)
        : Specimen.of(streams.read(input, false).pages().get(0).colour(), crop, sigma);
  }

  public static int verdict(List<Finding> findings, Messages messages) {
    long failed = findings.stream().filter(finding -> !finding.holds()).count();
    if (failed == 0) {
      return Failures.DONE;
    }
    messages.error(
        failed
            + " of "
            + findings.size()
            + " checks failed; use another backend, and report this output");
    return Failures.FAILED;
  }

  public static String toTable(List<Finding> findings) {
    StringBuilder table = new StringBuilder();
    for (String backend : findings.stream().map(Finding::backend).distinct().toList()) {
      table.append(
          String.format("%s%n  %-32s %9s %10s  verdict%n", backend, "check", "error", "tolerance"));
      findings.stream()
          .filter(finding -> finding.backend().equals(backend))
          .map(
              f ->
                  String.format(
                      Locale.ROOT,
                      "  %-32s %9.2e %10.2e  %s%n",
                      f.check(),
                      f.error(),
                      f.tolerance(),
                      f.holds() ? "ok" : "FAILED"))
          .forEach(table::append);
    }
    return table + "Errors are root mean squares against the reference, where white is 255.";
  }

  /** Apart from the command, so that only --json loads Gson. */
  public static final class Json {
    public static String of(List<Finding> findings) {
      JsonArray checks = new JsonArray();
      for (Finding finding : findings) {
        JsonObject check = new JsonObject();
        check.addProperty("backend", finding.backend());
        check.addProperty("check", finding.check());
        check.addProperty("error", Results.finiteOrNull(finding.error()));
        check.addProperty("tolerance", finding.tolerance());
        check.addProperty("passed", finding.holds());
        checks.add(check);
      }
      JsonObject result = Results.newJson();
      result.addProperty("passed", findings.stream().allMatch(Finding::holds));
      result.add("checks", checks);
      return Results.text(result);
    }
  }
}
