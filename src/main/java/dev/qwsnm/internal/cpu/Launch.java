package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a stage, in the order of its struct's fields, and then its run on all threads.
 */
final class Launch {
  /** The floats in a task of a pass over a whole image: a multiple of every vector. */
  static final int SPAN = 1 << 15;

  private final Processor processor;
  private final String name;
  private long[] slots = {};

  Launch(Processor processor, String name) {
    this.processor = processor;
    this.name = name;
  }

  /** Adds a pointer to memory of which the stage uses so many floats or ints. */
  Launch memory(Memory memory, long words) {
    return ints(memory.address(0, words));
  }

  /** Adds a pointer and the number of words behind it. */
  Launch array(Memory memory) {
    return memory(memory, memory.words()).ints(memory.words());
  }

  /** Adds pointers to images of one shape. Null stays null. */
  Launch images(Shape shape, Workspace.@Nullable Buffer... images) {
    for (Workspace.Buffer image : images) {
      ints(image == null ? 0 : Memory.of(image).address(0, shape.samples()));
    }
    return this;
  }

  Launch shape(Shape shape) {
    return ints(shape.width(), shape.height(), shape.channels());
  }

  Launch ints(long... values) {
    slots = Arrays.copyOf(slots, slots.length + values.length);
    System.arraycopy(values, 0, slots, slots.length - values.length, values.length);
    return this;
  }

  Launch reals(double... values) {
    for (double value : values) {
      ints(Double.doubleToRawLongBits(value));
    }
    return this;
  }

  void overSpans(long items) {
    over(items, SPAN);
  }

  void overRows(Shape shape) {
    over(shape.height(), Multiples.parts(SPAN, shape.width() * shape.channels()));
  }

  void over(long items, int itemsPerTask) {
    over(items, itemsPerTask, Progress.IGNORED);
  }

  /** The tasks do not depend on the number of threads, so neither does the result. */
  void over(long items, int itemsPerTask, Progress progress) {
    long stage = NativeCalls.find(processor.instructions().build(), name, slots.length);
    if (stage == 0) {
      throw new IllegalStateException(
          "the library has no stage " + name + " with " + slots.length + " arguments");
    }
    processor
        .workers()
        .forEach(
            Math.toIntExact((items + itemsPerTask - 1) / itemsPerTask),
            progress,
            (worker, task) -> {
              long from = (long) task * itemsPerTask;
              processor.run(stage, slots, from, Math.min(items, from + itemsPerTask), worker);
            });
  }
}
