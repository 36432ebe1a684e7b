package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Monitor;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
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
import picocli.CommandLine.Parameters;

/** Denoising with no options, of noise that is not white or not even. */
@Command(
    name = "real-noise",
    description = "Denoising of microscope frames, camera JPEGs, photon noise and faulty pictures.")
final class RealNoiseBenchmark implements Callable<Integer> {
  @Parameters(description = "The folder that holds confocal/, polyu/, camera/, faults/ and set12/.")
  private Path data;

  private final Restorer restorer = Restorer.open(Backend.CPU);
  private final Scores scores = new Scores();

  @Override
  public Integer call() throws IOException {
    try (restorer) {
      pairs("confocal", "BPAE", 34);
      pairs("confocal", "fish", 30.8);
      pairs("polyu", "", 39.1);
      pairs("camera", "", 38.6);
      fault("camera.jpg", 36);
      fault("margin.png", 35);
      // An RMS of 4.5 counts.
      fault("cell.tif", 20 * Math.log10(65535 / 4.5));
      fault("impulses.png", 38);
      fault("halftone.png", 36.1);
      fault("text.png", Double.POSITIVE_INFINITY);
      List<Image> set12 = List.copyOf(DataSet.read(data.resolve("set12")).values());
      IntStream.of(10, 30, 120).forEach(peak -> photons(set12, peak));
      analysis();
    }
    return scores.exitCode();
  }

  private double psnr(Image noisy, Image truth) {
    return Quality.psnr(Quality.clip(restorer.denoise(noisy, Options.defaults())), truth);
  }

  private void pairs(String folder, String prefix, double target) throws IOException {
    DoubleSummaryStatistics after = new DoubleSummaryStatistics();
    try (Stream<Path> files = Files.list(data.resolve(folder))) {
      for (Path file :
          files
              .filter(path -> path.getFileName().toString().matches(prefix + ".*_real\\..*"))
              .toList()) {
        after.accept(
            psnr(
                DataSet.image(file),
                DataSet.image(
                    file.resolveSibling(file.getFileName().toString().replace("_real", "_mean")))));
      }
    }
    scores.atLeast(folder + " " + prefix, after.getAverage(), target);
  }

  private void fault(String name, double target) throws IOException {
    Path folder = data.resolve("faults");
    scores.atLeast(
        name,
        psnr(
            DataSet.image(folder.resolve(name)),
            DataSet.image(folder.resolve(name.replace(".jpg", ".png").replace(".", "-truth.")))),
        target);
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
    scores.atLeast(
        "Set12, photons at a peak of "
            + peak
            + ", against Anscombe's "
            + String.format("%.2f", told.getAverage()),
        blind.getAverage(),
        told.getAverage() - 0.33);
    scores.atMost("  the largest change of a mean, %", drift.getMax(), 0.5);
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
    scores.atMost(
        "The analysis over the rest, on 4 megapixels",
        (double) (told[0] - start) / (System.nanoTime() - told[0]),
        0.1);
  }
}
