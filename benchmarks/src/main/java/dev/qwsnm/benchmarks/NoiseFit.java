package dev.qwsnm.benchmarks;

import dev.qwsnm.benchmarks.cases.Case;
import dev.qwsnm.benchmarks.cases.RealPair;
import dev.qwsnm.benchmarks.cases.World;
import dev.qwsnm.internal.estimate.noise.Example;
import dev.qwsnm.internal.estimate.noise.RuleFit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes the table that the noise estimate reads. */
@Command(
    name = "fit-noise",
    description = "Draws cases, and fits the noise estimate's rule to them.")
final class NoiseFit implements Callable<Integer> {
  /** One case in so many is left out of the fit, to measure it. */
  private static final int LEFT_OUT = 32;

  /** For so many drawn cases, one is cut from a real camera's picture. */
  private static final int REAL = 24;

  @Parameters(description = "The folder that holds tuning/ and polyu/.")
  private Path data;

  @Option(names = "--count", description = "The cases to draw. Default: ${DEFAULT-VALUE}.")
  private int count = 48_000;

  @Option(names = "--rounds", description = "How often each is shown. Default: ${DEFAULT-VALUE}.")
  private int rounds = 300;

  @Option(names = "--output", description = "Default: the project's own table.")
  private Path output =
      Processes.ROOT.resolve("src/main/resources/dev/qwsnm/internal/estimate/noise/rule.bin");

  @Override
  public Integer call() throws IOException {
    World world = new World(DataSet.forDrawing(data));
    List<RealPair> pairs = DataSet.pairs(data.resolve("polyu"));
    List<Example> leftOut = examples(world::noisy, 0, count / LEFT_OUT);
    List<Example> fitted = new ArrayList<>(examples(world::noisy, count / LEFT_OUT, count));
    fitted.addAll(examples(seed -> pairs.get(seed % pairs.size()).cut(seed), 0, count / REAL));

    RuleFit rule = new RuleFit(fitted, rounds);
    rule.write(output);
    System.out.println("Fitted: " + rule.errorsOn(fitted));
    System.out.println("Left out: " + rule.errorsOn(leftOut));
    return 0;
  }

  private static List<Example> examples(IntFunction<Case> cases, int from, int to) {
    return IntStream.range(from, to)
        .parallel()
        .mapToObj(seed -> Example.of(cases.apply(seed)))
        .flatMap(Optional::stream)
        .toList();
  }
}
