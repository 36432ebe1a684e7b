package dev.qwsnm.benchmarks;

import dev.qwsnm.Decomposition;
import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One cell of the manual's tables of quality.
 *
 * @param recipe the cell's column
 * @param image the name of one image, or "average"
 */
record Claim(String recipe, Options options, Task task, String set, String image) {
  static final String AVERAGE = "average";

  private static final Options PAPER = Options.defaults().withPreset(Preset.PAPER);
  private static final Task SIGMA_25 = new Task("denoise", 25);

  static List<Claim> all() {
    List<Claim> claims = new ArrayList<>();
    for (Task task : Stream.concat(Task.DENOISING.stream(), Task.DEBLURRING.stream()).toList()) {
      claims.addAll(presets(task, "set12"));
      claims.add(new Claim("paper --p 1", PAPER.withP(1), task, "set12", AVERAGE));
    }
    Task.DEBLURRING.forEach(task -> claims.addAll(presets(task, "set27")));
    for (Decomposition layout :
        List.of(Decomposition.STACKED, Decomposition.QUATERNION, Decomposition.PER_CHANNEL)) {
      claims.add(
          new Claim(
              Manual.nameOf(layout),
              PAPER.withDecomposition(layout),
              SIGMA_25,
              "set12",
              "barbara"));
    }
    return claims;
  }

  private static List<Claim> presets(Task task, String set) {
    return Stream.of(Preset.values())
        .map(
            preset ->
                new Claim(
                    Manual.nameOf(preset),
                    Options.defaults().withPreset(preset),
                    task,
                    set,
                    AVERAGE))
        .toList();
  }

  /** Returns the cell's row. */
  String row() {
    if (!image.equals(AVERAGE)) {
      return image;
    }
    String noise = String.format("σ %.0f", task.sigma());
    if (task.kernel().isEmpty()) {
      return noise;
    }
    return set.equals("set12") ? task.name() + ", " + noise : task.name();
  }

  /** Returns the text that {@code --only} searches. */
  String id() {
    String images = image.equals(AVERAGE) ? set : image;
    return String.format("%s, %s, sigma %.0f, %s", recipe, task.name(), task.sigma(), images);
  }
}
