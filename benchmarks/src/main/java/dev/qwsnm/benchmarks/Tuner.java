package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Decomposition;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.estimate.Assumptions;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Damage;
import dev.qwsnm.internal.quality.Quality;
import dev.qwsnm.internal.run.Settings;
import dev.qwsnm.internal.solve.Method;
import dev.qwsnm.internal.solve.preset.Column;
import dev.qwsnm.internal.solve.preset.PresetTable;
import dev.qwsnm.internal.validation.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits one column of a preset's table to the tuning images, one constant at a time. */
@Command(name = "tune", description = "Fits a preset's constants at one noise level.")
final class Tuner implements Callable<Integer> {
  @Parameters(index = "0", description = "The folder that holds tuning/ and camera/.")
  private Path data;

  @Parameters(index = "1", description = "A preset's table, as in src/main/resources.")
  private Path table;

  @Option(names = "--recipe", description = "Which of the file's tables, from 0.")
  private int recipe;

  @Option(names = "--sigma", required = true, description = "The noise level.")
  private double sigma;

  @Option(
      names = "--kernel",
      description = "Blurs, missing:SHARE or scale:N, which the images take in turn.")
  private List<String> kernels = List.of("denoise");

  @Option(names = "--fit", split = ",", description = "The constants to fit.")
  private List<String> free = List.of();

  @Option(
      names = "--set",
      description =
          "Changes to start from, as name=value,name=value. Each use is a run of its own.")
  private List<String> variants = List.of("");

  @Option(names = "--layout", description = "stacked, quaternion or per_channel.")
  private Decomposition layout = Decomposition.STACKED;

  @Option(names = "--crop", description = "The side of the middle part of each image.")
  private int crop = 128;

  @Option(names = "--sweeps", description = "How often each constant is visited.")
  private int sweeps = 2;

  @Option(names = "--stride", description = "The first trial step, as a share of the value.")
  private double stride = 0.2;

  @Option(
      names = "--crops",
      description = "Blurs before cropping, and deblurs with unknown borders.")
  private boolean crops;

  @Option(names = "--grey", description = "Takes the green channel, as a grey image.")
  private boolean grey;

  @Option(
      names = "--halved",
      description = "Halves every image, so that none has JPEG's soft chroma.")
  private boolean halved;

  @Option(names = "--alone", description = "Scores the recipe without the others of its preset.")
  private boolean alone;

  /** The restorations by the preset's other recipes are made once. */
  private record Sample(Image clean, Workload job, List<float[]> others) {}

  private final List<Sample> samples = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    try (Restorer restorer = Restorer.open(Backend.CPU, 1)) {
      for (Image colour : halved ? DataSet.halvedForTuning(data) : DataSet.forTuning(data)) {
        Image image = grey ? DataSet.green(colour) : colour;
        Task task = new Task(kernels.get(samples.size() % kernels.size()), sigma);
        Image clean = Crops.centre(image, crop, crop);
        samples.add(
            new Sample(clean, job(restorer, task, crops ? image : clean), new ArrayList<>()));
      }
    }
    List<PresetTable> recipes = new ArrayList<>(PresetTable.parse(Files.readString(table)));
    Column preset = recipes.remove(recipe).at(sigma);
    for (PresetTable other : alone ? List.<PresetTable>of() : recipes) {
      samples.parallelStream().forEach(s -> s.others().add(restore(s, other.at(sigma))));
    }
    variants.forEach(variant -> fit(variant, preset.with(changes(variant))));
    return 0;
  }

  /**
   * A reduced picture is rounded to 8 bits and denoised beforehand, since its table follows that
   * step.
   */
  private Workload job(Restorer restorer, Task task, Image scene) {
    Damage damage = task.damage();
    Workload job = Workload.of(scene, damage, samples.size());
    if (damage.scale() > 1) {
      Options options = Options.defaults().withSigma(sigma).withDecomposition(layout);
      return new Workload(
          restorer.denoise(Image.of(job.image().toBufferedImage()), options),
          new Damage(null, damage.scale(), 0, 0),
          0);
    }
    return crops ? new Workload(Crops.centre(job.image(), crop, crop), damage, job.seed()) : job;
  }

  private static Map<String, Double> changes(String variant) {
    return Stream.of(variant.split(",", -1))
        .filter(change -> !change.isEmpty())
        .map(change -> change.split("=", 2))
        .collect(
            Collectors.toMap(
                pair -> pair[0], pair -> Double.valueOf(pair[1]), (earlier, later) -> later));
  }

  private void fit(String variant, Column start) {
    long began = System.nanoTime();
    CoordinateSearch search = new CoordinateSearch(start, this::meanPsnr);
    System.out.printf(
        "%.3f dB in %.2f s: %s%n", search.score(), (System.nanoTime() - began) / 1e9, variant);
    for (int sweep = 0; sweep < sweeps && !free.isEmpty(); sweep++) {
      search.sweep(free, stride * Math.pow(0.7, sweep));
      System.out.printf(
          "  %.3f dB %s%n",
          search.score(),
          free.stream()
              .map(constant -> String.format("%s=%.4g", constant, search.best().get(constant)))
              .collect(Collectors.joining(",")));
    }
  }

  /** The crops are small, so the threads share out whole images. */
  private double meanPsnr(Column constants) {
    return samples.parallelStream()
        .mapToDouble(s -> psnr(s, restore(s, constants)))
        .average()
        .orElseThrow();
  }

  private static double psnr(Sample sample, float[] mean) {
    for (int i = 0; i < mean.length; i++) {
      for (float[] other : sample.others()) {
        mean[i] += other[i];
      }
      mean[i] /= 1 + sample.others().size();
    }
    Image clean = sample.clean();
    return Quality.psnr(
        Quality.clip(Image.wrap(clean.width(), clean.height(), clean.channels(), mean)), clean);
  }

  private float[] restore(Sample sample, Column constants) {
    PresetTable column =
        new PresetTable(new TreeMap<>(Map.of(sigma == 0 ? 1 : Double.MIN_NORMAL, constants)));
    // An enlargement reads the table of denoising too.
    boolean enlarges = sample.job().damage().scale() > 1;
    Function<String, List<PresetTable>> tables =
        task ->
            enlarges && task.equals("denoise")
                ? Method.builtIn("balanced").apply(task)
                : List.of(column);
    Settings settings =
        new Settings(
            Assumptions.ofLevel(sample.job().damage().sigma() / 255, !crops, false),
            new Method(tables, Map.of(), Layout.valueOf(layout.name()), 1),
            0);
    try (ComputeBackend backend = Hardware.CPU.open(OptionalInt.empty(), 1)) {
      return sample.job().runOn(backend, settings).samples();
    }
  }
}
