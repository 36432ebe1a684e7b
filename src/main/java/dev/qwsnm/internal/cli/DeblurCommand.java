package dev.qwsnm.internal.cli;

import dev.qwsnm.Boundary;
import dev.qwsnm.Kernel;
import dev.qwsnm.Options;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "deblur",
    description = "Undo a known blur, and remove noise.",
    customSynopsis = "qwsnm deblur IN... -o OUT --kernel K [--sigma S] [OPTIONS]",
    footer = {
      "  qwsnm deblur blurred.png --kernel motion:20,60 -o sharp.png",
      "  qwsnm deblur blurred.pfm --kernel psf.txt --sigma 15 --trace t.csv -o x.pfm",
      "  qwsnm deblur scans -o sharp --kernel disk:3 --format tif"
    })
final class DeblurCommand extends RestoreCommand {
  @Option(names = "--kernel", paramLabel = "K", required = true, description = KernelSpec.HELP)
  private String kernelSpec;

  @Option(
      names = "--boundary",
      paramLabel = "BOUNDARY",
      completionCandidates = Spellings.Boundaries.class,
      description =
          "What the blur met beyond the frame: ${COMPLETION-CANDIDATES}. Default: unknown.")
  private @Nullable Boundary boundary;

  @Option(
      names = "--rho",
      paramLabel = "R",
      description = "The first penalty over the data weight, beta/lambda.")
  private @Nullable Double rho;

  @Option(
      names = "--mu",
      paramLabel = "M",
      description = "The penalty's growth per iteration; 1 keeps it fixed.")
  private @Nullable Double mu;

  DeblurCommand(Messages messages, Streams streams) {
    super(messages, streams);
  }

  @Override
  Restoration.Call prepare() throws IOException {
    Kernel kernel = KernelSpec.parse(kernelSpec);
    return (restorer, image, options, monitor) -> restorer.deblur(image, kernel, options, monitor);
  }

  @Override
  Options withOwn(Options shared) {
    Options options = MethodOptions.ifGiven(shared, Options::withBoundary, boundary);
    options = MethodOptions.ifGiven(options, Options::withRho, rho);
    return MethodOptions.ifGiven(options, Options::withMu, mu);
  }
}
