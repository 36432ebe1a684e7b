package dev.qwsnm.internal.cli.command;

import dev.qwsnm.Boundary;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.KernelShape;
import dev.qwsnm.Light;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.batch.file.Companion;
import dev.qwsnm.internal.batch.file.Restoration;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.option.CropOption;
import dev.qwsnm.internal.cli.option.KernelSpec;
import dev.qwsnm.internal.cli.option.MaskFile;
import dev.qwsnm.internal.cli.option.MethodOptions;
import dev.qwsnm.internal.cli.option.Spellings;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.model.Crop;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
      "  qwsnm deblur night.jpg --kernel trail:410,85 -o sharp.jpg",
      "  qwsnm deblur blurred.pfm --kernel psf.txt --sigma 15 --trace t.csv -o x.pfm",
      "  qwsnm deblur scans -o sharp --kernel disk:3 --format tif"
    })
public final class DeblurCommand extends RestoreCommand {
  private static final String AUTO = "auto";
  private static final Pattern TRAIL = Pattern.compile("trail(?::(?<place>.*))?");
  private static final Pattern PLACE = Pattern.compile("\\s*(\\d{1,9})\\s*,\\s*(\\d{1,9})\\s*");

  private final Streams streams;

  @Option(
      names = "--kernel",
      paramLabel = "K",
      description =
          KernelSpec.HELP
              + " disk, gaussian or motion without numbers has them fitted. trail or trail:X,Y reads it from the trail of a light. Default: auto, which finds it.")
  private String kernelSpec = AUTO;

  @Option(
      names = "--kernel-size",
      paramLabel = "N",
      description = "The longest side of a kernel that is found, in pixels. Default: 101.")
  private @Nullable Integer kernelSize;

  @Option(
      names = "--region",
      paramLabel = "WxH+X+Y",
      description = "The part that the kernel is read from. X and Y count from the top left.")
  private @Nullable String region;

  @Option(
      names = "--mask",
      paramLabel = "MASK",
      description =
          "A picture of the same size, which is white where the result is to change. Its edge is softened.")
  private @Nullable Path maskFile;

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
    this.streams = streams;
  }

  @Override
  Restoration.Call prepare() throws IOException {
    Restoration.Call call = withKernel();
    if (maskFile == null) {
      return call;
    }
    Image mask = MaskFile.read(maskFile, streams);
    return (restorer, image, options, monitor) ->
        call.run(restorer, image, options.withMask(mask), monitor);
  }

  @Override
  List<Path> otherInputs() {
    return Stream.ofNullable(maskFile).toList();
  }

  /** A file of such a name comes first. Unlike Path, File takes a name with a colon on Windows. */
  private boolean isToBeFound() {
    return (kernelSpec.equals(AUTO) || TRAIL.matcher(kernelSpec).matches())
        && !new File(kernelSpec).isFile();
  }

  private Options withTrail(Options options) {
    Matcher trail = TRAIL.matcher(kernelSpec);
    if (!isToBeFound() || !trail.matches()) {
      return options;
    }
    if (trail.group("place") == null) {
      return options.withTrail();
    }
    Matcher place = PLACE.matcher(trail.group("place"));
    if (!place.matches()) {
      throw new IllegalArgumentException(
          "bad kernel '"
              + kernelSpec
              + "': name a pixel on the trail from the top left, as in trail:120,80");
    }
    return options.withTrail(Integer.parseInt(place.group(1)), Integer.parseInt(place.group(2)));
  }

  private Restoration.Call withKernel() throws IOException {
    if (isToBeFound()) {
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
    Options options = MethodOptions.ifGiven(withTrail(shared), Options::withBoundary, boundary);
    if (region != null) {
      Crop part = CropOption.parse(region, "region");
      options = options.withRegion(part.left(), part.top(), part.width(), part.height());
    }
    options = MethodOptions.ifGiven(options, Options::withLight, light);
    options = MethodOptions.ifGiven(options, Options::withKernelSize, kernelSize);
    options = MethodOptions.ifGiven(options, Options::withRho, rho);
    return MethodOptions.ifGiven(options, Options::withMu, mu);
  }
}
