package dev.qwsnm.internal.batch;

import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.run.TileBudget;
import java.nio.file.Path;
import java.util.Locale;

/** The memory that Java may use, and what a picture needs of it. */
public record Heap(long bytes) {
  /** For the program itself, and the gaps that the collector leaves around large arrays. */
  private static final long OVERHEAD_BYTES = 16L << 20;

  /** The young generation in bin/jvm.options, which a large array does not fit. */
  private static final long YOUNG_MEGABYTES = 48;

  public static Heap ofThisJvm() {
    return new Heap(Runtime.getRuntime().maxMemory());
  }

  /**
   * Returns the most that a file's samples take at once. Twice their size covers the decoder's
   * raster beside the input, the input beside the result, and the result beside the encoder's copy.
   */
  static long peakBytes(long sampleBytes) {
    return 2 * sampleBytes;
  }

  /** Returns the most working memory that the library takes for a picture in this heap. */
  long workingBytes(long sampleBytes) {
    return Math.max(TileBudget.LEAST_BYTES, TileBudget.workingBytes(bytes, peakBytes(sampleBytes)));
  }

  /** Refuses a file that could not be restored even with the heap to itself. */
  public void checkRoomToRestore(Path name, Extent extent) throws FileException {
    check(name, extent, peakBytes(extent.sampleBytes()) + TileBudget.LEAST_BYTES);
  }

  /** Refuses a file that could not be decoded and copied. */
  public void checkRoomToRead(Path name, Extent extent) throws FileException {
    check(name, extent, peakBytes(extent.sampleBytes()));
  }

  private void check(Path name, Extent extent, long dataBytes) throws FileException {
    long needed = dataBytes + OVERHEAD_BYTES;
    if (needed > bytes) {
      long megabytes = (needed + (1 << 20) - 1) >> 20;
      throw FileException.reading(
          name,
          String.format(
              Locale.ROOT,
              "its %s need %d MB of memory and Java may use %d MB;"
                  + " allow more, as in QWSNM_JAVA_OPTS=-Xmx%dm",
              extent.describe(),
              megabytes,
              bytes >> 20,
              megabytes + Math.max(YOUNG_MEGABYTES, megabytes / 4)));
    }
  }
}
