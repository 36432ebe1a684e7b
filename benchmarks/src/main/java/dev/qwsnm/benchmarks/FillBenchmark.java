package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.access.Damage;
import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Inpainting, with no noise. */
@Command(name = "inpaint", description = "Filling missing pixels.")
final class FillBenchmark implements Callable<Integer> {
  @Parameters(description = "The folder that holds set12/ and holes/.")
  private Path data;

  @Option(names = "--preset", split = ",", description = "Default: balanced,best.")
  private List<Preset> presets = List.of(Preset.BALANCED, Preset.BEST);

  private final Scores scores = new Scores();

  @Override
  public Integer call() throws IOException {
    List<Image> set12 = List.copyOf(DataSet.read(data.resolve("set12")).values());
    Map<String, Image> holes = DataSet.read(data.resolve("holes"));
    try (Restorer restorer = Restorer.open(Backend.CPU)) {
      for (Preset preset : presets) {
        Options options = Options.defaults().withPreset(preset);
        double[] bounds =
            preset == Preset.BEST
                ? new double[] {33.8, 28.03, 26.38}
                : preset == Preset.BALANCED ? new double[] {33.37, 27.56, 26.12} : new double[3];
        for (int i = 0; i < 2; i++) {
          Damage damage = new Damage(null, 1, 0, i == 0 ? 0.5 : 0.8);
          scores.atLeast(
              String.format("%s, Set12 with %.0f%% missing", preset, 100 * damage.missing()),
              IntStream.range(0, set12.size())
                  .mapToDouble(
                      k ->
                          Quality.psnr(
                              Quality.clip(
                                  damage
                                      .job(set12.get(k), k, options)
                                      .runOn(Internals.ACCESS.backendOf(restorer))),
                              set12.get(k)))
                  .average()
                  .orElseThrow(),
              bounds[i]);
        }
        Image butterfly =
            restorer.inpaint(
                Objects.requireNonNull(holes.get("butterfly")),
                Objects.requireNonNull(holes.get("butterfly-mask")),
                options);
        scores.atLeast(
            preset + ", butterfly",
            Quality.psnr(
                Quality.clip(butterfly), Objects.requireNonNull(holes.get("butterfly-truth"))),
            bounds[2]);
      }
    }
    return scores.exitCode();
  }
}
