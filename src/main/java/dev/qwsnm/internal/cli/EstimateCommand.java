package dev.qwsnm.internal.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.qwsnm.NoiseLevel;
import dev.qwsnm.internal.io.HiddenPixels;
import dev.qwsnm.internal.io.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "estimate",
    description = "Print a picture's noise level, on the 0-255 scale.",
    customSynopsis = "qwsnm estimate IN [--json]",
    footer = {"  qwsnm estimate photo.jpg", "  qwsnm estimate photo.jpg --json"})
final class EstimateCommand implements Callable<Integer> {
  private final Streams streams;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "IN", description = "The picture: " + Streams.INPUT_HELP)
  private Path input;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  EstimateCommand(Streams streams) {
    this.streams = streams;
  }

  static String describe(NoiseLevel noise) {
    return PageFindings.digits(noise.sigma())
        + (noise.correlated() ? " (correlated noise)" : " (white noise)");
  }

  @Override
  public Integer call() throws IOException {
    List<NoiseLevel> levels = new ArrayList<>();
    for (Picture page : streams.read(input, true).pages()) {
      HiddenPixels.blank(page);
      levels.add(NoiseLevel.estimate(page.colour()));
    }
    Results.print(
        spec,
        json
            ? Json.of(input, levels)
            : levels.stream()
                .map(EstimateCommand::describe)
                .collect(Collectors.joining(System.lineSeparator())));
    return Failures.DONE;
  }

  /** Apart from the command, which every run reflects on, so that only --json loads Gson. */
  private static final class Json {
    static String of(Path file, List<NoiseLevel> levels) {
      JsonArray pages = new JsonArray();
      levels.forEach(level -> pages.add(with(level, new JsonObject())));
      JsonObject result = Results.newJson();
      result.addProperty("file", file.toString());
      with(levels.get(0), result).add("pages", pages);
      return Results.text(result);
    }

    private static JsonObject with(NoiseLevel level, JsonObject json) {
      json.addProperty("sigma", level.sigma());
      json.addProperty("correlated", level.correlated());
      return json;
    }
  }
}
