package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Deblurring across kernels and noise levels: periodic data, true crops, and a Tikhonov filter. */
@Command(
    name = "deblur",
    description = "Borders, kernels and noise levels, beside Tikhonov's filter.")
final class DeblurBenchmark implements Callable<Integer> {
  private static final int MARGIN = 16;
  private static final int SIDE = 256;
  private static final int IMAGES = 3;
  private static final List<Double> SIGMAS = List.of(1.0, 7.65, 40.0);

  @Parameters(description = "The folder that holds set27/ and psf/.")
  private Path data;

  @Option(names = "--sigma", split = ",", description = "The noise levels.")
  private List<Double> sigmas = SIGMAS;

  @Option(names = "--images", description = "How many of the images, evenly spread, to use.")
  private int count = IMAGES;

  @Option(names = "--side", description = "The side of the crops.")
  private int side = SIDE;

  @Option(names = "--only", description = "Runs the kernels whose names contain this.")
  private String only = "";

  @Option(names = "--preset", description = "The recipe.")
  private Preset preset = Preset.BALANCED;

  private final Scores scores = new Scores(Manual.performance("Kernels, noise levels and borders"));

  @Override
  public Integer call() throws IOException {
    int outer = side + 2 * MARGIN;
    List<Image> large =
        DataSet.read(data.resolve("set27")).values().stream()
            .filter(i -> Math.min(i.width(), i.height()) >= outer)
            .toList();
    List<Image> scenes =
        IntStream.range(0, count)
            .mapToObj(i -> Crops.centre(large.get(i * large.size() / count), outer, outer))
            .toList();
    List<String> kernels =
        List.of(
            "box:9",
            "gaussian:25,1.6",
            "motion:20,60",
            "disk:3",
            data.resolve("psf/shake-a.txt").toString(),
            data.resolve("psf/shake-b.txt").toString());
    try (Restorer restorer =
        Restorer.open(Backend.CPU, Runtime.getRuntime().availableProcessors())) {
      for (String kernel : kernels.stream().filter(name -> name.contains(only)).toList()) {
        for (double sigma : sigmas) {
          check(restorer, new Task(kernel, sigma), scenes);
        }
      }
    }
    return scores.exitCode();
  }

  private void check(Restorer restorer, Task task, List<Image> scenes) {
    Kernel kernel = task.kernel().orElseThrow();
    Options options = Options.defaults().withPreset(preset).withSigma(task.sigma());
    double tikhonov = 0;
    double periodic = 0;
    double unknown = 0;
    for (Image scene : scenes) {
      Image clean = Crops.centre(scene, side, side);
      Image wrapped = task.degrade(restorer, clean, 1);
      Image cropped = Crops.centre(task.degrade(restorer, scene, 1), side, side);
      tikhonov += bestTikhonov(wrapped, kernel, clean) / scenes.size();
      periodic += psnr(task.restore(restorer, wrapped, options), clean) / scenes.size();
      unknown += psnr(restorer.deblur(cropped, kernel, options), clean) / scenes.size();
    }
    String row =
        task.name().replaceFirst(".*[/\\\\]", "")
            + ", "
            + String.valueOf(task.sigma()).replaceFirst("\\.0$", "");
    boolean published =
        side == SIDE
            && count == IMAGES
            && preset == Preset.BALANCED
            && SIGMAS.contains(task.sigma());
    scores.checkIf(published, row, "Tikhonov", Kind.PSNR, tikhonov);
    scores.checkIf(published, row, "Periodic", Kind.PSNR, periodic);
    scores.checkIf(published, row, "Crop", Kind.PSNR, unknown);
    if (published) {
      scores.checkLoss(row, "Crop", "Periodic", periodic - unknown);
      scores.checkLead(row, "Periodic", "Tikhonov", periodic - tikhonov);
    }
  }

  /** The gradient penalty that comes closest to the clean image, on the periodic data. */
  private double bestTikhonov(Image blurred, Kernel kernel, Image clean) {
    try (ComputeBackend backend = Hardware.CPU.open(OptionalInt.empty(), 1);
        Workspace work = backend.open(new Shape(side, side, 3), Progress.IGNORED)) {
      Fourier blur = work.fourier(Images.named(kernel).psf());
      blur.observe(work.upload(blurred.samples()));
      DoubleUnaryOperator score =
          weight -> {
            Workspace.Buffer x = work.allocate();
            blur.solve(x, x, new Penalty(0, weight, 1));
            return psnr(Image.wrap(side, side, 3, work.download(x)), clean);
          };
      return Ladder.peak(score, 0.03, 1.3).score();
    }
  }

  private static double psnr(Image restored, Image clean) {
    return Quality.psnr(Quality.clip(restored), clean);
  }
}
