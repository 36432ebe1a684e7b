package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Boundary;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Processes.Usage;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Memory and time on large images and on a folder, through the launcher with its defaults. */
@Command(name = "scale", description = "Large images, tiles and folders; exits 1 on a miss.")
final class ScaleBenchmark implements Callable<Integer> {
  private static final String KERNEL = "motion:20,60";
  private static final double SIGMA = 15;
  private static final int FILES = 200;

  private enum Part {
    TILES,
    DENOISE,
    DEBLUR,
    HUGE,
    FOLDER
  }

  @Parameters(description = "The folder that holds set27/.")
  private Path data;

  @Option(
      names = "--only",
      split = ",",
      description = "Any of tiles, denoise, deblur, huge and folder.")
  private List<Part> parts = List.of(Part.values());

  private final Path scratch = Processes.ROOT.resolve("target/scale");
  private final Restorer restorer =
      Restorer.open(Backend.CPU, Runtime.getRuntime().availableProcessors());
  private List<Image> photographs = List.of();
  private final Scores scores = new Scores(Manual.performance("Large images and folders"));

  @Override
  public Integer call() throws IOException, InterruptedException {
    Files.createDirectories(scratch.resolve("folder"));
    Processes.output(Processes.qwsnm("--version"));
    photographs = List.copyOf(DataSet.read(data.resolve("set27")).values());
    try (restorer) {
      for (Part part : parts) {
        switch (part) {
          case TILES -> tiles();
          case DENOISE -> denoise();
          case DEBLUR -> memory("24 megapixels deblurred", run("deblur", 6000, 4000));
          case HUGE -> memory("100 megapixels denoised", run("denoise", 12248, 8165));
          case FOLDER -> folder();
        }
      }
    }
    return scores.exitCode();
  }

  private void tiles() {
    Image clean = Crops.centre(photographs.get(9), 900, 600);
    Image noisy = Noise.add(clean, 25, 1);
    Kernel kernel = new Task(KERNEL, SIGMA).kernel().orElseThrow();
    Image blurred = Noise.add(restorer.blur(clean, kernel), SIGMA, 1);
    Image wide = Noise.add(restorer.blur(photographs.get(9), kernel), SIGMA, 1);
    Image crop = Crops.centre(wide, clean.width(), clean.height());
    tiles("denoised", clean, options -> restorer.denoise(noisy, options.withSigma(25)));
    tiles("deblurred", clean, options -> restorer.deblur(crop, kernel, options.withSigma(SIGMA)));
    tiles(
        "deblurred with --boundary periodic",
        clean,
        options ->
            restorer.deblur(
                blurred, kernel, options.withSigma(SIGMA).withBoundary(Boundary.PERIODIC)));
  }

  private void tiles(String label, Image clean, Function<Options, Image> restore) {
    ToDoubleFunction<Options> psnr =
        options -> Quality.psnr(Quality.clip(restore.apply(options)), clean);
    double gap =
        psnr.applyAsDouble(Options.defaults())
            - psnr.applyAsDouble(Options.defaults().withTile(640));
    check("Tiled against whole, " + label, Kind.SEAM, Math.abs(gap));
  }

  private void denoise() throws IOException, InterruptedException {
    Usage small = run("denoise", 1897, 1265);
    Usage large = run("denoise", 6000, 4000);
    memory("24 megapixels denoised", large);
    check("Time for 24 megapixels over time for 2.4", Kind.TIME, large.seconds() / small.seconds());
  }

  private Usage run(String command, int width, int height)
      throws IOException, InterruptedException {
    Task task = new Task(command.equals("deblur") ? KERNEL : command, SIGMA);
    List<Image> degraded =
        photographs.stream()
            .map(p -> task.degrade(restorer, Crops.centre(p, 256, 256), 1))
            .toList();
    Path input = scratch.resolve("large.png");
    DataSet.save(DataSet.mosaic(degraded, width, height), input);
    List<String> words = new ArrayList<>(qwsnm(command, input, scratch.resolve("restored.png")));
    if (task.kernel().isPresent()) {
      words.add("--kernel=" + KERNEL);
    }
    return Processes.measure(words);
  }

  /** The process is timed cold, with its files; the library is timed warm, before and after. */
  private void folder() throws IOException, InterruptedException {
    List<Image> images = new ArrayList<>();
    for (int i = 0; i < FILES; i++) {
      Path file = scratch.resolve("folder/" + i + ".png");
      DataSet.save(
          Noise.add(
              DataSet.mosaic(List.of(photographs.get(i % photographs.size())), 500, 250), SIGMA, i),
          file);
      images.add(PictureFiles.read(file).colour());
    }
    inMemory(images.subList(0, 12));
    double seconds = inMemory(images.subList(0, FILES / 2));
    Usage usage =
        Processes.measure(qwsnm("denoise", scratch.resolve("folder"), scratch.resolve("out")));
    seconds += inMemory(images.subList(FILES / 2, FILES));
    check(
        FILES + " files of 500×250 from a cold start, as a share of the warm throughput in memory",
        Kind.THROUGHPUT,
        100 * seconds / usage.seconds());
    check(
        "The peak memory of that run, over its peak at halfway",
        Kind.MEMORY,
        usage.gigabytesBy(1) / usage.gigabytesBy(0.5));
  }

  private double inMemory(List<Image> images) {
    long start = System.nanoTime();
    images.forEach(image -> restorer.denoise(image, Options.defaults().withSigma(SIGMA)));
    return (System.nanoTime() - start) / 1e9;
  }

  private static List<String> qwsnm(String command, Path input, Path output) {
    return Processes.qwsnm(
        command,
        input,
        "--output=" + output,
        "--sigma=" + SIGMA,
        "--backend=cpu",
        "--overwrite",
        "--quiet");
  }

  private void memory(String job, Usage usage) {
    check(job + ", peak resident memory", Kind.MEMORY, usage.gigabytesBy(1));
  }

  private void check(String row, Kind kind, double result) {
    scores.check(row, "Result", kind, result);
  }
}
