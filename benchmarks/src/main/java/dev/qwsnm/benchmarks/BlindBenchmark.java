package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Monitor;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.cli.option.KernelSpec;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Deblurring with no kernel, against the run that is given the true one. */
@Command(
    name = "blind",
    description =
        "Deblurring without a kernel: real shake, made blurs, sharp pictures, and the time.")
final class BlindBenchmark implements Callable<Integer> {
  private static final int SIDE = 288;

  private enum Part {
    SHAKE,
    MADE,
    SHARP,
    TIME
  }

  @Parameters(description = "The folder that holds shake/, tuning/ and set27/.")
  private Path data;

  @Option(names = "--only", split = ",", description = "Any of shake, made, sharp and time.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--verbose", description = "Prints each case.")
  private boolean verbose;

  private final Scores scores = new Scores();

  /** PSNRs of the input, of the blind result, and of that with the true kernel. */
  private record Outcome(double input, double blind, double told) {}

  @Override
  public Integer call() throws IOException {
    for (Part part : parts) {
      switch (part) {
        case SHAKE -> shake();
        case MADE -> made();
        case SHARP -> sharp();
        case TIME -> time();
      }
    }
    return scores.exitCode();
  }

  private Outcome outcome(String name, Image blurred, Kernel kernel, Image truth) {
    try (Restorer restorer = Restorer.open(Backend.CPU, 1)) {
      Restored blind =
          Restored.of(monitor -> restorer.deblur(blurred, Options.defaults(), monitor));
      Outcome outcome =
          new Outcome(
              Camera.alignedPsnr(blurred, truth, 8),
              Camera.alignedPsnr(blind.image(), truth, 8),
              Camera.alignedPsnr(restorer.deblur(blurred, kernel, Options.defaults()), truth, 8));
      if (verbose) {
        System.out.printf(
            "%s: %.1f, %.1f, %.1f with %s%n",
            name,
            outcome.input,
            outcome.blind,
            outcome.told,
            blind.findings().kernel().orElseThrow());
      }
      return outcome;
    }
  }

  private static DoubleSummaryStatistics summary(
      List<Outcome> outcomes, ToDoubleFunction<Outcome> measure) {
    return outcomes.stream().mapToDouble(measure).summaryStatistics();
  }

  private void shake() throws IOException {
    Map<String, Image> pictures = DataSet.read(data.resolve("shake"));
    List<Supplier<Outcome>> cases = new ArrayList<>();
    for (String name :
        pictures.keySet().stream().filter(key -> key.endsWith("-blurred")).toList()) {
      Kernel kernel =
          KernelSpec.parse(
              data.resolve("shake/kernel-" + name.split("-", -1)[1] + ".txt").toString());
      cases.add(
          () ->
              outcome(
                  name,
                  Objects.requireNonNull(pictures.get(name)),
                  kernel,
                  Objects.requireNonNull(pictures.get(name.replace("blurred", "truth")))));
    }
    List<Outcome> outcomes = cases.parallelStream().map(Supplier::get).toList();
    scores.atLeast("Real shake, mean PSNR", summary(outcomes, Outcome::blind).getAverage(), 32.4);
    scores.atLeast(
        "  the least gain over the input", summary(outcomes, o -> o.blind - o.input).getMin(), 0);
    scores.atLeast(
        "  the share within twice the true kernel's squared error",
        summary(outcomes, o -> o.told - o.blind < 10 * Math.log10(2) ? 1 : 0).getAverage(),
        0.5);
  }

  private void made() throws IOException {
    List<Image> scenes = List.copyOf(DataSet.read(data.resolve("tuning")).values());
    for (int quality : new int[] {0, 90}) {
      List<Outcome> outcomes =
          IntStream.range(0, 12)
              .parallel()
              .mapToObj(i -> made(scenes.get((2 * i + quality / 90) % scenes.size()), i, quality))
              .toList();
      String file = quality == 0 ? "PNG" : "JPEG " + quality;
      scores.atMost(
          "Made blurs as " + file + ", dB behind the true kernel",
          summary(outcomes, o -> o.told - o.blind).getAverage(),
          quality == 0 ? 2.7 : 1.95);
      scores.atLeast(
          "  the least gain over the input",
          summary(outcomes, o -> o.blind - o.input).getMin(),
          quality == 0 ? -0.8 : 0);
    }
  }

  private Outcome made(Image photograph, int number, int quality) {
    Kernel kernel =
        switch (number % 4) {
          case 0 -> Kernel.disk(2.5 + number / 3.0);
          case 1 -> Kernel.motion(8 + 1.5 * number, 37 * number);
          default -> Camera.shake(11 + 2 * number, number + quality);
        };
    Image scene = Crops.centre(photograph, SIDE + 2 * Camera.MARGIN, SIDE + 2 * Camera.MARGIN);
    try (Restorer restorer = Restorer.open(Backend.CPU, 1)) {
      Image blurred =
          Camera.saved(
              Noise.add(Camera.withoutMargin(restorer.blur(scene, kernel)), 1 + number % 3, number),
              quality);
      return outcome(kernel + " at " + quality, blurred, kernel, Camera.withoutMargin(scene));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void sharp() throws IOException {
    double least =
        DataSet.read(data.resolve("set27")).values().parallelStream()
            .mapToDouble(
                image -> {
                  try (Restorer restorer = Restorer.open(Backend.CPU, 1)) {
                    return Quality.psnr(restorer.deblur(image, Options.defaults()), image);
                  }
                })
            .min()
            .orElseThrow();
    scores.atLeast("Sharp Set27 against itself, the least PSNR", least, 35);
  }

  private void time() throws IOException {
    try (Restorer restorer = Restorer.open(Backend.CPU)) {
      Image blurred =
          Camera.saved(
              Contender.DEBLUR.degrade(
                  restorer, DataSet.mosaic(data.resolve("set27"), 2000, 2000), 1),
              0);
      Raster repeated =
          new Raster(Internals.ACCESS.shapeOf(blurred), blurred.samples())
              .copy(new Region(0, 0, 6000, 4000), 1);
      double unit = SpeedBenchmark.unit(blurred);
      for (Image picture : List.of(blurred, Image.wrap(6000, 4000, 3, repeated.samples()))) {
        long start = System.nanoTime();
        restorer.findBlur(picture, Options.defaults(), Monitor.none());
        scores.atMost(
            "The estimate at a width of " + picture.width() + ", in T",
            (System.nanoTime() - start) / 1e9 / unit,
            picture.width() == 2000 ? 1.3 : 2);
      }
    }
  }
}
