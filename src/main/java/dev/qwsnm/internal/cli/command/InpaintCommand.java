package dev.qwsnm.internal.cli.command;

import dev.qwsnm.Image;
import dev.qwsnm.internal.batch.file.Restoration;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.option.MaskFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code qwsnm inpaint}. */
@Command(
    name = "inpaint",
    description =
        "Fill scratches, dust, captions and missing pixels. With --sigma the rest is denoised too.",
    customSynopsis = "qwsnm inpaint IN... -o OUT --mask MASK [--sigma S] [OPTIONS]",
    footer = {
      "  qwsnm inpaint scan.png --mask scratches.png -o mended.png",
      "  qwsnm inpaint frames --mask dust.png --sigma 5 -o mended"
    })
public final class InpaintCommand extends RestoreCommand {
  private final Streams streams;

  @Option(
      names = "--mask",
      paramLabel = "MASK",
      description =
          "A picture of the same size, in which white is missing. Default: the no-data pixels.")
  private @Nullable Path maskFile;

  public InpaintCommand(Messages messages, Streams streams) {
    super(messages, streams);
    this.streams = streams;
  }

  @Override
  Restoration.Call prepare() throws IOException {
    Image mask = maskFile == null ? null : MaskFile.read(maskFile, streams);
    return (restorer, image, options, monitor) -> restorer.inpaint(image, mask, options, monitor);
  }

  @Override
  boolean estimatesNoise() {
    return false;
  }

  @Override
  List<Path> otherInputs() {
    return Stream.ofNullable(maskFile).toList();
  }
}
