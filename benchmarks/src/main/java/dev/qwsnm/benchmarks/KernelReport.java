package dev.qwsnm.benchmarks;

import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.cuda.Occupancy;
import dev.qwsnm.internal.solve.preset.DeblurRecipe;
import dev.qwsnm.internal.solve.preset.DenoiseRecipe;
import dev.qwsnm.internal.solve.preset.PresetTable;
import dev.qwsnm.internal.solve.preset.Recipes;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** What the presets ask of a GPU. Nothing here is timed. */
@Command(
    name = "kernels",
    description = "Registers, shared memory and occupancy of the CUDA kernels.")
final class KernelReport implements Callable<Integer> {
  @Override
  public Integer call() throws IOException, InterruptedException {
    Occupancy occupancy =
        new Occupancy(
            Processes.output(Processes.command(Processes.ROOT.resolve("kernels/resources"))));
    System.out.println(Occupancy.heading());
    for (String preset : List.of("balanced", "best")) {
      // Of several recipes, the last has the largest patches.
      List<DenoiseRecipe> all = recipes(preset + "-denoise").denoising(25);
      DenoiseRecipe denoise = all.get(all.size() - 1);
      Search guided = Objects.requireNonNull(denoise.guided()).pass().search(0);
      occupancy
          .rows(preset + ", denoise", denoise.shrink().pass().search(0), false)
          .forEach(System.out::println);
      occupancy.rows(preset + ", guided pass", guided, true).forEach(System.out::println);
    }
    DeblurRecipe largest = recipes("paper-deblur").deblurring(15).get(0);
    occupancy
        .rows("paper, deblur", largest.shrink().pass().search(0), false)
        .forEach(System.out::println);
    return 0;
  }

  private static Recipes recipes(String name) {
    return new Recipes(PresetTable.load(name), Map.of());
  }
}
