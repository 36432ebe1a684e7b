package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Light;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.cli.option.KernelSpec;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** With the right kernel and no options, no result may be worse than its input. */
@Command(
    name = "harm",
    description = "Deblurs the tuning images under every shape, format and light.")
final class HarmBenchmark implements Callable<Integer> {
  private static final int[] QUALITIES = {0, 95, 85, 70};
  private static final double[] NOISE = {0.5, 1, 3};
  private static final int SIDE = 192;

  @Parameters(description = "The folder that holds tuning/, camera/ and psf/.")
  private Path data;

  @Option(names = "--side", description = "The side of the pictures.")
  private int side = SIDE;

  @Option(names = "--seed", description = "Selects the pictures, the noise and the lamps.")
  private int seed;

  @Option(
      names = "--only",
      description = "Runs the cases whose row, or # and number, match this regular expression.")
  private String only = "";

  @Option(names = "--keep", description = "A folder for each input and its result.")
  private Path keep;

  private final Scores scores = new Scores(Manual.performance("Real blur"));

  private record Case(
      Image scene, String kernel, int quality, boolean linear, boolean lamps, int number) {
    String row() {
      return (quality == 0 ? "PNG" : "JPEG " + quality)
          + (linear ? ", linear" : ", stored")
          + (lamps ? ", lamps" : ", no lamps");
    }
  }

  private record Gain(double decibels, boolean rightLight, boolean warned) {}

  @Override
  public Integer call() throws IOException {
    Map<String, List<Gain>> rows =
        cases().parallelStream()
            .filter(c -> Pattern.compile(only).matcher(c.row() + " #" + c.number).find())
            .collect(
                Collectors.groupingBy(
                    Case::row, TreeMap::new, Collectors.mapping(this::gain, Collectors.toList())));
    rows.forEach(this::report);
    List<Gain> all = rows.values().stream().flatMap(List::stream).toList();
    if (!all.isEmpty()) {
      boolean sameDraw = side == SIDE && seed == 0;
      boolean whole = sameDraw && only.isEmpty();
      String row = "Made blurs";
      scores.checkIf(whole, row, "Mean gain", Kind.PSNR, decibels(all).getAverage());
      // The least of all the cases is a floor for any of them.
      scores.checkIf(sameDraw, row, "Least gain", Kind.PSNR, decibels(all).getMin());
      scores.checkIf(
          whole, row, "Light judged right", Kind.SUCCESSES, count(all, Gain::rightLight));
      scores.checkIf(whole, row, "Warnings", Kind.WARNINGS, count(all, Gain::warned));
    }
    return scores.exitCode();
  }

  private void report(String row, List<Gain> gains) {
    scores.report(
        String.format(
            "%s: mean gain (least %.2f, light right in %d of %d, %d warned)",
            row,
            decibels(gains).getMin(),
            count(gains, Gain::rightLight),
            gains.size(),
            count(gains, Gain::warned)),
        Kind.PSNR,
        decibels(gains).getAverage());
  }

  private static DoubleSummaryStatistics decibels(List<Gain> gains) {
    return gains.stream().mapToDouble(Gain::decibels).summaryStatistics();
  }

  private static int count(List<Gain> gains, Predicate<Gain> test) {
    return (int) gains.stream().filter(test).count();
  }

  private List<Case> cases() throws IOException {
    int outer = side + 2 * Camera.MARGIN;
    List<Image> scenes =
        DataSet.forTuning(data).stream()
            .filter(image -> Math.min(image.width(), image.height()) >= outer)
            .map(image -> Crops.centre(image, outer, outer))
            .toList();
    List<String> kernels =
        new ArrayList<>(
            List.of(
                "disk:1.5",
                "disk:3",
                "disk:6",
                "gaussian:0.8",
                "gaussian:2",
                "box:5",
                "motion:7,0",
                "motion:19,110"));
    Stream.of("a", "b")
        .forEach(name -> kernels.add(data.resolve("psf/shake-" + name + ".txt").toString()));
    Random random = new Random(seed);
    List<Case> cases = new ArrayList<>();
    for (String kernel : kernels) {
      for (int kind = 0; kind < 4 * QUALITIES.length; kind++) {
        Image scene = scenes.get(random.nextInt(scenes.size()));
        cases.add(
            new Case(
                scene,
                kernel,
                QUALITIES[kind / 4],
                kind % 2 == 1,
                kind % 4 > 1,
                1000 * seed + cases.size()));
      }
    }
    return cases;
  }

  private Gain gain(Case c) {
    try (Restorer restorer = Restorer.open(Backend.CPU, 1)) {
      Image scene = c.lamps ? Camera.withLamps(c.scene, 7919L * c.number) : c.scene;
      Image blurred =
          Camera.withoutMargin(
              Camera.blurred(restorer, scene, KernelSpec.parse(c.kernel), c.linear));
      Image input =
          Camera.saved(Noise.add(blurred, NOISE[c.number % NOISE.length], c.number), c.quality);
      Image truth = Quality.clip(Camera.withoutMargin(scene));
      Restored result = Restored.deblurred(restorer, input, c.kernel, Options.defaults());
      if (keep != null) {
        DataSet.save(input, keep.resolve(c.number + "-input.png"));
        DataSet.save(result.image(), keep.resolve(c.number + "-result.png"));
      }
      return new Gain(
          result.psnr(truth) - Quality.psnr(input, truth),
          (result.findings().light() == Light.LINEAR) == c.linear,
          !result.findings().warnings().isEmpty());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
