package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Monitor;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Denoising with no options, of noise that is not white or not even. */
@Command(
    name = "real-noise",
    description = "Denoising of microscope frames, camera JPEGs, photon noise and faulty pictures.")
final class RealNoiseBenchmark implements Callable<Integer> {
  private enum Part {
    CONFOCAL,
    POLYU,
    CAMERA,
    FAULTS,
    PHOTONS,
    TIME
  }

  @Parameters(description = "The folder that holds confocal/, polyu/, camera/, faults/ and set12/.")
  private Path data;

  @Option(
      names = "--only",
      split = ",",
      description = "Any of confocal, polyu, camera, faults, photons and time.")
  private List<Part> parts = List.of(Part.values());

  private final Restorer restorer = Restorer.open(Backend.CPU);
  private final Scores scores = new Scores(Manual.performance("Without --sigma"));

  @Override
  public Integer call() throws IOException {
    try (restorer) {
      for (Part part : parts) {
        switch (part) {
          case CONFOCAL -> {
            pairs("A confocal microscope frame of cells", "confocal", "BPAE");
            pairs("A confocal microscope frame of a fish", "confocal", "fish");
          }
          case POLYU -> pairs("PolyU's camera JPEGs, the mean", "polyu", "");
          case CAMERA -> pairs("Nam's camera crops, the mean", "camera", "");
          case FAULTS -> faults();
          case PHOTONS -> {
            List<Image> set12 = List.copyOf(DataSet.read(data.resolve("set12")).values());
            IntStream.of(10, 30, 120).forEach(peak -> photons(set12, peak));
          }
          case TIME -> analysis();
        }
      }
    }
    return scores.exitCode();
  }

  private void faults() throws IOException {
    fault("Soft noise, saved as JPEG", "camera.jpg");
    fault("Noise beside a quiet margin", "margin.png");
    fault("Faint photon noise in a 16-bit file", "cell.tif");
    fault("Salt-and-pepper noise", "impulses.png");
    fault("A halftone", "halftone.png");
    fault("Text with no noise", "text.png");
  }

  private void check(String row, double before, double after) {
    scores.check(row, "Before", Kind.PSNR, before);
    scores.check(row, "After", Kind.PSNR, after);
  }

  private double psnr(Image noisy, Image truth) {
    return Quality.psnr(Quality.clip(restorer.denoise(noisy, Options.defaults())), truth);
  }

  private void pairs(String row, String folder, String prefix) throws IOException {
    DoubleSummaryStatistics before = new DoubleSummaryStatistics();
    DoubleSummaryStatistics after = new DoubleSummaryStatistics();
    try (Stream<Path> files = Files.list(data.resolve(folder))) {
      for (Path file :
          files
              .filter(path -> path.getFileName().toString().matches(prefix + ".*_real\\..*"))
              .toList()) {
        Image noisy = DataSet.image(file);
        Image truth =
            DataSet.image(
                file.resolveSibling(file.getFileName().toString().replace("_real", "_mean")));
        before.accept(Quality.psnr(noisy, truth));
        after.accept(psnr(noisy, truth));
      }
    }
    check(row, before.getAverage(), after.getAverage());
  }

  private void fault(String row, String name) throws IOException {
    Path folder = data.resolve("faults");
    Image noisy = DataSet.image(folder.resolve(name));
    Image truth =
        DataSet.image(folder.resolve(name.replace(".jpg", ".png").replace(".", "-truth.")));
    check(row, Quality.psnr(noisy, truth), psnr(noisy, truth));
  }

  private void photons(List<Image> images, int peak) {
    DoubleSummaryStatistics blind = new DoubleSummaryStatistics();
    DoubleSummaryStatistics told = new DoubleSummaryStatistics();
    DoubleSummaryStatistics drift = new DoubleSummaryStatistics();
    Random random = new Random(peak);
    for (Image clean : images) {
      Image noisy = Camera.mapped(clean, value -> (double) poisson(peak * value, random) / peak);
      Image result = restorer.denoise(noisy, Options.defaults());
      blind.accept(Quality.psnr(Quality.clip(result), clean));
      drift.accept(100 * Math.abs(mean(result) / mean(clean) - 1));
      told.accept(Quality.psnr(Quality.clip(byAnscombe(noisy, peak)), clean));
    }
    String row = "Photons at a peak of " + peak;
    scores.check(row, "No options", Kind.PSNR, blind.getAverage());
    scores.check(row, "Anscombe", Kind.PSNR, told.getAverage());
    scores.checkLoss(row, "No options", "Anscombe", told.getAverage() - blind.getAverage());
    scores.check(row, "Largest change of a mean, %", Kind.DRIFT, drift.getMax());
  }

  /** The inverse is Mäkitalo and Foi's closed form of the exact unbiased one (2011). */
  private Image byAnscombe(Image noisy, int peak) {
    double top = 2 * Math.sqrt(peak + 0.375);
    Image even =
        restorer.denoise(
            Camera.mapped(noisy, value -> 2 * Math.sqrt(peak * value + 0.375) / top),
            Options.defaults().withSigma(255 / top));
    return Camera.mapped(
        even,
        value -> {
          double d = Math.max(Math.sqrt(1.5), top * value);
          return (d * d / 4
                  + Math.sqrt(1.5) * (0.25 / d + 0.625 / (d * d * d))
                  - 1.375 / (d * d)
                  - 0.125)
              / peak;
        });
  }

  private static int poisson(double mean, Random random) {
    int count = 0;
    for (double time = -Math.log(random.nextDouble());
        time < mean;
        time -= Math.log(random.nextDouble())) {
      count++;
    }
    return count;
  }

  private static double mean(Image image) {
    return IntStream.range(0, image.samples().length)
        .mapToDouble(i -> image.samples()[i])
        .average()
        .orElseThrow();
  }

  /** The analysis ends when the findings are told. */
  private void analysis() throws IOException {
    Image noisy =
        Camera.saved(Noise.add(DataSet.mosaic(data.resolve("set27"), 2000, 2000), 10, 1), 90);
    long[] told = new long[1];
    long start = System.nanoTime();
    restorer.denoise(
        noisy, Options.defaults(), Monitor.none().onFindings(found -> told[0] = System.nanoTime()));
    scores.check(
        "The analysis of 4 megapixels",
        "Time, % of the rest",
        Kind.TIME,
        100.0 * (told[0] - start) / (System.nanoTime() - told[0]));
  }
}
