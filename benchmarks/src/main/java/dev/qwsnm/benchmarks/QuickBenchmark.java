package dev.qwsnm.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * The part of the quality benchmarks that CI runs. It times nothing, and needs no other program.
 */
@Command(name = "quick", description = "A part of the quality benchmarks, for every task.")
final class QuickBenchmark implements Callable<Integer> {
  @Parameters(description = "The folder of research data.")
  private Path data;

  @Override
  public Integer call() {
    String table = data.resolve("published.tsv").toString();
    List<List<String>> commands =
        List.of(
            List.of("quality", table, "--only=balanced, (denoise, sigma 25|motion.*), set12"),
            List.of("real-noise", "--only=confocal,camera,faults"),
            List.of("real-blur", "--only=faults"),
            List.of("blind", "--only=sample"),
            List.of("inpaint", "--preset=balanced", "--only=butterfly"),
            List.of("upscale", "--preset=balanced", "--only=clean", "--scale=3"));
    List<String> failed = new ArrayList<>();
    for (List<String> command : commands) {
      List<String> words = new ArrayList<>(command);
      words.add(1, data.toString());
      System.out.printf("%n%s%n%n", command.get(0));
      if (Benchmarks.run(words.toArray(String[]::new)) != 0) {
        failed.add(command.get(0));
      }
    }
    System.out.println(
        failed.isEmpty() ? "\nEvery bound is met." : "\nFailed: " + String.join(", ", failed));
    return failed.isEmpty() ? 0 : 1;
  }
}
