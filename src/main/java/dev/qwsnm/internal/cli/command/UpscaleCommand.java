package dev.qwsnm.internal.cli.command;

import dev.qwsnm.Kernel;
import dev.qwsnm.internal.batch.file.Restoration;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.option.KernelSpec;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code qwsnm upscale}. */
@Command(
    name = "upscale",
    description = "Enlarge pictures 2, 3 or 4 times, and remove noise.",
    customSynopsis = "qwsnm upscale IN... -o OUT --scale 2|3|4 [--kernel K] [OPTIONS]",
    footer = {
      "  qwsnm upscale small.jpg --scale 2 -o large.png",
      "  qwsnm upscale binned.tif --scale 2 --kernel box:2 -o fine.tif"
    })
public final class UpscaleCommand extends RestoreCommand {
  @Option(
      names = "--scale",
      required = true,
      paramLabel = "2|3|4",
      description = "The factor on width and height.")
  private int scale;

  @Option(
      names = "--kernel",
      paramLabel = "K",
      description =
          KernelSpec.HELP + " It is in the result's pixels. Default: a bicubic reduction.")
  private @Nullable String kernelSpec;

  public UpscaleCommand(Messages messages, Streams streams) {
    super(messages, streams);
  }

  @Override
  Restoration.Call prepare() throws IOException {
    if (scale < 2 || scale > 4) {
      throw new IllegalArgumentException("--scale must be 2, 3 or 4, not " + scale);
    }
    Kernel kernel = kernelSpec == null ? null : KernelSpec.parse(kernelSpec);
    return (restorer, image, options, monitor) ->
        restorer.upscale(image, scale, kernel, options, monitor);
  }

  @Override
  int scale() {
    return scale;
  }
}
