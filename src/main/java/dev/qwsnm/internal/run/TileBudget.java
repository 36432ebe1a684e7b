package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Shape;
import java.util.OptionalLong;

/**
 * How large a tile may be. It depends on the heap's limit and on the device's free memory, rounded
 * down to a power of two, and never on the threads.
 */
public final class TileBudget {
  /** The working memory, in bytes, that a job wants beside its input and output. */
  public static final long COMFORTABLE_BYTES = 832L << 20;

  /** The working memory in which a job with a preset and an ordinary kernel still runs. */
  public static final long LEAST_BYTES = 96L << 20;

  /** Larger tiles would save under a tenth of the work on the CPU, at a steep price in memory. */
  private static final long MOST_HOST_PIXELS = 4_200_000;

  /** The copies of a tile beside the CPU's working images. With a device there is at most one. */
  private static final int STAGED_IMAGES = 3;

  private TileBudget() {}

  /** Returns the working memory of a job whose input and output take so much of a heap. */
  public static long workingBytes(long heapBytes, long heldBytes) {
    // Half of the rest is left to the collector, and to the next file.
    return Math.min(COMFORTABLE_BYTES, Math.max(LEAST_BYTES, heapBytes - heldBytes) / 2);
  }

  /**
   * Returns the most pixels in a tile.
   *
   * @param bytesPerPixel what the backend holds for each
   */
  public static long pixels(ComputeBackend backend, Shape image, double bytesPerPixel) {
    long heap = workingBytes(Runtime.getRuntime().maxMemory(), 2L * Float.BYTES * image.samples());
    double staged = (double) STAGED_IMAGES * Float.BYTES * image.channels();
    OptionalLong device = backend.deviceBytes();
    if (device.isEmpty()) {
      return Math.min(MOST_HOST_PIXELS, (long) (heap / (bytesPerPixel + staged)));
    }
    // A power of two hides the jitter of free memory, and leaves room for batches and a second job.
    long onDevice = Long.highestOneBit(device.getAsLong()) / 4;
    return (long) Math.min(heap / (staged / STAGED_IMAGES), onDevice / bytesPerPixel);
  }
}
