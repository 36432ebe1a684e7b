package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.NoiseLevel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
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
  private boolean allMet = true;

  @Override
  public Integer call() throws IOException {
    try (restorer) {
      System.out.println(
          "| Input | Estimate | No options | Told | Allowed loss |\n|---|---|---|---|---|");
      List<Image> set12 = List.copyOf(DataSet.read(data.resolve("set12")).values());
      for (int sigma : new int[] {5, 10, 25, 50}) {
        List<Image> noisy =
            set12.stream().map(clean -> Noise.add(clean, sigma, clean.width() + sigma)).toList();
        row(
            "Set12, white noise of " + sigma,
            noisy,
            set12,
            psnr(noisy, set12, DEFAULTS.withSigma(sigma)),
            // Two pictures have a grain of their own, which counts as noise beside so little.
            sigma == 5 ? 0.3 : 0.1);
      }

      List<Image> compressed = new ArrayList<>();
      for (Image clean : set12) {
        compressed.add(Camera.saved(Noise.add(clean, 15, 1), 80));
      }
      row(
          "Set12, noise of 15, then JPEG at 80",
          compressed,
          set12,
          bestFixed(compressed, set12),
          Double.NaN);
      double[] kept =
          set12.stream()
              .mapToDouble(clean -> Quality.psnr(restorer.denoise(clean, DEFAULTS), clean))
              .sorted()
              .toArray();
      System.out.printf(
          "%nClean Set12 against itself: median %.1f dB, least %.1f dB%n",
          kept[kept.length / 2], kept[0]);
      allMet &= kept[kept.length / 2] >= 50;
    }
    return allMet ? 0 : 1;
  }

  /** An allowed loss of NaN only reports. */
  private void row(
      String label, List<Image> noisy, List<Image> clean, double told, double allowed) {
    double sigma =
        noisy.stream()
            .mapToDouble(image -> NoiseLevel.estimate(image).sigma())
            .average()
            .orElseThrow();
    double blind = psnr(noisy, clean, DEFAULTS);
    boolean met = Double.isNaN(allowed) || blind >= told - allowed;
    allMet &= met;
    String verdict = Double.isNaN(allowed) ? "" : allowed + (met ? ", met" : ", MISSED");
    System.out.printf("| %s | %.1f | %.2f | %.2f | %s |%n", label, sigma, blind, told, verdict);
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
