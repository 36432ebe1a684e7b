package dev.qwsnm.internal.io;

import java.util.Arrays;
import java.util.zip.Deflater;

/** Deflates into memory at the fastest level. Closing it frees its native memory. */
public final class FastDeflater implements AutoCloseable {
  private final Deflater deflater;
  private byte[] packed = new byte[1 << 17];
  private int length;

  /** A bare stream lacks zlib's header and sum. */
  public FastDeflater(boolean bare) {
    deflater = new Deflater(Deflater.BEST_SPEED, bare);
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
