package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.NoiseLevel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What denoising loses by estimating the noise instead of being told. */
@Command(name = "noise", description = "Denoising with no options, against the true or best sigma.")
final class NoiseBenchmark implements Callable<Integer> {
  private static final Options DEFAULTS = Options.defaults();

  /** The search for the best fixed sigma climbs in steps of this ratio. */
  private static final double RUNG = 1.2;

  @Parameters(description = "The folder that holds set12/.")
  private Path data;

  private final Restorer restorer =
      Restorer.open(Backend.CPU, Runtime.getRuntime().availableProcessors());
  private final Scores scores = new Scores(Manual.performance("Without --sigma"));

  @Override
  public Integer call() throws IOException {
    try (restorer) {
      List<Image> set12 = List.copyOf(DataSet.read(data.resolve("set12")).values());
      for (int sigma : new int[] {5, 10, 25, 50}) {
        List<Image> noisy =
            set12.stream().map(clean -> Noise.add(clean, sigma, clean.width() + sigma)).toList();
        row("White noise of " + sigma, noisy, set12, psnr(noisy, set12, DEFAULTS.withSigma(sigma)));
      }

      List<Image> compressed = new ArrayList<>();
      for (Image clean : set12) {
        compressed.add(Camera.saved(Noise.add(clean, 15, 1), 80));
      }
      row("Noise of 15, then JPEG at 80", compressed, set12, bestFixed(compressed, set12));
      double[] kept =
          set12.stream()
              .mapToDouble(clean -> Quality.psnr(restorer.denoise(clean, DEFAULTS), clean))
              .sorted()
              .toArray();
      scores.check("Clean Set12", "Median", Kind.PSNR, kept[kept.length / 2]);
      scores.check("Clean Set12", "Least", Kind.PSNR, kept[0]);
    }
    return scores.exitCode();
  }

  private void row(String row, List<Image> noisy, List<Image> clean, double told) {
    double sigma =
        noisy.stream()
            .mapToDouble(image -> NoiseLevel.estimate(image).sigma())
            .average()
            .orElseThrow();
    double blind = psnr(noisy, clean, DEFAULTS);
    scores.check(row, "Estimate", Kind.SIGMA, sigma);
    scores.check(row, "No options", Kind.PSNR, blind);
    scores.check(row, "Told", Kind.PSNR, told);
    scores.checkLoss(row, "No options", "Told", told - blind);
  }

  private double psnr(List<Image> noisy, List<Image> clean, Options options) {
    return IntStream.range(0, noisy.size())
        .mapToDouble(
            i -> Quality.psnr(Quality.clip(restorer.denoise(noisy.get(i), options)), clean.get(i)))
        .average()
        .orElseThrow();
  }

  private double bestFixed(List<Image> noisy, List<Image> clean) {
    return Ladder.peak(sigma -> psnr(noisy, clean, DEFAULTS.withSigma(sigma)), 15, RUNG).score();
  }
}
