package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.benchmarks.cases.Case;
import dev.qwsnm.benchmarks.cases.World;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How often a run with no options goes wrong, on pictures that are drawn at random. */
@Command(
    name = "cases",
    description = "Denoises random pictures with random noise, and counts the failures.")
final class CaseBenchmark implements Callable<Integer> {
  private static final int COUNT = 300;

  /** In dB: a loss that is harm, a lag that is short, and the PSNR above which nothing counts. */
  static final double HARM = 0.3;

  static final double SHORT = 2;
  static final double CLEAN = 45;

  private static final int[] SIGMAS = {3, 5, 8, 12, 18, 27, 40};

  @Parameters(description = "The folder that holds photographs/.")
  private Path data;

  @Option(names = "--seed", description = "From 1. Another gives another sample. Default: 1.")
  private int seed = 1;

  @Option(names = "--count", description = "Default: ${DEFAULT-VALUE}.")
  private int count = COUNT;

  @Option(names = "--keep", description = "A folder for the cases that fail, and their results.")
  private @Nullable Path keep;

  /** PSNRs of the input, of the result, and of the best fixed sigma. */
  private record Outcome(double before, double after, double told, boolean warned) {
    boolean harmed() {
      return !(after >= before - HARM);
    }

    boolean fallsShort() {
      return !(after >= told - SHORT);
    }
  }

  @Override
  public Integer call() throws IOException {
    World world = new World(List.copyOf(DataSet.read(data.resolve("photographs")).values()));
    List<Outcome> outcomes = new ArrayList<>();
    try (Restorer restorer = Restorer.open(Backend.CPU)) {
      for (int number = 0; number < count; number++) {
        // The fit's own cases have the seeds below 2³².
        outcomes.add(measure(restorer, world.noisy(((long) seed << 32) + number), number));
      }
    }
    Scores scores = new Scores(Manual.performance("Drawn cases"));
    boolean published = seed == 1 && count == COUNT;
    String row = "Denoise";
    scores.checkIf(published, row, "Harmed", Kind.FAILURES, share(outcomes, Outcome::harmed));
    scores.checkIf(
        published,
        row,
        "Harmed with no warning",
        Kind.FAILURES,
        share(outcomes, each -> each.harmed() && !each.warned));
    scores.checkIf(published, row, "Short", Kind.FAILURES, share(outcomes, Outcome::fallsShort));
    scores.checkIf(published, row, "Warned", Kind.FAILURES, share(outcomes, Outcome::warned));
    scores.checkIf(
        published, row, "Mean gain", Kind.LEAD, mean(outcomes, each -> each.after - each.before));
    scores.checkIf(
        published,
        row,
        "Gain of the best sigma",
        Kind.LEAD,
        mean(outcomes, each -> each.told - each.before));
    return scores.exitCode();
  }

  private Outcome measure(Restorer restorer, Case drawn, int number) throws IOException {
    Image result = restorer.denoise(drawn.picture(), Options.defaults());
    double before = psnr(drawn.picture(), drawn);
    double told =
        IntStream.of(SIGMAS)
            .mapToDouble(
                sigma ->
                    psnr(
                        restorer.denoise(drawn.picture(), Options.defaults().withSigma(sigma)),
                        drawn))
            .reduce(before, Math::max);
    Outcome outcome =
        new Outcome(
            before,
            psnr(result, drawn),
            told,
            !result.findings().orElseThrow().warnings().isEmpty());
    if (outcome.harmed() || outcome.fallsShort()) {
      String name = number + "-" + drawn.name();
      System.out.printf(
          "%s: input %.1f, result %.1f, best sigma %.1f%s%n",
          name, before, outcome.after, told, outcome.warned ? ", warned" : "");
      if (keep != null) {
        Files.createDirectories(keep);
        DataSet.save(drawn.picture(), keep.resolve(name + ".png"));
        DataSet.save(result, keep.resolve(name + "-result.png"));
      }
    }
    return outcome;
  }

  /** The picture's gaps do not count. */
  private static double psnr(Image image, Case drawn) {
    float[] samples = image.samples().clone();
    for (int i = 0; i < samples.length; i++) {
      samples[i] =
          Float.isNaN(drawn.picture().samples()[i]) ? drawn.truth().samples()[i] : samples[i];
    }
    Image filled = Image.wrap(image.width(), image.height(), image.channels(), samples);
    return Math.min(CLEAN, Quality.psnr(Quality.clip(filled), Quality.clip(drawn.truth())));
  }

  private static double share(List<Outcome> outcomes, Predicate<Outcome> test) {
    return mean(outcomes, outcome -> test.test(outcome) ? 100 : 0);
  }

  private static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> value) {
    return outcomes.stream().mapToDouble(value).average().orElse(Double.NaN);
  }
}
