package dev.qwsnm.internal.estimate;

import dev.qwsnm.Image;
import dev.qwsnm.Preset;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Host;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.estimate.blind.Candidate;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.model.Input;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.run.Observer;
import dev.qwsnm.internal.run.Pipeline;
import dev.qwsnm.internal.run.Settings;
import dev.qwsnm.internal.run.Task;
import dev.qwsnm.internal.solve.Method;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;

/** Restores a picture under each kernel that the search proposes for it. */
public final class Retrial {
  private Retrial() {}

  /** A candidate's evidence, and the picture after that kernel is undone. */
  public record Outcome(Candidate candidate, Image result) {}

  public static List<Outcome> of(Image picture, Preset preset) {
    Input input = Input.of(Images.raster(picture));
    Settings settings =
        new Settings(
            Assumptions.NONE,
            new Method(
                Method.builtIn(preset.name().toLowerCase(Locale.ROOT)),
                Map.of(),
                Layout.STACKED,
                1),
            0);
    try (ComputeBackend backend = Hardware.CPU.open(OptionalInt.empty(), 1)) {
      Pipeline pipeline = new Pipeline(backend, settings, Observer.of(Progress.IGNORED));
      Host host = new Host(Workers.ALONE, () -> Hardware.CPU.open(OptionalInt.empty(), 1));
      BlurAnalysis analysis =
          new BlurAnalysis(
              new Examination(
                  Scene.of(input, Workers.ALONE).greyIfPossible(),
                  Assumptions.NONE,
                  host,
                  Progress.IGNORED),
              BlurHints.NONE);
      return analysis.search().candidates().stream()
          .map(
              candidate ->
                  new Outcome(
                      candidate,
                      Images.of(
                          pipeline
                              .restore(
                                  input,
                                  new Task(
                                      examination -> analysis.under(candidate),
                                      new BitSet(),
                                      false,
                                      0))
                              .image())))
          .toList();
    }
  }
}
