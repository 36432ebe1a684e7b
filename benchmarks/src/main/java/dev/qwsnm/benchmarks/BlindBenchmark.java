package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Findings;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Monitor;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.cli.option.KernelSpec;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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
    SAMPLE,
    SHARP,
    TIME
  }

  @Parameters(description = "The folder that holds shake/, tuning/ and set27/.")
  private Path data;

  @Option(
      names = "--only",
      split = ",",
      description = "Any of shake, made, sample, sharp and time.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--verbose", description = "Prints each case.")
  private boolean verbose;

  private final Scores scores = new Scores(Manual.performance("Without --kernel"));

  /** PSNRs of the input, of the blind result, and of that with the true kernel. */
  private record Outcome(double input, double blind, double told) {}

  @Override
  public Integer call() throws IOException {
    for (Part part : parts) {
      switch (part) {
        case SHAKE -> shake();
        case MADE -> made();
        case SAMPLE -> sample();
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
            blind.findings().kernel().orElseThrow()
                + " in "
                + blind.findings().light()
                + " light "
                + blind.findings().warnings());
      }
      return outcome;
    }
  }

  private static DoubleSummaryStatistics summary(
      List<Outcome> outcomes, ToDoubleFunction<Outcome> measure) {
    return outcomes.stream().mapToDouble(measure).summaryStatistics();
  }

  private void shake() throws IOException {
    List<String> names =
        DataSet.read(data.resolve("shake")).keySet().stream()
            .filter(name -> name.endsWith("-blurred"))
            .toList();
    check("Real camera shake (Levin et al.)", names.parallelStream().map(this::shaken).toList());
  }

  private Outcome shaken(String name) {
    Path folder = data.resolve("shake");
    try {
      return outcome(
          name,
          DataSet.image(folder.resolve(name + ".png")),
          KernelSpec.parse(folder.resolve("kernel-" + name.split("-", -1)[1] + ".txt").toString()),
          DataSet.image(folder.resolve(name.replace("blurred", "truth") + ".png")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Few enough cases for CI, with every kind of kernel that the search can end on. */
  private void sample() throws IOException {
    List<Image> scenes = List.copyOf(DataSet.read(data.resolve("tuning")).values());
    List<Supplier<Outcome>> cases =
        List.of(
            () -> shaken("1-1-blurred"),
            () -> made(scenes, 0, 0),
            () -> shaken("2-5-blurred"),
            () -> made(scenes, 1, 90));
    check(
        "A sample: two shakes, a disk and a line",
        cases.parallelStream().map(Supplier::get).toList());
  }

  private void check(String row, List<Outcome> outcomes) {
    scores.check(row, "Mean", Kind.BLIND_PSNR, summary(outcomes, Outcome::blind).getAverage());
    scores.check(
        row,
        "Behind the true kernel",
        Kind.BLIND_LOSS,
        summary(outcomes, o -> o.told - o.blind).getAverage());
    scores.check(
        row, "Least gain", Kind.BLIND_GAIN, summary(outcomes, o -> o.blind - o.input).getMin());
    scores.check(
        row,
        "Close cases",
        Kind.SUCCESSES,
        summary(outcomes, o -> o.told - o.blind < 10 * Math.log10(2) ? 1 : 0).getSum());
  }

  private void made() throws IOException {
    List<Image> scenes = List.copyOf(DataSet.read(data.resolve("tuning")).values());
    for (int quality : new int[] {0, 90}) {
      List<Outcome> outcomes =
          IntStream.range(0, 12).parallel().mapToObj(i -> made(scenes, i, quality)).toList();
      check("Made blurs as " + (quality == 0 ? "PNG" : "JPEG " + quality), outcomes);
    }
  }

  private Outcome made(List<Image> scenes, int number, int quality) {
    Image photograph = scenes.get((2 * number + quality / 90) % scenes.size());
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
                    Image result = restorer.deblur(image, Options.defaults());
                    Findings found = result.findings().orElseThrow();
                    if (verbose) {
                      System.out.printf(
                          "%s, fit %.2f %s%n",
                          found.kernel().orElseThrow(),
                          found.fit().orElseThrow(),
                          found.warnings());
                    }
                    return Quality.psnr(result, image);
                  }
                })
            .min()
            .orElseThrow();
    scores.check("Sharp Set27 against itself, the least PSNR", "Result", Kind.PSNR, least);
  }

  private void time() throws IOException {
    try (Restorer restorer = Restorer.open(Backend.CPU)) {
      Image blurred =
          Camera.saved(
              Contender.DEBLUR.degrade(
                  restorer, DataSet.mosaic(data.resolve("set27"), 2000, 2000), 1),
              0);
      Raster repeated = Images.raster(blurred).copy(new Region(0, 0, 6000, 4000), 1);
      double unit = SpeedBenchmark.unit(blurred);
      for (Image picture : List.of(blurred, Image.wrap(6000, 4000, 3, repeated.samples()))) {
        long start = System.nanoTime();
        restorer.findBlur(picture, Options.defaults(), Monitor.none());
        scores.check(
            "The search at "
                + picture.width() * picture.height() / 1_000_000
                + " megapixels, in memory",
            "Result",
            picture.width() == blurred.width() ? Kind.SEARCH_TIME : Kind.TIME,
            (System.nanoTime() - start) / 1e9 / unit);
      }
    }
  }
}
