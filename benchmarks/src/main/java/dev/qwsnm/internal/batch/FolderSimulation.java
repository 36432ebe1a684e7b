package dev.qwsnm.internal.batch;

import dev.qwsnm.Backend;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.format.FileException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;

/**
 * The real conveyor on a machine that only waits: 16 cores, a heap of 48 GB and one GPU. The times
 * are those of a 24-megapixel PNG: the codecs' as measured, and the device's from a model.
 */
public final class FolderSimulation {
  private static final int CORES = 16;
  private static final int FILES = 300;
  private static final double DECODING = 1.0;
  private static final double ENCODING = 2.4;
  private static final double DEVICE = 0.18;

  /** The simulation runs so many times faster than the machine that it stands for. */
  private static final double PACE = 10;

  /** The host's own passes are shared out, and get a few cores at a time. */
  private static final int HOST_THREADS = 4;

  private static final Extent PICTURE = new Extent(List.of(new Extent.Page(6000, 4000, 3, false)));

  private final Semaphore cores = new Semaphore(CORES, true);
  private final ReentrantLock device = new ReentrantLock(true);

  private FolderSimulation() {}

  /** Takes the CPU seconds that a picture costs the host outside the codecs. */
  public static DeviceLoad run(double hostSeconds) {
    FolderSimulation machine = new FolderSimulation();
    Workforce twoStreams =
        (files, warnings) ->
            Stream.generate(() -> new Worker(0, true, Restorer.open(Backend.CPU, 1)))
                .limit(2)
                .toList();
    try (Conveyor conveyor =
        new Conveyor(twoStreams, FILES, CORES, new Heap(48L << 30), warning -> {})) {
      conveyor.run((index, passage) -> machine.restore(passage, hostSeconds));
      return conveyor.load().orElseThrow();
    }
  }

  private void restore(Conveyor.Passage passage, double hostSeconds) {
    try {
      passage.admit(Path.of("simulated.png"), PICTURE);
    } catch (FileException e) {
      throw new UncheckedIOException(e);
    }
    compute(DECODING, 1);
    passage.restore(
        (restorer, deviceWork) -> {
          compute(hostSeconds / 2, HOST_THREADS);
          device.lock();
          try {
            deviceWork.accept(true);
            pause(DEVICE);
            deviceWork.accept(false);
          } finally {
            device.unlock();
          }
          compute(hostSeconds / 2, HOST_THREADS);
          return restorer;
        });
    compute(ENCODING, 1);
  }

  /** Threads share the cores in slices of time, as under a scheduler. */
  private void compute(double cpuSeconds, int threads) {
    int slices = (int) Math.ceil(cpuSeconds / threads / 0.05);
    for (int slice = 0; slice < slices; slice++) {
      cores.acquireUninterruptibly(threads);
      pause(cpuSeconds / threads / slices);
      cores.release(threads);
    }
  }

  private static void pause(double seconds) {
    LockSupport.parkNanos((long) (1e9 * seconds / PACE));
  }
}
