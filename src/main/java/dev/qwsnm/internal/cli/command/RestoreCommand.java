package dev.qwsnm.internal.cli.command;

import dev.qwsnm.Options;
import dev.qwsnm.internal.batch.DeviceLoad;
import dev.qwsnm.internal.batch.Devices;
import dev.qwsnm.internal.batch.Places;
import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.batch.Shard;
import dev.qwsnm.internal.batch.file.Companion;
import dev.qwsnm.internal.batch.file.Destination;
import dev.qwsnm.internal.batch.file.FileDestination;
import dev.qwsnm.internal.batch.file.FileSteps;
import dev.qwsnm.internal.batch.file.FolderDestination;
import dev.qwsnm.internal.batch.file.Framing;
import dev.qwsnm.internal.batch.file.Outcome;
import dev.qwsnm.internal.batch.file.Restoration;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.option.BackendOptions;
import dev.qwsnm.internal.cli.option.CropOption;
import dev.qwsnm.internal.cli.option.EncodingOptions;
import dev.qwsnm.internal.cli.option.MethodOptions;
import dev.qwsnm.internal.cli.option.NoiseOptions;
import dev.qwsnm.internal.cli.option.OutputOptions;
import dev.qwsnm.internal.cli.option.ParameterOptions;
import dev.qwsnm.internal.cli.option.ReportOptions;
import dev.qwsnm.internal.cli.result.Report;
import dev.qwsnm.internal.cli.result.Summary;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.output.Leftovers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * What the restoring commands share: check the options, plan the files, run those left, and sum up.
 */
