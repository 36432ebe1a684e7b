package dev.qwsnm.benchmarks;

import dev.qwsnm.internal.cpu.StageLoops;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;

/** Runs the JMH benchmarks of the hot stages. */
@Command(name = "stages", description = "GFLOP/s of each hot stage, beside one core's peak.")
final class StageBenchmark implements Callable<Integer> {
  @Override
  public Integer call() throws IOException, InterruptedException, RunnerException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path source = Processes.ROOT.resolve("benchmarks/src/peak/FmaPeak.java");
    double peak =
        Double.parseDouble(
            Processes.output(
                Processes.command(java, "--add-modules=jdk.incubator.vector", source)));
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(StageLoops.class.getName())
        .forks(1)
        .verbosity(VerboseMode.SILENT)
        .shouldFailOnError(true);
    options.warmupIterations(2).warmupTime(TimeValue.milliseconds(500));
    // Rounds are as short as the peak's, so that both find the quiet moments of a shared machine.
    options.measurementIterations(60).measurementTime(TimeValue.milliseconds(25));
    System.out.printf(
        "Peak: %.0f GFLOP/s%n%n| Stage | µs | GFLOP/s | Of the peak |%n|---|---|---|---|%n", peak);
    for (RunResult result : new Runner(options.build()).run()) {
      String stage = result.getPrimaryResult().getLabel();
      // As with the peak, the best round counts: other machines' load only ever slows one.
      double perSecond = result.getPrimaryResult().getStatistics().getMax();
      double rate = perSecond * Objects.requireNonNull(StageLoops.OPERATIONS.get(stage)) / 1e9;
      System.out.printf(
          "| %s | %.1f | %.0f | %.0f%% |%n", stage, 1e6 / perSecond, rate, 100 * rate / peak);
    }
    return 0;
  }
}
