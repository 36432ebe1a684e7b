package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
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
import picocli.CommandLine.Parameters;

/** Deblurring with no options, of pictures that break the paper's model. */
@Command(
    name = "real-blur",
    description = "Deblurring of faulty pictures and of real camera shake.")
final class RealBlurBenchmark implements Callable<Integer> {
  private static final double SHAKE_TARGET = 34.1;

  /** A target of 0 asks only for the warning. */
  private record Fault(String file, String truth, String kernel, double target, boolean warns) {}

  private static final List<Fault> FAULTS =
      List.of(
          new Fault("defocus.jpg", "defocus", "disk:3", 29, false),
          new Fault("lamps.png", "lamps", "disk:4", 24.4, false),
          new Fault("gamma.png", "gamma", "disk:4", 29.5, false),
          new Fault("hot-blurred.png", "hot-blurred", "disk:3", 30.4, false),
          new Fault("bars-blurred.png", "bars-blurred", "disk:3", 33, false),
          new Fault("radius4.png", "radius4", "disk:5", 22, true),
          new Fault("radius4.png", "radius4", "disk:4", 33, false),
          new Fault("radius4.png", "radius4", "disk", 32.5, false),
          new Fault("sharp.png", "sharp", "gaussian:1", 0, true),
          new Fault("soft.png", "soft", "psf-pedestal.tif", 30, true),
          new Fault("soft.png", "soft", "psf-corner.tif", 30, true));

  @Parameters(description = "The folder that holds faults/ and shake/.")
  private Path data;

  @Override
  public Integer call() throws IOException {
    boolean met = true;
    System.out.println(
        "| Picture | Kernel | Input | Result | Target | Warning |\n|---|---|---|---|---|---|");
    try (Restorer restorer = Restorer.open(Backend.CPU)) {
      for (Fault fault : FAULTS) {
        met &= report(restorer, fault);
      }
      met &= reportShake(restorer);
    }
    return met ? 0 : 1;
  }

  private boolean report(Restorer restorer, Fault fault) throws IOException {
    Path folder = data.resolve("faults");
    Image input = PictureFiles.read(folder.resolve(fault.file)).colour();
    Image truth = PictureFiles.read(folder.resolve(fault.truth + "-truth.png")).colour();
    String kernel =
        fault.kernel.endsWith(".tif") ? folder.resolve(fault.kernel).toString() : fault.kernel;
    Restored result = Restored.deblurred(restorer, input, kernel, Options.defaults());
    List<String> warnings = result.findings().warnings();
    boolean met = result.psnr(truth) >= fault.target && warnings.isEmpty() != fault.warns;
    System.out.printf(
        "| %s | %s | %.2f | %.2f | %s%s | %s |%n",
        fault.file,
        fault.kernel,
        Quality.psnr(input, truth),
        result.psnr(truth),
        fault.target,
        met ? "" : ", MISSED",
        String.join(". ", warnings));
    return met;
  }

  private boolean reportShake(Restorer restorer) throws IOException {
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
    boolean met = after.getAverage() >= SHAKE_TARGET && warned == 0;
    System.out.printf(
        "| shake, mean of %d | measured | %.2f | %.2f | %s%s | %d |%n",
        after.getCount(),
        before.getAverage(),
        after.getAverage(),
        SHAKE_TARGET,
        met ? "" : ", MISSED",
        warned);
    return met;
  }
}
