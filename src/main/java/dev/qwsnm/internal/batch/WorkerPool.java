package dev.qwsnm.internal.batch;

import dev.qwsnm.DeviceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lends restorers to the threads of a run, and retires the devices that fail. Nothing is opened
 * until it is needed.
 */
final class WorkerPool implements AutoCloseable {
  private final Supplier<List<Worker>> opener;
  private final Consumer<String> warnings;
  private final ReentrantLock lock = new ReentrantLock(true);
  private final Condition changed = lock.newCondition();
  private final List<Worker> live = new ArrayList<>();
  private final List<Worker> idle = new ArrayList<>();
  private boolean opened;
  private CompletableFuture<Void> opening = CompletableFuture.allOf();

  /** What retired the last device. */
  private volatile @Nullable DeviceException lastFailure;

  /** A worker on loan, and whether its GPU had a second one at the time. */
  private record Loan(Worker worker, boolean shared) {}

  WorkerPool(Supplier<List<Worker>> opener, Consumer<String> warnings) {
    this.opener = opener;
    this.warnings = warnings;
  }

  /** Returns the number of files that can be restored at once. */
  int size() {
    return locked(() -> opened().size());
  }

  boolean hasGpus() {
    return locked(() -> opened().stream().anyMatch(Worker::isOnGpu));
  }

  /** Starts opening the workers. If that fails, the first job tries again and reports it. */
  void openInBackground() {
    opening =
        CompletableFuture.runAsync(this::size, task -> new Thread(task, "qwsnm-opening").start())
            .exceptionally(failure -> null);
  }

  /** Whether every device has failed. */
  boolean isExhausted() {
    return lastFailure != null;
  }

  /**
   * Runs a job on the next free restorer, and again on another if its device fails.
   *
   * @throws DeviceException if no device is left
   */
  <T> T run(Function<Worker, T> job) {
    while (true) {
      Loan loan = locked(this::borrow);
      DeviceException failure = null;
      try {
        return job.apply(loan.worker());
      } catch (DeviceException e) {
        failure = e;
      } finally {
        giveBack(loan, failure);
      }
    }
  }

  @Override
  public void close() {
    opening.join();
    idle.forEach(worker -> worker.restorer().close());
  }

  private List<Worker> opened() {
    if (!opened) {
      live.addAll(opener.get());
      idle.addAll(live);
      opened = true;
    }
    return live;
  }

  /** Prefers a GPU that has nothing to do. */
  private Loan borrow() {
    while (!opened().isEmpty() && idle.isEmpty()) {
      changed.awaitUninterruptibly();
    }
    if (live.isEmpty()) {
      throw Objects.requireNonNull(lastFailure);
    }
    Worker worker =
        Collections.min(idle, Comparator.comparingLong(w -> beside(w, live) - beside(w, idle)));
    idle.remove(worker);
    return new Loan(worker, beside(worker, live) > 0);
  }

  private void giveBack(Loan loan, @Nullable DeviceException failure) {
    Worker worker = loan.worker();
    lock.lock();
    try {
      if (failure != null && live.contains(worker)) {
        if (loan.shared() && failure.isOutOfMemory()) {
          stopSharing(worker);
        } else {
          retire(worker, failure);
        }
      }
      if (live.contains(worker)) {
        idle.add(worker);
      } else {
        worker.restorer().close();
      }
    } finally {
      changed.signalAll();
      lock.unlock();
    }
  }

  /** The memory that two workers ran out of may do for one. */
  private void stopSharing(Worker worker) {
    if (beside(worker, live) > 0) {
      live.remove(worker);
      warnings.accept(
          worker.restorer().description() + " lacks the memory for two files, and takes one");
    }
  }

  private void retire(Worker worker, DeviceException failure) {
    Predicate<Worker> onDevice = other -> other.device() == worker.device();
    live.removeIf(onDevice);
    if (live.isEmpty()) {
      lastFailure = failure;
    } else {
      warnings.accept(
          worker.restorer().description()
              + " is retired, and its files go to the other devices: "
              + failure.getMessage());
    }
    idle.stream().filter(onDevice).forEach(other -> other.restorer().close());
    idle.removeIf(onDevice);
  }

  /** Counts the other workers of the same device in a list. */
  private static long beside(Worker worker, List<Worker> among) {
    return among.stream().filter(w -> w.device() == worker.device() && !w.equals(worker)).count();
  }

  private <T> T locked(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }
}
