package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Deblurring with no options, of pictures that break the paper's model. */
@Command(
    name = "real-blur",
    description = "Deblurring of faulty pictures and of real camera shake.")
final class RealBlurBenchmark implements Callable<Integer> {
  private enum Part {
    FAULTS,
    SHAKE
  }

  private record Fault(String row, String file, String kernel) {}

  private static final List<Fault> FAULTS =
      List.of(
          new Fault("Defocus, saved as JPEG", "defocus.jpg", "disk:3"),
          new Fault("Three clipped lamps", "lamps.png", "disk:4"),
          new Fault("Blurred in linear light", "gamma.png", "disk:4"),
          new Fault("Hot pixels", "hot-blurred.png", "disk:3"),
          new Fault("Letterbox bars", "bars-blurred.png", "disk:3"),
          new Fault("disk:4, with that kernel", "radius4.png", "disk:4"),
          new Fault("disk:4, with --kernel disk", "radius4.png", "disk"),
          new Fault("disk:4, with --kernel disk:5", "radius4.png", "disk:5"),
          new Fault("A sharp picture with a wrong kernel", "sharp.png", "gaussian:1"),
          new Fault("A measured kernel on a background", "soft.png", "psf-pedestal.tif"),
          new Fault("A measured kernel stored around its corner", "soft.png", "psf-corner.tif"));

  @Parameters(description = "The folder that holds faults/ and shake/.")
  private Path data;

  @Option(names = "--only", split = ",", description = "Any of faults and shake.")
  private List<Part> parts = List.of(Part.values());

  private final Scores scores = new Scores(Manual.performance("Real blur"));

  @Override
  public Integer call() throws IOException {
    try (Restorer restorer = Restorer.open(Backend.CPU)) {
      if (parts.contains(Part.FAULTS)) {
        for (Fault fault : FAULTS) {
          fault(restorer, fault);
        }
      }
      if (parts.contains(Part.SHAKE)) {
        shake(restorer);
      }
    }
    return scores.exitCode();
  }

  private void check(String row, double before, double after, int warnings) {
    scores.check(row, "Before", Kind.PSNR, before);
    scores.check(row, "After", Kind.PSNR, after);
    scores.check(row, "Warnings", Kind.WARNINGS, warnings);
  }

  private void fault(Restorer restorer, Fault fault) throws IOException {
    Path folder = data.resolve("faults");
    Image input = PictureFiles.read(folder.resolve(fault.file)).colour();
    Image truth =
        PictureFiles.read(folder.resolve(fault.file.replaceFirst("\\..*", "-truth.png"))).colour();
    String kernel =
        fault.kernel.endsWith(".tif") ? folder.resolve(fault.kernel).toString() : fault.kernel;
    Restored result = Restored.deblurred(restorer, input, kernel, Options.defaults());
    check(
        fault.row,
        Quality.psnr(input, truth),
        result.psnr(truth),
        result.findings().warnings().size());
  }

  private void shake(Restorer restorer) throws IOException {
    Map<String, Image> pictures = DataSet.read(data.resolve("shake"));
    DoubleSummaryStatistics before = new DoubleSummaryStatistics();
    DoubleSummaryStatistics after = new DoubleSummaryStatistics();
    int warned = 0;
    for (String name :
        pictures.keySet().stream().filter(key -> key.endsWith("-blurred")).toList()) {
      Image blurred = Objects.requireNonNull(pictures.get(name));
      Image truth = Objects.requireNonNull(pictures.get(name.replace("blurred", "truth")));
      Path kernel = data.resolve("shake/kernel-" + name.split("-", -1)[1] + ".txt");
      Restored result =
          Restored.deblurred(restorer, blurred, kernel.toString(), Options.defaults());
      before.accept(Camera.alignedPsnr(blurred, truth, 5));
      after.accept(Camera.alignedPsnr(result.image(), truth, 5));
      warned += result.findings().warnings().size();
    }
    check(
        "Real camera shake with its measured kernels (Levin et al.), the mean",
        before.getAverage(),
        after.getAverage(),
        warned);
  }
}
