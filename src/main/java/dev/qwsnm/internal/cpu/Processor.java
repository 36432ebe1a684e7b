package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Workers;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** A backend's threads, each with scratch memory of its own, and the stages that they run. */
final class Processor implements AutoCloseable {
  private static final Cleaner CLEANER = Cleaner.create();

  private final InstructionSet instructions;
  private final Workers workers;
  private final MemoryPool pool = new MemoryPool();

  /** Frees the memory of a backend that nobody closed, too. */
  private final Cleaner.Cleanable freeing = CLEANER.register(this, pool::close);

  private final @Nullable Memory[] scratch;
  private final int lanes;

  Processor(InstructionSet instructions, int threads) {
    this.instructions = instructions;
    workers = new Workers(threads);
    scratch = new Memory[threads];
    try (Memory answer = pool.take(1)) {
      launch("lanes").memory(answer, 1).over(1, 1);
      lanes = answer.ints(0, 1)[0];
    }
  }

  InstructionSet instructions() {
    return instructions;
  }

  /** Returns the floats in a vector. */
  int lanes() {
    return lanes;
  }

  Workers workers() {
    return workers;
  }

  MemoryPool pool() {
    return pool;
  }

  /** Starts the arguments of a stage of native/cpu/stages.cpp. */
  Launch launch(String stage) {
    return new Launch(this, stage);
  }

  /** Returns room for so many floats or ints, all zero. */
  Memory zeros(long words) {
    Memory memory = pool.take(words);
    return memory.isFresh() ? memory : cleared(memory, words);
  }

  /** Sets the first words to zero. */
  Memory cleared(Memory memory, long words) {
    launch("zero").memory(memory, words).overSpans(words);
    return memory;
  }

  /** Runs a stage on a range of its items, with as much scratch memory as it asks for. */
  void run(long stage, long[] slots, long from, long to, int worker) {
    while (true) {
      Memory own = scratch[worker];
      long bytes = own == null ? 0 : Float.BYTES * own.words();
      long address = own == null ? 0 : own.address(0, own.words());
      long needed;
      try {
        needed = NativeCalls.run(stage, slots, from, to, address, bytes);
      } finally {
        Reference.reachabilityFence(this);
      }
      if (needed <= bytes) {
        return;
      }
      scratch[worker] = null;
      if (own != null) {
        own.close();
      }
      scratch[worker] = pool.take(needed / Float.BYTES);
    }
  }

  @Override
  public void close() {
    workers.close();
    freeing.clean();
  }
}
