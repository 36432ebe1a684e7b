package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.benchmarks.cases.BlurWorld;
import dev.qwsnm.benchmarks.cases.BlurredCase;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How often deblurring with no options goes wrong, on pictures that are drawn at random. */
@Command(
    name = "blur-cases",
    description =
        "Deblurs random pictures with random blurs, with and without the kernel, and counts the failures.")
final class BlurCaseBenchmark implements Callable<Integer> {
  private static final int COUNT = 100;

  private enum Part {
    KNOWN("With the kernel"),
    NIGHT("Night scenes with the kernel"),
    BLIND("Without the kernel");

    private final String row;

    Part(String row) {
      this.row = row;
    }
  }

  @Parameters(description = "The folder that holds photographs/.")
  private Path data;

  @Option(names = "--only", split = ",", description = "Any of known, night and blind.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--seed", description = "From 1. Another gives another sample. Default: 1.")
  private int seed = 1;

  private record Outcome(double gain, boolean warned) {
    boolean harmed() {
      return !(gain >= -CaseBenchmark.HARM);
    }
  }

  @Override
  public Integer call() throws IOException {
    BlurWorld world =
        new BlurWorld(
            DataSet.read(data.resolve("photographs")).values().stream()
                .skip(JudgeFit.PHOTOGRAPHS)
                .toList());
    Scores scores = new Scores(Manual.performance("Drawn cases"));
    for (Part part : parts) {
      // The fit's own cases have the seeds below 2³².
      List<Outcome> outcomes =
          IntStream.range(0, COUNT)
              .parallel()
              .mapToObj(number -> measure(world, part, ((long) seed << 32) + number))
              .toList();
      scores.checkIf(
          seed == 1, part.row, "Harmed", Kind.FAILURES, share(outcomes, Outcome::harmed));
      scores.checkIf(
          seed == 1,
          part.row,
          "Harmed with no warning",
          Kind.FAILURES,
          share(outcomes, each -> each.harmed() && !each.warned));
      scores.checkIf(
          seed == 1, part.row, "Warned", Kind.FAILURES, share(outcomes, Outcome::warned));
      scores.checkIf(
          seed == 1,
          part.row,
          "Mean gain",
          Kind.BLIND_PSNR,
          outcomes.stream().mapToDouble(Outcome::gain).average().orElseThrow());
    }
    return scores.exitCode();
  }

  private static Outcome measure(BlurWorld world, Part part, long number) {
    BlurredCase drawn =
        switch (part) {
          case KNOWN -> world.even(number);
          case NIGHT -> world.night(number);
          case BLIND -> world.any(number);
        };
    try (Restorer restorer = Restorer.open(Backend.CPU, 1)) {
      Image result =
          part == Part.BLIND
              ? restorer.deblur(drawn.picture(), Options.defaults())
              : restorer.deblur(drawn.picture(), drawn.kernel().orElseThrow(), Options.defaults());
      ToDoubleFunction<Image> score =
          image ->
              Math.min(
                  CaseBenchmark.CLEAN,
                  part == Part.BLIND
                      ? Camera.alignedPsnr(image, drawn.truth(), 6)
                      : Quality.psnr(Quality.clip(image), drawn.truth()));
      Outcome outcome =
          new Outcome(
              score.applyAsDouble(result) - score.applyAsDouble(drawn.picture()),
              !result.findings().orElseThrow().warnings().isEmpty());
      if (outcome.harmed()) {
        System.out.printf("%d-%s: %.1f dB%n", (int) number, drawn.name(), outcome.gain);
      }
      return outcome;
    }
  }

  private static double share(List<Outcome> outcomes, Predicate<Outcome> test) {
    return 100.0 * outcomes.stream().filter(test).count() / outcomes.size();
  }
}
