package dev.qwsnm.internal.cli;

import dev.qwsnm.Boundary;
import dev.qwsnm.Kernel;
import dev.qwsnm.KernelShape;
import dev.qwsnm.Light;
import dev.qwsnm.Options;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "deblur",
    description = "Undo a blur, and remove noise.",
    customSynopsis = "qwsnm deblur IN... -o OUT --kernel K [--sigma S] [OPTIONS]",
    footer = {
      "  qwsnm deblur blurred.png --kernel motion:20,60 -o sharp.png",
      "  qwsnm deblur defocused.jpg --kernel disk -o sharp.jpg",
      "  qwsnm deblur blurred.pfm --kernel psf.txt --sigma 15 --trace t.csv -o x.pfm",
      "  qwsnm deblur scans -o sharp --kernel disk:3 --format tif"
    })
final class DeblurCommand extends RestoreCommand {
  @Option(
      names = "--kernel",
      paramLabel = "K",
      required = true,
      description = KernelSpec.HELP + " disk, gaussian or motion without numbers has them fitted.")
  private String kernelSpec;

  @Option(
      names = "--boundary",
      paramLabel = "BOUNDARY",
      completionCandidates = Spellings.Boundaries.class,
      description =
          "What the blur met beyond the frame: ${COMPLETION-CANDIDATES}. Default: unknown.")
  private @Nullable Boundary boundary;

  @Option(
      names = "--light",
      paramLabel = "LIGHT",
      completionCandidates = Spellings.Lights.class,
      description =
          "What was blurred: linear light as in a lens, or the stored values. One of ${COMPLETION-CANDIDATES}. Default: auto.")
  private @Nullable Light light;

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
    Optional<KernelShape> shape = KernelSpec.toFit(kernelSpec);
    if (shape.isPresent()) {
      return (restorer, image, options, monitor) ->
          restorer.deblur(image, shape.get(), options, monitor);
    }
    Kernel kernel = KernelSpec.parse(kernelSpec);
    return (restorer, image, options, monitor) -> restorer.deblur(image, kernel, options, monitor);
  }

  @Override
  Options withOwn(Options shared) {
    Options options = MethodOptions.ifGiven(shared, Options::withBoundary, boundary);
    options = MethodOptions.ifGiven(options, Options::withLight, light);
    options = MethodOptions.ifGiven(options, Options::withRho, rho);
    return MethodOptions.ifGiven(options, Options::withMu, mu);
  }
}
