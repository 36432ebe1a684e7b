package dev.qwsnm.internal.cuda.driver;

import dev.qwsnm.internal.cuda.driver.DeviceMemory.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import jcuda.driver.JCudaDriver;

/**
 * Device memory within a budget. Returned blocks are kept for the next request of the same size,
 * because freeing stalls the device. All work is on one stream, so a block can be lent again while
 * its last user is still queued.
 */
public final class MemoryPool implements AutoCloseable {
  private record Block(Address address, long bytes) {}

  private final CommandQueue queue;
  private final long budget;
  private final List<Block> idle = new ArrayList<>();
  private long held;

  MemoryPool(CommandQueue queue, long budget) {
    this.queue = queue;
    this.budget = budget;
  }

  public long budget() {
    return budget;
  }

  /**
   * Lends memory with undefined contents.
   *
   * @throws CudaFailure.OutOfMemory if the budget or the device does not have it
   */
  public DeviceMemory take(long bytes) {
    int found =
        IntStream.range(0, idle.size())
            .filter(i -> idle.get(i).bytes == bytes)
            .findFirst()
            .orElse(-1);
    Block block = found >= 0 ? idle.remove(found) : withRoom(() -> allocate(bytes));
    return new DeviceMemory(block.address, bytes, () -> idle.add(block));
  }

  public DeviceMemory floats(long count) {
    return take(count * Float.BYTES);
  }

  /**
   * Makes something that needs device memory; if there is none, frees the idle blocks and retries.
   */
  public <T> T withRoom(Supplier<T> maker) {
    try {
      return maker.get();
    } catch (CudaFailure.OutOfMemory e) {
      if (idle.isEmpty()) {
        throw e;
      }
      trim();
      return maker.get();
    }
  }

  /** Frees the idle blocks, once the queued work that may use them is done. */
  public void trim() {
    queue.finish();
    close();
  }

  private Block allocate(long bytes) {
    if (held + bytes > budget) {
      throw new CudaFailure.OutOfMemory(
          "it needs " + mebibytes(held + bytes) + " MiB or more, and has " + mebibytes(budget));
    }
    Address address = new Address();
    Status.driver("cuMemAlloc", JCudaDriver.cuMemAlloc(address, bytes));
    held += bytes;
    return new Block(address, bytes);
  }

  private static long mebibytes(long bytes) {
    return (bytes + (1 << 20) - 1) >> 20;
  }

  @Override
  public void close() {
    for (Block block : idle) {
      JCudaDriver.cuMemFree(block.address);
      held -= block.bytes;
    }
    idle.clear();
  }
}
