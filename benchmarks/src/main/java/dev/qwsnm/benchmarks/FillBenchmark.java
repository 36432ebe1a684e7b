package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.quality.Damage;
import dev.qwsnm.internal.quality.Quality;
import dev.qwsnm.internal.validation.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Inpainting, with no noise. */
@Command(name = "inpaint", description = "Filling missing pixels.")
final class FillBenchmark implements Callable<Integer> {
  private static final List<Preset> PUBLISHED = List.of(Preset.BALANCED, Preset.BEST);

  private enum Part {
    SET12,
    BUTTERFLY
  }

  @Parameters(description = "The folder that holds set12/ and holes/.")
  private Path data;

  @Option(names = "--preset", split = ",", description = "Default: balanced,best.")
  private List<Preset> presets = PUBLISHED;

  @Option(names = "--only", split = ",", description = "Any of set12 and butterfly.")
  private List<Part> parts = List.of(Part.values());

  private final Scores scores = new Scores(Manual.performance("Inpainting and enlargement"));

  @Override
  public Integer call() throws IOException {
    try (Restorer restorer = Restorer.open(Backend.CPU)) {
      for (Preset preset : presets) {
        Options options = Options.defaults().withPreset(preset);
        if (parts.contains(Part.SET12)) {
          check("Set12 with 50% of the pixels missing", preset, set12(restorer, 0.5, options));
          check("Set12 with 80% missing", preset, set12(restorer, 0.8, options));
        }
        if (parts.contains(Part.BUTTERFLY)) {
          check("The butterfly in holes/", preset, butterfly(restorer, options));
        }
      }
    }
    return scores.exitCode();
  }

  private void check(String row, Preset preset, double psnr) {
    scores.checkIf(PUBLISHED.contains(preset), row, Manual.nameOf(preset), Kind.PSNR, psnr);
  }

  private double set12(Restorer restorer, double missing, Options options) throws IOException {
    List<Image> images = List.copyOf(DataSet.read(data.resolve("set12")).values());
    Damage damage = new Damage(null, 1, 0, missing);
    double sum = 0;
    for (int k = 0; k < images.size(); k++) {
      Workload job = Workload.of(images.get(k), damage, k);
      Image filled = restorer.inpaint(job.image(), job.mask(), options);
      sum += Quality.psnr(Quality.clip(filled), images.get(k));
    }
    return sum / images.size();
  }

  private double butterfly(Restorer restorer, Options options) throws IOException {
    Path folder = data.resolve("holes");
    Image filled =
        restorer.inpaint(
            DataSet.image(folder.resolve("butterfly.png")),
            DataSet.image(folder.resolve("butterfly-mask.png")),
            options);
    return Quality.psnr(Quality.clip(filled), DataSet.image(folder.resolve("butterfly-truth.png")));
  }
}
