package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.access.Damage;
import dev.qwsnm.internal.quality.Crops;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times our whole process against OpenCV's non-local means, in turns, on one picture. */
@Command(name = "speed", description = "Time on 4 megapixels, as a multiple of OpenCV's.")
final class SpeedBenchmark implements Callable<Integer> {
  private static final int SIDE = 2000;
  private static final int THUMBNAIL_SIDE = 256;
  private static final String PEER = "T (OpenCV)";

  /** One timed run, which gives its seconds. */
  @FunctionalInterface
  private interface Trial {
    double seconds() throws IOException, InterruptedException;
  }

  @Parameters(description = "The folder that holds set27/.")
  private Path data;

  @Option(names = "--rounds", description = "How often each command runs; the median counts.")
  private int rounds = 3;

  @Option(names = "--only", description = "Times the rows whose names match this.")
  private Pattern only = Pattern.compile("fast|balanced");

  @Option(names = "--python", description = "A Python that has OpenCV.")
  private String python = "/usr/bin/python3";

  private final Path folder = Processes.ROOT.resolve("target/speed");

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<String, Trial> trials = trials();
    // The launcher may have a jar and its archive to make, which is not to be timed.
    ours("denoise", folder.resolve("thumbnail.png"), "--sigma=25").seconds();
    trials.keySet().removeIf(name -> !name.equals(PEER) && !only.matcher(name).find());

    Map<String, double[]> times = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, Trial> trial : trials.entrySet()) {
        times.computeIfAbsent(trial.getKey(), name -> new double[rounds])[round] =
            trial.getValue().seconds();
      }
    }
    double unit = median(Objects.requireNonNull(times.get(PEER)));
    times.forEach(
        (name, seconds) ->
            System.out.printf(
                "%s: %.2f s = %.2f T%n", name, median(seconds), median(seconds) / unit));
    return 0;
  }

  private Map<String, Trial> trials() throws IOException {
    Path noisy = Files.createDirectories(folder).resolve("noisy.png");
    Path blurred = folder.resolve("blurred.png");
    Path thumbnail = folder.resolve("thumbnail.png");
    Image clean = DataSet.mosaic(data.resolve("set27"), SIDE, SIDE);
    try (Restorer restorer = Restorer.open(Backend.CPU, 1)) {
      Image withNoise = Contender.DENOISE.degrade(restorer, clean, 1);
      DataSet.save(withNoise, noisy);
      DataSet.save(Crops.centre(withNoise, THUMBNAIL_SIDE, THUMBNAIL_SIDE), thumbnail);
      DataSet.save(Contender.DEBLUR.degrade(restorer, clean, 1), blurred);
    }

    Path mask = folder.resolve("mask.png");
    Path half = folder.resolve("half.png");
    DataSet.save(clean, folder.resolve("clean.png"));
    DataSet.save(new Damage(null, 1, 0, 0.5).mask(clean, 1), mask);
    DataSet.save(new Damage(null, 2, 5, 0).apply(clean, 1, 1), half);
    Map<String, Trial> trials = new LinkedHashMap<>();
    trials.put(PEER, peer(noisy));
    trials.put("thumbnail, balanced", ours("denoise", thumbnail, "--sigma=25"));
    for (Preset preset : Preset.values()) {
      String name = preset.name().toLowerCase(Locale.ROOT);
      trials.put("denoise, " + name, ours("denoise", noisy, "--sigma=25", "--preset=" + name));
      trials.put(
          "inpaint, " + name,
          ours("inpaint", folder.resolve("clean.png"), "--mask=" + mask, "--preset=" + name));
      trials.put("upscale, " + name, ours("upscale", half, "--scale=2", "--preset=" + name));
      trials.put(
          "deblur, " + name,
          ours(
              "deblur",
              blurred,
              "--sigma=15",
              "--preset=" + name,
              "--kernel=" + Contender.DEBLUR.name()));
    }
    return trials;
  }

  private Trial ours(String command, Path input, String... options) {
    List<String> words =
        new ArrayList<>(
            Processes.qwsnm(command, input, "--output=" + folder.resolve("restored.png")));
    words.addAll(List.of("--backend=cpu", "--overwrite", "--quiet"));
    words.addAll(List.of(options));
    return () -> Processes.measure(words).seconds();
  }

  /** Returns T, the seconds that OpenCV takes for a picture of 4 megapixels. */
  static double unit(Image picture) throws IOException {
    SpeedBenchmark benchmark = new SpeedBenchmark();
    Path file = Files.createDirectories(benchmark.folder).resolve("unit.png");
    DataSet.save(picture, file);
    try {
      return benchmark.peer(file).seconds();
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  private Trial peer(Path noisy) {
    Path script = Processes.ROOT.resolve("benchmarks/peers/opencv_nlm.py");
    return () ->
        Double.parseDouble(
            Processes.output(
                Processes.command(python, script, noisy, folder.resolve("peer.png"), 10, 7, 21)));
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
