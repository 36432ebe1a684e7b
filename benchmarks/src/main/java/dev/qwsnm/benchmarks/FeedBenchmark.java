package dev.qwsnm.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.access.Workload;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.batch.DeviceLoad;
import dev.qwsnm.internal.batch.FolderSimulation;
import dev.qwsnm.internal.quality.Noise;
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

  /** Just past the worst runs that the manual gives. */
  private static final double MOST_CPU_SECONDS = 0.7;

  private static final double MOST_STRETCH = 0.12;
  private static final double LEAST_SHARE = 0.63;

  @Parameters(description = "The folder that holds set27/.")
  private Path data;

  private record Cost(double cpuSeconds, double longestStretch) {}

  @Override
  public Integer call() throws IOException {
    List<Image> clean = List.copyOf(DataSet.read(data.resolve("set27")).values());
    Image picture =
        DataSet.mosaic(clean.stream().map(image -> recorded(image, 25)).toList(), 6000, 4000);
    System.out.println(
        "| 24 megapixels, no options | CPU seconds | Longest stretch on one thread |\n|---|---|---|");
    Cost denoise = measure("Denoise", new Workload(picture, null, Options.defaults()));
    try (Restorer cpu = Restorer.open(Backend.CPU)) {
      picture = recorded(cpu.blur(DataSet.mosaic(clean, 2000, 2000), Kernel.disk(3)), 3);
    }
    Raster repeated =
        new Raster(Internals.ACCESS.shapeOf(picture), picture.samples())
            .copy(new Region(0, 0, 6000, 4000), 1);
    measure(
        "Deblur",
        new Workload(
            Image.wrap(6000, 4000, 3, repeated.samples()), Kernel.disk(3), Options.defaults()));
    DeviceLoad load = FolderSimulation.run(denoise.cpuSeconds);
    System.out.println("\nIn a simulated folder, " + load.describe());
    return denoise.cpuSeconds <= MOST_CPU_SECONDS
            && denoise.longestStretch <= MOST_STRETCH
            && load.share() >= LEAST_SHARE
        ? 0
        : 1;
  }

  private static Image recorded(Image image, double sigma) {
    return Image.of(Noise.add(image, sigma, 1).toBufferedImage());
  }

  /** Returns the medians, which are those of a folder: compiled code, and pinned memory at hand. */
  private static Cost measure(String label, Workload job) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    double[] seconds = new double[ROUNDS];
    double[] stretches = new double[ROUNDS];
    try (InstantDevice device = new InstantDevice()) {
      for (int round = 0; round < ROUNDS; round++) {
        device.longestStretch();
        long start = system.getProcessCpuTime();
        job.runOn(device);
        seconds[round] = (system.getProcessCpuTime() - start) / 1e9;
        stretches[round] = device.longestStretch();
      }
    }
    Cost cost = new Cost(SpeedBenchmark.median(seconds), SpeedBenchmark.median(stretches));
    System.out.printf("| %s | %.2f | %.2f |%n", label, cost.cpuSeconds, cost.longestStretch);
    return cost;
  }
}
