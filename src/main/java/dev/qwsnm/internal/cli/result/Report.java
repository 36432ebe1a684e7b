package dev.qwsnm.internal.cli.result;

import dev.qwsnm.Image;
import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.batch.file.Destination;
import dev.qwsnm.internal.batch.file.FileJob;
import dev.qwsnm.internal.batch.file.FolderDestination;
import dev.qwsnm.internal.batch.file.Gallery;
import dev.qwsnm.internal.batch.file.Notices;
import dev.qwsnm.internal.batch.file.Outcome;
import dev.qwsnm.internal.batch.file.Restoration;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.console.Version;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.report.Card;
import dev.qwsnm.internal.report.Page;
import dev.qwsnm.internal.report.Recording;
import dev.qwsnm.internal.report.Truth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Gathers what a run's page shows: a card for some of the files, and a row for each. */
public final class Report implements Gallery {
  private static final List<Outcome.Status> BY_URGENCY =
      List.of(Outcome.Status.FAILED, Outcome.Status.RESTORED, Outcome.Status.SKIPPED);

  private final Path page;
  private final boolean replace;
  private final @Nullable Truths truths;
  private final boolean gallery;
  private final Set<Plan.Transfer> shown = new HashSet<>();
  private final Map<Plan.Transfer, Card> cards = new ConcurrentHashMap<>();

  /** Picks the files to show, evenly spread over those that will run. */
  public Report(
      Path page,
      boolean replace,
      @Nullable Truths truths,
      Destination destination,
      List<Plan.Transfer> files) {
    this.page = page;
    this.replace = replace;
    this.truths = truths;
    gallery = destination instanceof FolderDestination;
    int count = Math.min(Page.MOST_CARDS, files.size());
    for (int i = 0; i < count; i++) {
      shown.add(files.get((int) ((long) i * files.size() / count)));
    }
  }

  @Override
  public boolean shows(Plan.Transfer file) {
    return shown.contains(file);
  }

  @Override
  public @Nullable Truth truthOf(
      Plan.Transfer file,
      Picture degraded,
      UnaryOperator<Picture> crop,
      Streams streams,
      Notices messages)
      throws IOException {
    return truths == null ? null : truths.of(file, degraded, crop, streams, messages);
  }

  @Override
  public void add(FileJob job, Picture input, Restoration.Result result, Recording recording)
      throws IOException {
    Plan.Transfer file = job.file();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Output", Streams.isStandard(file.output()) ? "stdout" : file.output().toString());
    facts.put("Device", result.device());
    facts.putAll(result.findings().facts());
    if (job.pages() > 1) {
      facts.put("Page", "1 of " + job.pages());
    }
    Image output = Images.finite(result.image());
    cards.put(
        file,
        new Card(
            job.name(),
            input.withColour(Images.finite(input.colour())),
            output,
            recording,
            result.findings().found(),
            facts,
            gallery ? Card.Size.IN_GALLERY : Card.Size.ALONE));
  }

  /** A lone file that failed has its error line, and no page. */
  public void write(CommandSpec command, Summary summary, Messages messages) throws IOException {
    List<Card> finished =
        summary.outcomes().stream()
            .filter(outcome -> outcome.status() == Outcome.Status.RESTORED)
            .map(
                outcome ->
                    cards.get(
                        new Plan.Transfer(
                            outcome.input(), Objects.requireNonNull(outcome.output()))))
            .filter(Objects::nonNull)
            .toList();
    if (!gallery && finished.isEmpty()) {
      return;
    }
    String sentence =
        gallery
            ? summary.toText() + ". " + finished.size() + " shown."
            : String.format(Locale.ROOT, "Restored in %.1f s.", summary.seconds());
    List<Page.Row> rows = gallery ? rows(summary) : List.of();
    OutputFiles.write(
        page,
        replace,
        new Page(command.qualifiedName(), sentence, settings(command), finished, rows)::writeTo);
    messages.info("wrote " + page);
  }

  private static List<Page.Row> rows(Summary summary) {
    Stream<Page.Row> pictures =
        summary.outcomes().stream()
            .sorted(Comparator.comparingInt(outcome -> BY_URGENCY.indexOf(outcome.status())))
            .map(
                outcome ->
                    new Page.Row(
                        outcome.input().toString(), outcome.status().word(), remark(outcome)));
    return Stream.concat(
            pictures,
            summary.passedOver().stream()
                .map(other -> new Page.Row(other.input().toString(), "passed over", other.text())))
        .toList();
  }

  private static String remark(Outcome outcome) {
    return outcome.status() == Outcome.Status.RESTORED
        ? String.format(
                Locale.ROOT, "%.1f s %s", outcome.seconds(), String.join("; ", outcome.warnings()))
            .strip()
        : Objects.requireNonNullElse(outcome.error(), "its output exists");
  }

  /** Returns the options that were given, over the defaults that shape a result most. */
  private static Map<String, String> settings(CommandSpec command) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("version", Version.number());
    settings.put("--preset", "balanced");
    settings.put("--sigma", "estimated");
    settings.put("--decomposition", "stacked");
    if (command.findOption("--boundary") != null) {
      settings.put("--boundary", "unknown");
      settings.put("--light", "auto");
    }
    command.commandLine().getParseResult().matchedOptions().stream()
        .filter(option -> !option.type().equals(boolean.class))
        .forEach(
            option ->
                settings.put(
                    option.longestName(), String.join(" ", option.originalStringValues())));
    return settings;
  }
}
