package dev.qwsnm.internal.batch;

import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.format.FileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the next file may be decoded. A file holds its share from then until it is written.
 * Files are let in by order of arrival, and one that is alone always is.
 */
public final class MemoryBudget {
  /** The samples, for each worker, of files being read or written: one 24-megapixel picture. */
  private static final long OVERLAP_BYTES = 320L << 20;

  /** Large arrays are not moved, so several files at once cannot use all of the heap. */
  private static final double USABLE_SHARE = 0.85;

  private final Heap heap;
  private int workers = 1;
  private BooleanSupplier starving = () -> false;
  private final List<Long> held = new ArrayList<>();

  /** Held while waiting, so that small files do not keep overtaking a large one. */
  private final ReentrantLock turn = new ReentrantLock(true);

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition released = lock.newCondition();

  public MemoryBudget(Heap heap) {
    this.heap = heap;
  }

  /**
   * Takes the number of files that can be restored at once.
   *
   * @param isStarving whether the workers would gain from as many files as the heap can hold
   */
  void serve(int count, BooleanSupplier isStarving) {
    lock.lock();
    try {
      workers = count;
      starving = isStarving;
    } finally {
      lock.unlock();
    }
  }

  /** Has a waiting file ask again, since the workers may have begun to starve. */
  void reconsider() {
    lock.lock();
    try {
      released.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /** One file's part of the budget, which is empty until it is taken. For one thread. */
  public final class Share implements AutoCloseable {
    private @Nullable Long sampleBytes;

    private Share() {}

    /** Waits until there is room for the file, or refuses it if there never will be. */
    public void take(Path name, Extent extent) throws FileException {
      heap.checkRoomToRestore(name, extent);
      acquire(extent.sampleBytes());
      sampleBytes = extent.sampleBytes();
    }

    @Override
    public void close() {
      if (sampleBytes != null) {
        release(sampleBytes);
        sampleBytes = null;
      }
    }
  }

  public Share newShare() {
    return new Share();
  }

  private void acquire(long sampleBytes) {
    turn.lock();
    lock.lock();
    try {
      while (!hasRoomFor(sampleBytes)) {
        released.awaitUninterruptibly();
      }
      held.add(sampleBytes);
    } finally {
      lock.unlock();
      turn.unlock();
    }
  }

  private void release(Long sampleBytes) {
    lock.lock();
    try {
      held.remove(sampleBytes);
      released.signalAll();
    } finally {
      lock.unlock();
    }
  }

  boolean hasRoomFor(long sampleBytes) {
    long[] rising =
        Stream.concat(held.stream(), Stream.of(sampleBytes)).mapToLong(b -> b).sorted().toArray();
    int restoring = Math.min(workers, rising.length);
    long overlapping = Arrays.stream(rising, 0, rising.length - restoring).sum();
    long total =
        Arrays.stream(rising).map(Heap::peakBytes).sum() + restoring * heap.workingBytes(rising[0]);
    return held.isEmpty()
        || ((overlapping <= workers * OVERLAP_BYTES || starving.getAsBoolean())
            && total <= USABLE_SHARE * heap.bytes());
  }
}
