package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Workspace;
import java.util.Objects;

/**
 * Floats or ints off the heap. Every use is checked against its size, and fails once it is closed.
 */
final class Memory implements Workspace.Buffer, AutoCloseable {
  private final MemoryPool pool;
  private final MemoryPool.Block block;
  private final long words;
  private final boolean fresh;
  private boolean closed;

  Memory(MemoryPool pool, MemoryPool.Block block, long words, boolean fresh) {
    this.pool = pool;
    this.block = block;
    this.words = words;
    this.fresh = fresh;
  }

  static Memory of(Workspace.Buffer buffer) {
    return (Memory) buffer;
  }

  long words() {
    return words;
  }

  /** Returns whether it came straight from the system, and so started as zeros. */
  boolean isFresh() {
    return fresh;
  }

  /** Returns the address of so many words. */
  long address(long from, long count) {
    if (closed || pool.isClosed()) {
      throw new IllegalStateException("this memory has been given back");
    }
    return block.address() + Float.BYTES * Objects.checkFromIndexSize(from, count, words);
  }

  void put(long at, float[] values, int from, int count) {
    NativeCalls.putFloats(address(at, count), values, from, count);
  }

  void get(long at, float[] values, int from, int count) {
    NativeCalls.getFloats(address(at, count), values, from, count);
  }

  Memory put(float[] values) {
    put(0, values, 0, values.length);
    return this;
  }

  Memory put(int[] values) {
    NativeCalls.putInts(address(0, values.length), values, values.length);
    return this;
  }

  Memory put(long[] values) {
    NativeCalls.putLongs(address(0, 2L * values.length), values, values.length);
    return this;
  }

  int[] ints(long at, int count) {
    int[] values = new int[count];
    NativeCalls.getInts(address(at, count), values, count);
    return values;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      pool.giveBack(block);
    }
  }
}
