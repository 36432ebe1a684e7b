package dev.qwsnm.benchmarks;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.quality.Quality;
import dev.qwsnm.internal.validation.Workload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Every program gets the same 8-bit files. A peer's setting is the best on the tuning images. */
@Command(name = "peers", description = "Quality against time, beside other programs.")
final class PeerBenchmark implements Callable<Integer> {
  /** One program's mean PSNR on Set12, and its time on one large picture. */
  record Result(Contender contender, double setting, double psnr, double seconds) {}

  @Parameters(description = "The folder that holds set12/, set27/, tuning/ and psf/.")
  private Path data;

  @Option(names = "--preset", split = ",", description = "Our presets.")
  private List<String> presets = List.of("fast", "balanced");

  @Option(
      names = "--denoiser",
      description =
          "Another program, as NAME='command {in} {out}', split at blanks; {x} is tuned from 25.")
  private Map<String, String> denoisers = Map.of();

  @Option(
      names = "--deblurrer",
      description =
          "The same for a program that undoes {kernel}, a text matrix; {x} is tuned from 15.")
  private Map<String, String> deblurrers = Map.of();

  @Option(names = "--only", description = "Runs the rows whose 'program, task' matches this.")
  private Pattern only = Pattern.compile("");

  @Option(names = "--side", description = "The side of the picture that is timed.")
  private int side = 2000;

  @Option(names = "--python", description = "A Python that has OpenCV and scikit-image.")
  private String python = "/usr/bin/python3";

  private final Path folder = Processes.ROOT.resolve("target/peers");

  @Override
  public Integer call() throws IOException, InterruptedException {
    Processes.output(Processes.qwsnm("--version"));
    Image tuning = DataSet.mosaic(data.resolve("tuning"), 750, 500);
    Image large = DataSet.mosaic(data.resolve("set27"), side, side);
    List<Image> set12 = List.copyOf(DataSet.read(data.resolve("set12")).values());
    System.out.println("| Program | Task | Setting | Set12, dB | Seconds |\n|---|---|---|---|---|");
    List<Result> results = new ArrayList<>();
    for (Contender contender : contenders()) {
      Result result = measure(contender, tuning, set12, large);
      String setting = contender.isTunable() ? String.format("%.3g", result.setting) : "";
      System.out.printf(
          "| %s | %s | %s | %.2f | %.1f |%n",
          contender.name(), contender.task().name(), setting, result.psnr, result.seconds);
      results.add(result);
    }
    QualityChart.draw(results, side, folder.resolve("quality-time.png"));
    return 0;
  }

  private List<Contender> contenders() {
    Path kernel = data.resolve("psf/motion-20-60.txt");
    List<Contender> all = new ArrayList<>(Contender.peers(python, kernel));
    denoisers.forEach(
        (name, command) -> all.add(Contender.of(name, Contender.DENOISE, 25, List.of(), command)));
    deblurrers.forEach(
        (name, command) ->
            all.add(
                Contender.of(name, Contender.DEBLUR, 15, List.of(), command).withKernel(kernel)));
    for (Task task :
        Stream.concat(Stream.of(Contender.DENOISE, Contender.DEBLUR), Contender.INPAINT.stream())
            .toList()) {
      presets.forEach(preset -> all.add(Contender.ours(preset, task)));
    }
    return all.stream()
        .filter(contender -> only.matcher(contender.name() + ", " + contender.task().name()).find())
        .toList();
  }

  private Result measure(Contender contender, Image tuning, List<Image> set12, Image large)
      throws IOException {
    double setting = contender.firstSetting();
    if (contender.isTunable()) {
      setting = Ladder.peak(x -> meanPsnr(contender, List.of(tuning), x), setting, 1.25).setting();
    }
    double psnr = meanPsnr(contender, set12, setting);
    Path in = degraded(contender.task(), List.of(large)).resolve("0.png");
    return new Result(
        contender, setting, psnr, contender.run(in, folder.resolve("large.png"), setting));
  }

  private double meanPsnr(Contender contender, List<Image> images, double setting) {
    try {
      Path in = degraded(contender.task(), images);
      Path out = Files.createDirectories(folder.resolve("out-" + images.size()));
      boolean asFolder = contender.isOurs() && !Contender.INPAINT.contains(contender.task());
      if (asFolder) {
        contender.run(in, out, setting);
      }
      double sum = 0;
      for (int i = 0; i < images.size(); i++) {
        if (!asFolder) {
          contender.run(in.resolve(i + ".png"), out.resolve(i + ".png"), setting);
        }
        sum += Quality.psnr(PictureFiles.read(out.resolve(i + ".png")).colour(), images.get(i));
        Files.delete(out.resolve(i + ".png"));
      }
      return sum / images.size();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a folder with the degraded images, named by their numbers. */
  private Path degraded(Task task, List<Image> images) throws IOException {
    Path in =
        Files.createDirectories(
            folder.resolve((Contender.INPAINT.contains(task) ? "holed-" : "in-") + images.size()));
    for (int i = 0; i < images.size(); i++) {
      Workload job = Workload.of(images.get(i), task.damage(), i);
      DataSet.save(job.image(), in.resolve(i + ".png"));
      if (job.damage().missing() > 0) {
        DataSet.save(job.mask(), Contender.maskOf(in.resolve(i + ".png")));
      }
    }
    return in;
  }
}
