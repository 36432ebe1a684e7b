package dev.qwsnm.internal.batch;

import dev.qwsnm.Restorer;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.batch.LoadMeter.Step;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.format.FileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Takes several files at once through decoding, restoring and encoding. With GPUs, the files under
 * way grow with the cores and the memory until some queue for a worker.
 */
public final class Conveyor implements AutoCloseable {
  /** For each worker, one file can be read and one written while a third is restored. */
  private static final int LEAST_FILES_A_WORKER = 3;

  private final int files;
  private final int cores;
  private final LoadMeter meter = new LoadMeter();
  private final WorkerPool pool;
  private final MemoryBudget budget;

  /** The work on the file with an index. */
  @FunctionalInterface
  public interface FileWork {
    void run(int index, Passage passage);
  }

  public Conveyor(Workforce workforce, int files, int cores, Heap heap, Consumer<String> warnings) {
    this.files = files;
    this.cores = cores;
    pool = new WorkerPool(() -> watched(workforce.open(files, warnings)), warnings);
    budget = new MemoryBudget(heap);
  }

  private List<Worker> watched(List<Worker> workers) {
    workers.stream().filter(Worker::isOnGpu).forEach(worker -> meter.opened(worker.device()));
    return workers;
  }

  /** Works on every file. The first is decoded while the devices open. */
  public void run(FileWork work) {
    AtomicInteger next = new AtomicInteger();
    Runnable lane =
        () -> {
          for (int index = next.getAndIncrement(); index < files; index = next.getAndIncrement()) {
            try (Passage passage = new Passage()) {
              work.run(index, passage);
            } catch (RuntimeException | Error e) {
              next.set(files);
              throw e;
            }
          }
        };
    try (Workers pair = new Workers(2)) {
      pair.forEach(
          Math.min(2, files),
          (worker, index) -> {
            if (index == 0) {
              lane.run();
            } else {
              runOtherLanes(lane);
            }
          });
    }
  }

  private void runOtherLanes(Runnable lane) {
    int workers = pool.size();
    boolean gpus = pool.hasGpus();
    budget.serve(workers, () -> gpus && meter.filesAt(Step.WAITING_FOR_A_WORKER) < workers);
    int lanes = Math.max(LEAST_FILES_A_WORKER * workers, gpus ? cores + workers : 0);
    try (Workers others = new Workers(Math.min(Workers.MOST_THREADS, Math.min(files, lanes) - 1))) {
      others.forEach(others.count(), (worker, index) -> lane.run());
    }
  }

  /** Whether every device has failed. */
  public boolean isExhausted() {
    return pool.isExhausted();
  }

  /** Returns nothing for a run without a GPU. */
  public Optional<DeviceLoad> load() {
    return meter.load();
  }

  @Override
  public void close() {
    pool.close();
  }

  /** One file's way, for one thread. */
  public final class Passage implements AutoCloseable {
    private final MemoryBudget.Share share = budget.newShare();
    private Step step = Step.DECODING;

    private Passage() {
      meter.count(step, 1);
    }

    private void enter(Step next) {
      meter.count(next, 1);
      meter.count(step, -1);
      step = next;
    }

    /** Waits until there is room to decode the file, or refuses it if there never will be. */
    public void admit(Path name, Extent extent) throws FileException {
      enter(Step.WAITING_FOR_MEMORY);
      share.take(name, extent);
      enter(Step.DECODING);
      if (files == 1) {
        // Not before, so that a wrong name costs no time.
        pool.openInBackground();
      }
    }

    /** Returns once the devices are open, and throws if they cannot be. */
    public void awaitWorkers() {
      enter(Step.WAITING_FOR_A_WORKER);
      pool.size();
    }

    /**
     * Runs a job as {@link WorkerPool#run} does, with a listener for {@link
     * dev.qwsnm.Monitor#onDeviceWork}. What follows counts as encoding.
     */
    public <T> T restore(BiFunction<Restorer, Consumer<Boolean>, T> job) {
      enter(Step.WAITING_FOR_A_WORKER);
      try {
        return pool.run(
            worker -> {
              enter(Step.RESTORING);
              budget.reconsider();
              return job.apply(
                  worker.restorer(), working -> meter.deviceWorks(worker.device(), working));
            });
      } finally {
        enter(Step.ENCODING);
      }
    }

    @Override
    public void close() {
      meter.count(step, -1);
      share.close();
    }
  }
}
