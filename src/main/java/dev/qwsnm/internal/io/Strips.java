package dev.qwsnm.internal.io;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Workers;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Compresses a picture in strips of rows, several at a time. Their size depends on the picture
 * alone, so the bytes do not depend on the threads.
 */
public record Strips(Picture picture, int threads) {
  private static final int STRIP_BYTES = 1 << 18;

  /** So many strips for each thread are held before they are passed on. */
  private static final int HELD = 8;

  /** Compresses the rows from {@code from} up to {@code to}. */
  @FunctionalInterface
  public interface Compressor<T> {
    T compress(int from, int to);
  }

  /** Takes the strips in order. */
  @FunctionalInterface
  public interface Sink<T> {
    void take(T strip) throws IOException;
  }

  public int rowsEach() {
    return (int) Math.max(1, Math.min(picture.height(), STRIP_BYTES / RowPacker.rowBytes(picture)));
  }

  public <T> void compress(Compressor<T> compressor, Sink<T> sink) throws IOException {
    int rows = rowsEach();
    int count = Multiples.parts(picture.height(), rows);
    try (Workers workers = new Workers(threads)) {
      for (int done = 0; done < count; done += HELD * threads) {
        int first = done;
        AtomicReferenceArray<T> held =
            new AtomicReferenceArray<>(Math.min(HELD * threads, count - done));
        workers.forEach(
            held.length(),
            (worker, i) -> {
              int from = (first + i) * rows;
              held.set(i, compressor.compress(from, Math.min(picture.height(), from + rows)));
            });
        for (int i = 0; i < held.length(); i++) {
          sink.take(held.get(i));
        }
      }
    }
  }
}
