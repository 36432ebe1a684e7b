package dev.qwsnm.benchmarks;

import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.cuda.Occupancy;
import dev.qwsnm.internal.engine.preset.Constants;
import dev.qwsnm.internal.engine.preset.PresetTable;
import java.io.IOException;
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
    Constants denoise = PresetTable.load("balanced-denoise").get(0).at(25);
    Search guided = denoise.ofGuidedPass().search(0);
    occupancy.rows("balanced, denoise", denoise.search(0), false).forEach(System.out::println);
    occupancy.rows("balanced, guided pass", guided, true).forEach(System.out::println);
    Constants largest = PresetTable.load("paper-deblur").get(0).at(15);
    occupancy.rows("paper, deblur", largest.search(0), false).forEach(System.out::println);
    return 0;
  }
}
