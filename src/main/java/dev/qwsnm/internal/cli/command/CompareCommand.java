package dev.qwsnm.internal.cli.command;

import dev.qwsnm.Image;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.console.Results;
import dev.qwsnm.internal.cli.result.Comparison;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code qwsnm compare}. */
@Command(
    name = "compare",
    description = "Print the PSNR and SSIM of two pictures.",
    customSynopsis = "qwsnm compare A B [--clip] [--json]",
    footer = {
      "  qwsnm compare clean.png restored.png",
      "  qwsnm compare clean.png restored.pfm --clip --json"
    })
public final class CompareCommand implements Callable<Integer> {
  private final Messages messages;
  private final Streams streams;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "A", description = "A picture: " + Streams.INPUT_HELP)
  private Path first;

  @Parameters(index = "1", paramLabel = "B", description = "Another of the same size.")
  private Path second;

  @Option(names = "--clip", description = "Limit float samples to 0..1 first.")
  private boolean clip;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  public CompareCommand(Messages messages, Streams streams) {
    this.streams = streams;
    this.messages = messages;
  }

  @Override
  public Integer call() throws IOException {
    Image a = read(first);
    Image b = read(second);
    Comparison comparison;
    try {
      comparison = Comparison.of(a, b);
    } catch (IllegalArgumentException e) { // The files are at fault here, not the usage.
      messages.error(first + " and " + second + ": " + e.getMessage());
      return Failures.FAILED;
    }
    Results.print(spec, json ? comparison.toJson(first, second) : comparison.toText());
    return Failures.DONE;
  }

  private Image read(Path file) throws IOException {
    Image image =
        streams.open(
            file,
            true,
            open -> {
              List<Picture> bands = open.pages().read(0);
              if (open.count() > 1 || bands.size() > 1) {
                messages.warning(
                    file
                        + ": only the first of its "
                        + (open.count() > 1 ? open.count() + " pages" : "bands")
                        + " is compared");
              }
              return bands.get(0).colour();
            });
    return clip ? Quality.clip(image) : image;
  }
}