abstract class RestoreCommand implements Callable<Integer> {
  private final Messages messages;
  private final Streams streams;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description =
          "Pictures, or folders of them: "
              + Streams.INPUT_HELP
              + " For several, OUT is a folder that mirrors them.")
  private List<Path> inputs;

  @Mixin private OutputOptions output;
  @Mixin private MethodOptions method;
  @Mixin private NoiseOptions noise;
  @Mixin private CropOption part;
  @Mixin private EncodingOptions encoding;
  @Mixin private BackendOptions hardware;
  @Mixin private ReportOptions reporting;

  @Option(
      names = "--trace",
      paramLabel = "FILE.csv",
      description =
          "Write each iteration's changes, residual and penalty. If OUT is a folder, so is this.")
  private @Nullable Path trace;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Take the Ith of N shares of the files. I counts from 0 to N-1.")
  private Shard shard = Shard.WHOLE;

  @Option(names = "--json", description = "Print one JSON object, with a record for each file.")
  private boolean json;

  @Mixin private ParameterOptions parameters;

  RestoreCommand(Messages messages, Streams streams) {
    this.messages = messages;
    this.streams = streams;
  }

  /** Reads and checks the command's own options. */
  abstract Restoration.Call prepare() throws IOException;

  /** Adds the command's own options to those that both have. */
  Options withOwn(Options shared) {
    return shared;
  }

  boolean estimatesNoise() {
    return true;
  }

  /** Returns how many times as wide and high as its input a result is. */
  int scale() {
    return 1;
  }

  /**
   * Returns the pictures that the command reads for every file. In a folder they are passed over.
   */
  List<Path> otherInputs() {
    return List.of();
  }

  /** Returns where the command's own files beside each picture go. */
  Map<Companion, Path> ownCompanions() {
    return Map.of();
  }

  @Override
  public Integer call() throws IOException {
    long start = System.nanoTime();
    messages.setQuiet(output.quiet());
    Restoration restoration =
        new Restoration(
            prepare(),
            noise.applyTo(
                withOwn(parameters.applyTo(part.applyTo(method.toOptions()))),
                !method.lacksSigma()),
            estimatesNoise() && method.lacksSigma() && !noise.givesNoise(),
            new Framing(part.crop(), scale()));
    Devices devices = hardware.devices();
    encoding.format().check();
    Destination destination = destination();
    reporting.check(destination);
    Plan plan = destination.plan(shard, messages::warning);
    if (destination instanceof FolderDestination) {
      plan = plan.without(otherInputs(), "it is the mask");
    }
    protectInputs(plan);
    clearLeftovers(plan, destination);
    List<Outcome> outcomes = new ArrayList<>();
    List<Plan.Transfer> pending = sortOut(plan, outcomes);
    Report report = reporting.open(destination, pending, output.name()).orElse(null);
    if (report == null && reporting.asked()) {
      messages.warning("nothing is left to restore, so no report is written");
    }
    Batch batch =
        new Batch(
            new FileSteps(
                restoration,
                encoding.format(),
                devices.threads(),
                destination,
                output.overwrite(),
                report,
                streams,
                messages),
            messages,
            pending);
    if (!pending.isEmpty()) {
      outcomes.addAll(batch.run(spec.name(), devices));
    }
    outcomes.sort(Comparator.comparing(Outcome::input));

    Summary summary =
        new Summary(
            outcomes, plan.passedOver(), shard, (System.nanoTime() - start) / 1e9, batch.load());
    if (json) {
      summary.printJson(spec);
    }
    if (report != null) {
      report.write(spec, summary, messages);
    }
    return destination instanceof FileDestination ? endFile(summary, batch) : endFolder(summary);
  }

  private Destination destination() throws IOException {
    if (json
        && (Streams.isStandard(output.file()) || (trace != null && Streams.isStandard(trace)))) {
      throw new IllegalArgumentException(
          "--json needs stdout to itself; name a file in place of -");
    }
    Map<Companion, Path> companions = new TreeMap<>(ownCompanions());
    if (trace != null) {
      companions.put(Companion.TRACE, trace);
    }
    if (inputs.size() == 1
        && !isFolder(inputs.get(0))
        && !isFolder(output.file())
        && !output.name().endsInSeparator()) {
      requireExtension();
      return new FileDestination(inputs.get(0), output.name(), companions);
    }
    FolderDestination folder =
        new FolderDestination(inputs, output.file(), encoding.format().extension(), companions);
    folder.check(output.name());
    return folder;
  }

  /** A mistyped folder, or a pattern with one match, leaves a folder's name as that of a file. */
  private void requireExtension() throws FileException {
    Path name = output.file().getFileName();
    if (encoding.format().extension() == null
        && !Streams.isStandard(output.file())
        && name != null
        && !name.toString().contains(".")) {
      throw Streams.isStandard(inputs.get(0)) || Files.exists(inputs.get(0))
          ? FileException.writing(
              output.file(),
              "unknown format; give it the extension "
                  + Format.WRITABLE
                  + ", or end it in / for a folder")
          : FileException.absent(inputs.get(0));
    }
  }

  /** Such an output exists, but is no result that a second run could skip. */
  private void protectInputs(Plan plan) {
    for (Plan.Transfer file : plan.transfers()) {
      if (isDone(file)
          && !Streams.isStandard(file.input())
          && Places.real(file.output()).equals(Places.real(file.input()))) {
        throw new IllegalArgumentException(
            file.input()
                + " is both input and output; choose another output, or add --overwrite to lose the original");
      }
    }
  }

  private static boolean isFolder(Path path) {
    return !Streams.isStandard(path) && Files.isDirectory(path);
  }

  private void clearLeftovers(Plan plan, Destination destination) {
    Leftovers.clear(
        plan.transfers().stream()
            .flatMap(
                file ->
                    Stream.concat(
                        Stream.of(file.output()), destination.companionsOf(file).values().stream()))
            .filter(file -> !Streams.isStandard(file) && file.getFileName() != null)
            .toList(),
        destination instanceof FolderDestination && shard.equals(Shard.WHOLE));
  }

  /** Returns the files to run, and adds the outcomes of the others to a list. */
  private List<Plan.Transfer> sortOut(Plan plan, List<Outcome> outcomes) {
    for (Plan.Remark refusal : plan.refused()) {
      messages.error(refusal.text());
      outcomes.add(Outcome.failed(refusal.input(), null, refusal.text()));
    }
    List<Plan.Transfer> pending = new ArrayList<>();
    for (Plan.Transfer file : plan.transfers()) {
      if (isDone(file)) {
        outcomes.add(Outcome.skipped(file));
      } else {
        pending.add(file);
      }
    }
    return pending;
  }

  /** An input that is missing is an error even so: its name may be mistyped. */
  private boolean isDone(Plan.Transfer file) {
    return !output.overwrite()
        && !Streams.isStandard(file.output())
        && Files.isRegularFile(file.output())
        && (Streams.isStandard(file.input()) || Files.exists(file.input()));
  }

  private int endFile(Summary summary, Batch batch) {
    if (summary.outcomes().isEmpty()) {
      messages.info(inputs.get(0) + " is left to another shard");
    } else if (summary.count(Outcome.Status.SKIPPED) > 0) {
      messages.warning(output.file() + " exists and is skipped; add --overwrite to replace it");
    }
    return batch.exitCode();
  }

  private int endFolder(Summary summary) {
    if (summary.outcomes().isEmpty() && shard.equals(Shard.WHOLE)) {
      messages.warning("the inputs hold no " + Format.READABLE + " file; check their names");
    }
    summary.advice().forEach(messages::warning);
    summary.doubts().ifPresent(messages::info);
    messages.info(summary.toText());
    Optional.ofNullable(summary.load()).map(DeviceLoad::describe).ifPresent(messages::info);
    return summary.count(Outcome.Status.FAILED) == 0 ? Failures.DONE : Failures.FAILED;
  }
}
