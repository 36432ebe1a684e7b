package dev.qwsnm.internal.io;

import java.util.Arrays;
import java.util.zip.Deflater;

/** Deflates into memory at the fastest level. Closing it frees its native memory. */
public final class FastDeflater implements AutoCloseable {
  /** A whole number of pixels of most kinds. */
  private static final int REPEAT = 12;

  private final Deflater deflater;
  private byte[] packed = new byte[1 << 17];
  private int length;

  /** A bare stream lacks zlib's header and sum. */
  public FastDeflater(boolean bare) {
    deflater = new Deflater(Deflater.BEST_SPEED, bare);
  }

  /**
   * Stops the search for repeats unless a sample of the bytes has many. In a photograph it takes
   * most of the time, and makes the file larger.
   */
  public void suit(byte[] sample) {
    int repeats = 0;
    for (int i = REPEAT; i < sample.length; i += REPEAT) {
      repeats +=
          Arrays.equals(sample, i - REPEAT, i, sample, i, Math.min(sample.length, i + REPEAT))
              ? 1
              : 0;
    }
    deflater.setStrategy(
        repeats * REPEAT > sample.length / 8 ? Deflater.DEFAULT_STRATEGY : Deflater.HUFFMAN_ONLY);
  }

  public void add(byte[] bytes) {
    deflater.setInput(bytes);
    while (!deflater.needsInput()) {
      drain(Deflater.NO_FLUSH);
    }
  }

  /** Ends the stream, and returns it. */
  public byte[] finish() {
    deflater.finish();
    while (!deflater.finished()) {
      drain(Deflater.NO_FLUSH);
    }
    return Arrays.copyOf(packed, length);
  }

  /** Returns the stream up to a byte's end, where another bare stream can carry it on. */
  public byte[] pause() {
    do {
      drain(Deflater.SYNC_FLUSH);
    } while (length == packed.length);
    return Arrays.copyOf(packed, length);
  }

  private void drain(int flush) {
    if (packed.length - length < 1 << 10) {
      packed = Arrays.copyOf(packed, 2 * packed.length);
    }
    length += deflater.deflate(packed, length, packed.length - length, flush);
  }

  @Override
  public void close() {
    deflater.end();
  }
}
