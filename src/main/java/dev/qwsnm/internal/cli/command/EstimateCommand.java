package dev.qwsnm.internal.cli.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.qwsnm.NoiseLevel;
import dev.qwsnm.internal.batch.Places;
import dev.qwsnm.internal.batch.file.Counts;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.console.Results;
import dev.qwsnm.internal.cli.result.NoiseFile;
import dev.qwsnm.internal.io.OpenFile;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.output.OutputFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code qwsnm estimate}. */
@Command(
    name = "estimate",
    description = "Print a picture's noise: its level and its model, on the 0-255 scale.",
    customSynopsis = "qwsnm estimate IN [--save-noise FILE.json] [--json]",
    footer = {"  qwsnm estimate photo.jpg", "  qwsnm estimate frame.tif --save-noise camera.json"})
public final class EstimateCommand implements Callable<Integer> {
  private final Messages messages;
  private final Streams streams;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "IN", description = "The picture: " + Streams.INPUT_HELP)
  private Path input;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--save-noise",
      paramLabel = "FILE.json",
      description = "Write the first page's model, for --noise.")
  private @Nullable Path saved;

  @Option(names = "--overwrite", description = "Replace that file if it exists.")
  private boolean overwrite;

  public EstimateCommand(Messages messages, Streams streams) {
    this.messages = messages;
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    if (saved != null) {
      OutputFiles.checkWritable(saved);
      if (Files.exists(saved) && (!overwrite || Places.real(saved).equals(Places.real(input)))) {
        throw FileException.writing(
            saved,
            "it exists and is left as it is; choose another name, or add --overwrite to replace a model");
      }
    }
    List<Level> levels = streams.open(input, true, EstimateCommand::levels);
    levels.stream()
        .flatMap(level -> level.noise.warnings().stream())
        .distinct()
        .forEach(messages::warning);
    if (saved != null) {
      OutputFiles.write(
          saved,
          overwrite,
          out -> out.write(Json.ofModel(levels.get(0).noise).getBytes(StandardCharsets.US_ASCII)));
    }
    Results.print(
        spec,
        json
            ? Json.of(input, levels)
            : levels.stream()
                .map(Level::describe)
                .collect(Collectors.joining(System.lineSeparator())));
    return Failures.DONE;
  }

  /** The noise of one page or band. */
  private record Level(NoiseLevel noise, Counts counts) {
    String describe() {
      return counts.describe(noise.sigma(), noise.toString());
    }
  }

  private static List<Level> levels(OpenFile file) throws IOException {
    List<Level> levels = new ArrayList<>();
    for (int page = 0; page < file.count(); page++) {
      for (Picture band : file.pages().read(page)) {
        levels.add(new Level(NoiseLevel.estimate(band.described()), new Counts(band.depth())));
      }
    }
    return levels;
  }

  /** Apart from the command, which every run reflects on, so that only --json loads Gson. */
  private static final class Json {
    static String ofModel(NoiseLevel level) {
      return Results.text(NoiseFile.toJson(level)) + "\n";
    }

    static String of(Path file, List<Level> levels) {
      JsonArray pages = new JsonArray();
      levels.forEach(level -> pages.add(with(level, new JsonObject())));
      JsonObject result = Results.newJson();
      result.addProperty("file", file.toString());
      with(levels.get(0), result).add("pages", pages);
      return Results.text(result);
    }

    private static JsonObject with(Level page, JsonObject json) {
      NoiseLevel level = page.noise;
      json.addProperty("sigma", level.sigma());
      json.addProperty("correlated", level.correlated());
      json.addProperty("impulses", level.impulses());
      json.add("model", NoiseFile.toJson(level));
      json.addProperty("sigma_counts", page.counts.of(level.sigma()));
      return json;
    }
  }
}
