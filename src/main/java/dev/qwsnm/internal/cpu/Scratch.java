package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Shape;

/** The two image-sized blocks that one operation at a time borrows from its workspace. */
final class Scratch implements AutoCloseable {
  /** Room for this many more rows and columns saves taking a block again for each use. */
  private static final int RIM = 32;

  private final MemoryPool pool;
  private final Shape shape;
  private Memory wide;
  private Memory narrow;

  Scratch(MemoryPool pool, Shape shape) {
    this.pool = pool;
    this.shape = shape;
    wide = pool.take(0);
    narrow = pool.take(0);
  }

  /** Returns at least so many words, for several values a pixel. */
  Memory wide(long words) {
    wide = grown(wide, words, shape.channels());
    return wide;
  }

  /** Returns at least so many others, for one value a pixel. */
  Memory narrow(long words) {
    narrow = grown(narrow, words, 1);
    return narrow;
  }

  private Memory grown(Memory memory, long words, int perPixel) {
    if (memory.words() >= words) {
      return memory;
    }
    memory.close();
    long usual = perPixel * ((long) shape.width() + RIM) * (shape.height() + RIM);
    return pool.take(Math.max(words, Math.min(usual, 2L * perPixel * shape.pixels())));
  }

  @Override
  public void close() {
    wide.close();
    narrow.close();
  }
}
