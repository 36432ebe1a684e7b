package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.cuda.driver.CudaFailure;
import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import dev.qwsnm.internal.cuda.driver.Gpu;
import dev.qwsnm.internal.cuda.driver.MemoryPool;

/** Splits work into batches whose scratch memory the device has room for. */
public final class Batches {
  /** Tens of thousands of blocks for the presets: many waves on the largest device. */
  private static final long MOST_SCRATCH_BYTES = 512L << 20;

  /**
   * These keep a launch short, for prompt stopping and for the watchdog of a display's GPU. The
   * smallest supported card does so many operations in a fraction of a second.
   */
  private static final long MOST_OPERATIONS = 1L << 35;

  private static final int MOST_ITEMS = 1 << 15;

  /** What one item takes: its scratch memory, and about how many operations. */
  public record Cost(long bytes, long operations) {}

  /** Queues the kernels of one batch. The scratch has room for {@code capacity} items. */
  @FunctionalInterface
  public interface Work {
    void queue(int first, int count, long scratchAddress, int capacity);
  }

  private Batches() {}

  public static void run(Gpu gpu, Progress progress, int items, Cost cost, Work work) {
    long bytesPerItem = cost.bytes;
    // A block on each multiprocessor takes no longer than one block.
    long brief = Math.max(gpu.device().multiprocessors(), MOST_OPERATIONS / cost.operations);
    long fitting = Math.min(brief, MOST_SCRATCH_BYTES / bytesPerItem);
    int wanted = (int) Math.max(1, Math.min(Math.min(items, MOST_ITEMS), fitting));
    try (DeviceMemory scratch = largest(gpu.pool(), wanted, bytesPerItem)) {
      int capacity = (int) (scratch.bytes() / bytesPerItem);
      for (int first = 0; first < items; first += capacity) {
        int count = Math.min(capacity, items - first);
        work.queue(first, count, scratch.pointer().value(), capacity);
        gpu.queue().pace();
        progress.reached((double) (first + count) / items);
      }
    }
  }

  private static DeviceMemory largest(MemoryPool pool, int items, long bytesPerItem) {
    try {
      return pool.take(items * bytesPerItem);
    } catch (CudaFailure.OutOfMemory e) {
      if (items == 1) {
        throw e;
      }
      return largest(pool, items / 2, bytesPerItem);
    }
  }
}
