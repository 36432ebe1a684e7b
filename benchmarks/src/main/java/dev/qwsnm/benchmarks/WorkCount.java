package dev.qwsnm.benchmarks;

import dev.qwsnm.Image;
import dev.qwsnm.Preset;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.estimate.Assumptions;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.run.Settings;
import dev.qwsnm.internal.validation.Workload;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Counts what the CUDA kernels would do for the groups that a preset forms on the CPU. */
@Command(
    name = "counts",
    description = "The kernels' arithmetic and memory traffic for a megapixel.")
final class WorkCount implements Callable<Integer> {
  /** A quarter of a megapixel, since the long presets are slow. */
  private static final int SIDE = 500;

  private static final int PARTS = 4;

  /** The singular values above the threshold, which only the kernel learns. */
  private static final int RANK = 8;

  @Parameters(description = "The folder that holds set27/.")
  private Path data;

  @Override
  public Integer call() throws IOException {
    Image clean = DataSet.mosaic(data.resolve("set27"), SIDE, SIDE);
    System.out.println(
        "| Preset | Task | Groups filtered | GFLOP | GB requested |\n|---|---|---|---|---|");
    try (ComputeBackend cpu =
        Hardware.CPU.open(OptionalInt.empty(), Runtime.getRuntime().availableProcessors())) {
      for (Task task : List.of(Contender.DENOISE, Contender.DEBLUR)) {
        Workload job = Workload.of(clean, task.damage(), 1);

        for (Preset preset : Preset.values()) {
          Tally tally = new Tally();
          Settings settings =
              new Settings(
                  Assumptions.ofLevel(task.sigma() / 255, true, preset == Preset.PAPER),
                  job.settings(preset, Layout.STACKED).method(),
                  0);
          job.runOn(tally.watching(ComputeBackend.class, cpu), settings);
          System.out.printf(
              "| `%s` | %s | %,d | %.0f | %.1f |%n",
              preset.name().toLowerCase(Locale.ROOT),
              job.task(),
              PARTS * tally.groups,
              PARTS * tally.operations / 1e9,
              PARTS * tally.bytes / 1e9);
        }
      }
    }
    return 0;
  }

  /** The formulas are those of docs/gpu.md. */
  private static final class Tally {
    private long groups;
    private double operations;
    private double bytes;

    <T> T watching(Class<T> type, T target) {
      return type.cast(
          Proxy.newProxyInstance(
              type.getClassLoader(),
              new Class<?>[] {type},
              (proxy, method, arguments) -> {
                Object result = method.invoke(target, arguments);
                if (result instanceof Groups found) {
                  addMatching(found);
                } else if (arguments != null
                    && arguments.length == 4
                    && arguments[2] instanceof Groups used) {
                  addFiltering(used, arguments[3] instanceof Guidance);
                }
                return result instanceof Workspace work ? watching(Workspace.class, work) : result;
              }));
    }

    private void addMatching(Groups found) {
      Search search = found.search();
      double keys = found.members().length;
      double planes = search.chroma() == 0 ? 1 : 3;
      operations += keys * 3 * planes * Math.pow((2.0 * search.window() + 1) * search.patch(), 2);
      bytes += keys * 4 * planes * Math.pow(2.0 * search.window() + search.patch(), 2);
    }

    private void addFiltering(Groups used, boolean guided) {
      int count = used.members().length;
      double n = 3.0 * used.search().patch() * used.search().patch();
      double m = used.search().group();
      groups += count;
      if (guided && Layout.STACKED.hasSmallForm(used.search())) {
        operations += count * (2 * m * m * n + 3 * m * n * n);
        bytes += count * n * (32 * m + 8 * n);
        return;
      }
      operations += count * n * n * (3 * m + (guided ? n : 4 * n / 3 + 4 * RANK));
      bytes += count * n * (guided ? 32 * m + 16 * n : 28 * m + 20 * n);
    }
  }
}
