package dev.qwsnm.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.batch.DeviceLoad;
import dev.qwsnm.internal.batch.FolderSimulation;
import dev.qwsnm.internal.estimate.Assumptions;
import dev.qwsnm.internal.quality.Damage;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.run.Settings;
import dev.qwsnm.internal.validation.Workload;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What the host costs a GPU. No GPU is timed: the device takes no time, or only waits. */
@Command(
    name = "feed",
    description = "The host's time beside a device that takes none, and a simulated folder.")
final class FeedBenchmark implements Callable<Integer> {
  private static final int ROUNDS = 5;

  @Parameters(description = "The folder that holds set27/.")
  private Path data;

  private final Scores scores = new Scores(new Manual("gpu.md", "Keeping the device fed"));

  @Override
  public Integer call() throws IOException {
    List<Image> clean = List.copyOf(DataSet.read(data.resolve("set27")).values());
    Image picture =
        DataSet.mosaic(clean.stream().map(image -> recorded(image, 25)).toList(), 6000, 4000);
    double denoise = measure("Denoise", new Workload(picture, new Damage(null, 1, 0, 0), 0));
    try (Restorer cpu = Restorer.open(Backend.CPU)) {
      picture = recorded(cpu.blur(DataSet.mosaic(clean, 2000, 2000), Kernel.disk(3)), 3);
    }
    Raster repeated = Images.raster(picture).copy(new Region(0, 0, 6000, 4000), 1);
    measure(
        "Deblur, given the kernel",
        new Workload(Images.of(repeated), new Damage(Kernel.disk(3), 1, 0, 0), 0));
    DeviceLoad load = FolderSimulation.run(denoise);
    scores.check("A simulated folder", "The device works", Kind.SIMULATED_LOAD, 100 * load.share());
    System.out.println("\nIn the simulated folder, " + load.describe());
    return scores.exitCode();
  }

  private static Image recorded(Image image, double sigma) {
    return Image.of(Noise.add(image, sigma, 1).toBufferedImage());
  }

  /**
   * Returns the CPU seconds. Medians are what a folder sees: compiled code, and pinned memory at
   * hand.
   */
  private double measure(String row, Workload job) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    Settings noOptions =
        new Settings(Assumptions.NONE, job.settings(Preset.BALANCED, Layout.STACKED).method(), 0);
    double[] seconds = new double[ROUNDS];
    double[] stretches = new double[ROUNDS];
    try (InstantDevice device = new InstantDevice()) {
      for (int round = 0; round < ROUNDS; round++) {
        device.longestStretch();
        long start = system.getProcessCpuTime();
        job.runOn(device, noOptions);
        seconds[round] = (system.getProcessCpuTime() - start) / 1e9;
        stretches[round] = device.longestStretch();
      }
    }
    double cpuSeconds = SpeedBenchmark.median(seconds);
    scores.check(row, "CPU seconds on the host", Kind.TIME_RANGE, cpuSeconds);
    scores.check(
        row, "Longest stretch on one thread", Kind.TIME_RANGE, SpeedBenchmark.median(stretches));
    return cpuSeconds;
  }
}
