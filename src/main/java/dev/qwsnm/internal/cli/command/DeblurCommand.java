package dev.qwsnm.internal.cli.command;

import dev.qwsnm.Boundary;
import dev.qwsnm.Kernel;
import dev.qwsnm.KernelShape;
import dev.qwsnm.Light;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.batch.file.Companion;
import dev.qwsnm.internal.batch.file.Restoration;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.option.KernelSpec;
import dev.qwsnm.internal.cli.option.MethodOptions;
import dev.qwsnm.internal.cli.option.Spellings;
import dev.qwsnm.internal.io.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code qwsnm deblur}. */
@Command(
    name = "deblur",
    description = "Undo a blur, and remove noise.",
    customSynopsis = "qwsnm deblur IN... -o OUT [--kernel K] [--sigma S] [OPTIONS]",
    footer = {
      "  qwsnm deblur shaken.jpg -o sharp.jpg --save-kernel shake.txt",
      "  qwsnm deblur blurred.png --kernel motion:20,60 -o sharp.png",
      "  qwsnm deblur defocused.jpg --kernel disk -o sharp.jpg",
      "  qwsnm deblur blurred.pfm --kernel psf.txt --sigma 15 --trace t.csv -o x.pfm",
      "  qwsnm deblur scans -o sharp --kernel disk:3 --format tif"
    })
public final class DeblurCommand extends RestoreCommand {
  private static final String AUTO = "auto";

  @Option(
      names = "--kernel",
      paramLabel = "K",
      description =
          KernelSpec.HELP
              + " disk, gaussian or motion without numbers has them fitted. Default: auto, which finds it.")
  private String kernelSpec = AUTO;

  @Option(
      names = "--kernel-size",
      paramLabel = "N",
      description = "The longest side of a kernel that is found, in pixels. Default: 101.")
  private @Nullable Integer kernelSize;

  @Option(
      names = "--save-kernel",
      paramLabel = "FILE",
      description =
          "Write the kernel as text or as a picture, for --kernel. If OUT is a folder, so is this.")
  private @Nullable Path savedKernel;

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

  public DeblurCommand(Messages messages, Streams streams) {
    super(messages, streams);
  }

  @Override
  Restoration.Call prepare() throws IOException {
    if (kernelSpec.equals(AUTO) && !Files.isRegularFile(Path.of(AUTO))) {
      return Restorer::deblur;
    }
    if (kernelSize != null) {
      throw new IllegalArgumentException(
          "--kernel-size bounds a kernel that is found; drop it, or drop --kernel");
    }
    Optional<KernelShape> shape = KernelSpec.toFit(kernelSpec);
    if (shape.isPresent()) {
      return (restorer, image, options, monitor) ->
          restorer.deblur(image, shape.get(), options, monitor);
    }
    Kernel kernel = KernelSpec.parse(kernelSpec);
    return (restorer, image, options, monitor) -> restorer.deblur(image, kernel, options, monitor);
  }

  @Override
  Map<Companion, Path> ownCompanions() {
    if (savedKernel != null
        && (Streams.isStandard(savedKernel)
            || !Format.ofName(savedKernel).map(Format::isWritable).orElse(true))) {
      throw new IllegalArgumentException(
          "--save-kernel cannot write " + savedKernel + "; name a file such as kernel.txt");
    }
    return savedKernel == null ? Map.of() : Map.of(Companion.KERNEL, savedKernel);
  }

  @Override
  Options withOwn(Options shared) {
    Options options = MethodOptions.ifGiven(shared, Options::withBoundary, boundary);
    options = MethodOptions.ifGiven(options, Options::withLight, light);
    options = MethodOptions.ifGiven(options, Options::withKernelSize, kernelSize);
    options = MethodOptions.ifGiven(options, Options::withRho, rho);
    return MethodOptions.ifGiven(options, Options::withMu, mu);
  }
}
