package dev.qwsnm.internal.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** A fixed number of threads, the caller's among them, that share out numbered tasks. */
public final class Workers implements AutoCloseable {
  /** One of many tasks. No two run at once with the same worker number. */
  @FunctionalInterface
  public interface Task {
    void run(int worker, int index);
  }

  /** The caller's thread alone. It needs no closing. */
  public static final Workers ALONE = new Workers(1);

  public static final int MOST_THREADS = 4096;

  private final int count;
  private Activity sharing = Activity.IGNORED;
  private final ExecutorService pool = Executors.newCachedThreadPool(Workers::daemon);

  /** Throws {@link IllegalArgumentException} for a count out of range. */
  public Workers(int count) {
    checkCount(count);
    this.count = count;
  }

  /** Returns a number of threads, or refuses it in words that are fit for a user. */
  public static int checkCount(int threads) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new IllegalArgumentException(
          "threads must be from 1 to " + MOST_THREADS + ", not " + threads);
    }
    return threads;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "qwsnm-worker");
    thread.setDaemon(true);
    return thread;
  }

  public int count() {
    return count;
  }

  /** Replaces the listener that hears when tasks are shared out, and when they are done. */
  public void watch(Activity listener) {
    sharing = listener;
  }

  /** Runs tasks 0 to tasks − 1. A failure stops the rest, and is thrown once none is running. */
  public void forEach(int tasks, Task task) {
    sharing.changed(true);
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    List<CompletableFuture<Void>> others = new ArrayList<>();
    try {
      for (int worker = 1; worker < Math.min(count, tasks); worker++) {
        int number = worker;
        others.add(
            CompletableFuture.runAsync(() -> drain(number, tasks, task, next, failure), pool));
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(
          null, e); // A thread did not start, and those that did must still be waited for.
    }
    drain(0, tasks, task, next, failure);
    others.forEach(CompletableFuture::join);
    sharing.changed(false);
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** As {@link #forEach(int, Task)}, reporting after each task. */
  public void forEach(int tasks, Progress progress, Task task) {
    AtomicInteger done = new AtomicInteger();
    forEach(
        tasks,
        (worker, index) -> {
          task.run(worker, index);
          progress.reached((double) done.incrementAndGet() / tasks);
        });
  }

  private static void drain(
      int worker, int tasks, Task task, AtomicInteger next, AtomicReference<Throwable> failure) {
    try {
      int index = next.getAndIncrement();
      while (index < tasks && failure.get() == null) {
        task.run(worker, index);
        index = next.getAndIncrement();
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
