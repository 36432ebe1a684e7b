package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Manual.Figure;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Damage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

  @Parameters(description = "The folder that holds set27/ and polyu/.")
  private Path data;

  @Option(names = "--rounds", description = "How often each command runs; the median counts.")
  private int rounds = 3;

  @Option(names = "--only", description = "Times the rows whose names match this.")
  private Pattern only = Pattern.compile("fast|balanced|photograph");

  @Option(names = "--python", description = "A Python that has OpenCV.")
  private String python = "/usr/bin/python3";

  private final Path folder = Processes.ROOT.resolve("target/speed");
  private final Manual manual = Manual.performance("Speed");
  private final Map<String, Trial> trials = new LinkedHashMap<>();

  /** The times in T of those trials that the manual gives. */
  private final Map<String, Figure> figures = new HashMap<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    addTrials();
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

    Scores scores = new Scores(manual);
    times.forEach(
        (name, seconds) -> {
          String measure = String.format("%s, %.2f s, in T", name, median(seconds));
          Figure figure = figures.get(name);
          if (figure == null) {
            scores.report(measure, Kind.TIME, median(seconds) / unit);
          } else {
            scores.check(measure, figure, Kind.TIME, median(seconds) / unit);
          }
        });
    return scores.exitCode();
  }

  private void addTrials() throws IOException {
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
    trials.put(PEER, peer(noisy));
    trials.put("thumbnail, balanced", ours("denoise", thumbnail, "--sigma=25"));
    figures.put("thumbnail, balanced", manual.figure("Denoise 256×256 pixels", "balanced"));
    for (Preset preset : Preset.values()) {
      String option = "--preset=" + Manual.nameOf(preset);
      boolean balanced = preset == Preset.BALANCED;
      add("Denoise", preset, true, ours("denoise", noisy, "--sigma=25", option));
      add(
          "Inpaint",
          preset,
          balanced,
          ours("inpaint", folder.resolve("clean.png"), "--mask=" + mask, option));
      add("Upscale", preset, balanced, ours("upscale", half, "--scale=2", option));
      add(
          "Deblur",
          preset,
          balanced || preset == Preset.FAST,
          ours("deblur", blurred, "--sigma=15", option, "--kernel=" + Contender.DEBLUR.name()));
    }
    addPhotographs();
  }

  private void add(String row, Preset preset, boolean published, Trial trial) {
    String name = row.toLowerCase(Locale.ROOT) + ", " + Manual.nameOf(preset);
    trials.put(name, trial);
    if (published) {
      figures.put(name, manual.figure(row, Manual.nameOf(preset)));
    }
  }

  private void addPhotograph(String row, Trial trial) {
    String name = "photograph, " + row.toLowerCase(Locale.ROOT);
    trials.put(name, trial);
    figures.put(name, manual.figure(row, "Time"));
  }

  /** Camera JPEGs of 5 megapixels, with no options. */
  private void addPhotographs() throws IOException {
    List<Image> crops = new ArrayList<>();
    try (Stream<Path> files = Files.list(data.resolve("polyu"))) {
      for (Path file :
          files.filter(name -> name.toString().endsWith("_real.JPG")).sorted().toList()) {
        crops.add(DataSet.image(file));
      }
    }
    Image photograph = DataSet.mosaic(crops, 2560, 2048);
    Path noisy = folder.resolve("noisy.jpg");
    Path shaken = folder.resolve("shaken.jpg");
    Path small = folder.resolve("small.jpg");
    Path dust = folder.resolve("dust.png");
    DataSet.save(photograph, noisy);
    DataSet.save(
        new Damage(Kernel.motion(15, 30), 1, 2, 0)
            .apply(DataSet.mosaic(data.resolve("set27"), 2560, 2048), 1, 1),
        shaken);
    DataSet.save(Crops.centre(photograph, 1280, 1024), small);
    DataSet.save(new Damage(null, 1, 0, 0.01).mask(photograph, 1), dust);
    addPhotograph("Denoise", ours("denoise", noisy));
    addPhotograph("Deblur", ours("deblur", shaken));
    addPhotograph("Inpaint", ours("inpaint", noisy, "--mask=" + dust));
    addPhotograph("Upscale", ours("upscale", small, "--scale=2"));
  }

  private Trial ours(String command, Path input, String... options) {
    String output = input.toString().endsWith(".jpg") ? "restored.jpg" : "restored.png";
    List<String> words =
        new ArrayList<>(Processes.qwsnm(command, input, "--output=" + folder.resolve(output)));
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
