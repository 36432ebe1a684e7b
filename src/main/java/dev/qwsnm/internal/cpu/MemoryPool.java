package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.OutOfSystemMemory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All the memory off the heap that one backend holds. Blocks that are given back serve its next
 * tile or picture, since the system clears each new page when it is first touched.
 */
final class MemoryPool implements AutoCloseable {
  /** Sizes are rounded up to the widest vector, so that a stage may finish its last one. */
  private static final int VECTOR_BYTES = 64;

  /** A pool may hold so many times the most that was in use at once. */
  private static final double SLACK = 1.2;

  /** Pages from the system. Huge ones are few to fault in, but are resident even if little used. */
  record Block(long address, long bytes, boolean hugePages) {}

  private final Map<Long, Block> lent = new HashMap<>();
  private final List<Block> spare = new ArrayList<>();
  private long held;
  private long inUse;
  private long mostInUse;
  private volatile boolean closed;

  synchronized long heldBytes() {
    return held;
  }

  /** Returns room for so many floats or ints, which hold what was last left there. */
  Memory take(long words) {
    return take(words, true);
  }

  /** The same, for memory of which most is never touched. */
  Memory takeSparse(long words) {
    return take(words, false);
  }

  private synchronized Memory take(long words, boolean hugePages) {
    if (closed || words < 0) {
      throw new IllegalStateException("cannot take " + words + " words from this backend");
    }
    long bytes = (Math.multiplyExact(words, Float.BYTES) / VECTOR_BYTES + 1) * VECTOR_BYTES;
    int best = -1;
    for (int i = 0; i < spare.size(); i++) {
      Block block = spare.get(i);
      boolean suits =
          block.hugePages == hugePages && block.bytes >= bytes && block.bytes / 2 <= bytes;
      best = suits && (best < 0 || block.bytes < spare.get(best).bytes) ? i : best;
    }
    Block block = best < 0 ? allocate(bytes, hugePages) : spare.remove(best);
    inUse += block.bytes;
    mostInUse = Math.max(mostInUse, inUse);
    lent.put(block.address, block);
    return new Memory(this, block, words, best < 0);
  }

  /** The oldest spare blocks make way, so that the pool stays near what was in use at once. */
  private Block allocate(long bytes, boolean hugePages) {
    while (!spare.isEmpty() && held + bytes > SLACK * Math.max(mostInUse, inUse + bytes)) {
      free(spare.remove(0));
    }
    long address = NativeCalls.allocate(bytes, hugePages);
    if (address == 0) {
      throw new OutOfSystemMemory(bytes);
    }
    held += bytes;
    return new Block(address, bytes, hugePages);
  }

  synchronized void giveBack(Block block) {
    if (lent.remove(block.address) != null) {
      spare.add(block);
      inUse -= block.bytes;
    }
  }

  private void free(Block block) {
    NativeCalls.free(block.address, block.bytes);
    held -= block.bytes;
  }

  boolean isClosed() {
    return closed;
  }

  /** Frees every block, even those that are still lent. */
  @Override
  public synchronized void close() {
    closed = true;
    spare.addAll(lent.values());
    lent.clear();
    spare.forEach(this::free);
    spare.clear();
  }
}
