package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Manual.Figure;
import dev.qwsnm.benchmarks.Published.Score;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Restores the paper's test sets, and holds the results against the manual and the paper. */
@Command(name = "quality", description = "PSNR and SSIM beside the paper's; exits 1 on a miss.")
final class QualityBenchmark implements Callable<Integer> {
  /** The recipes of which the manual promises how they stand to the paper. */
  private static final Set<String> PROMISED = Set.of("paper", "balanced", "best");

  @Parameters(index = "0", description = "The folder that holds set12/ and set27/.")
  private Path data;

  @Parameters(index = "1", description = "The paper's tables, as tab-separated text.")
  private Path table;

  @Option(
      names = "--only",
      description = "Runs the rows that match this, as in 'fast, denoise, sigma 25, set12'.")
  private Pattern only = Pattern.compile("");

  @Option(names = "--backend", description = "auto, cuda, cpu or reference.")
  private Backend backend = Backend.CPU;

  private final Manual manual = Manual.performance("Quality beside the paper");
  private final Scores scores = new Scores(manual);

  @Override
  public Integer call() throws IOException {
    Published published = new Published(table);
    List<Claim> claims = Claim.all().stream().filter(c -> only.matcher(c.id()).find()).toList();
    try (Restorer restorer = Restorer.open(backend, Runtime.getRuntime().availableProcessors())) {
      for (Claim claim : claims) {
        check(claim, measure(restorer, claim), published);
      }
    }
    return scores.exitCode();
  }

  private Score measure(Restorer restorer, Claim claim) throws IOException {
    Map<String, Image> images = DataSet.read(data.resolve(claim.set()));
    images.keySet().removeIf(name -> !Set.of(name, Claim.AVERAGE).contains(claim.image()));
    double psnr = 0;
    double ssim = 0;
    for (Map.Entry<String, Image> entry : images.entrySet()) {
      Image clean = entry.getValue();
      Image degraded = claim.task().degrade(restorer, clean, entry.getKey().hashCode());
      Image restored = Quality.clip(claim.task().restore(restorer, degraded, claim.options()));
      psnr += Quality.psnr(restored, clean);
      ssim += Quality.volumeSsim(restored, clean);
    }
    return new Score(psnr / images.size(), ssim / images.size());
  }

  private void check(Claim claim, Score ours, Published published) {
    String psnr = claim.id() + ": PSNR";
    String ssim = claim.id() + ": SSIM";
    String beside = beside(claim, published);
    if (!claim.image().equals(Claim.AVERAGE)) {
      scores.check(
          psnr + beside, manual.figure(claim.row(), claim.recipe()), Kind.PSNR, ours.psnr());
      scores.report(ssim, Kind.SSIM, ours.ssim());
      return;
    }
    List<Figure> figures = manual.figures(claim.row(), claim.recipe(), 2);
    scores.check(psnr + beside, figures.get(0), Kind.PSNR, ours.psnr());
    scores.check(ssim, figures.get(1), Kind.SSIM, ours.ssim());
    if (PROMISED.contains(claim.recipe())) {
      Optional<Score> theirs = published.score(claim.task(), claim.set(), claim.image(), "QWSNM");
      scores.check(
          claim.id() + ": dB over the published QWSNM",
          manual.figure(
              claim.task().kernel().isEmpty() ? "Denoising" : "Deblurring", claim.recipe()),
          Kind.PROMISE,
          ours.psnr() - theirs.map(Score::psnr).orElse(Double.NaN));
    }
  }

  private static String beside(Claim claim, Published published) {
    StringJoiner text = new StringJoiner(", ", " (published: ", ")").setEmptyValue("");
    for (String method : List.of("QWSNM", claim.task().kernel().isEmpty() ? "QWNNM" : "QWNNM*")) {
      published
          .score(claim.task(), claim.set(), claim.image(), method)
          .ifPresent(score -> text.add(method + " " + score));
    }
    return text.toString();
  }
}
