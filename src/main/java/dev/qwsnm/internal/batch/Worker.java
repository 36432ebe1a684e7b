package dev.qwsnm.internal.batch;

import dev.qwsnm.Backend;
import dev.qwsnm.Restorer;
import org.jspecify.annotations.Nullable;

/**
 * A restorer, which works on one file at a time.
 *
 * @param device the same for the workers that share a GPU
 */
public record Worker(int device, boolean isOnGpu, Restorer restorer) {

  public Worker(int device, Restorer restorer) {
    this(device, restorer.backend() == Backend.CUDA, restorer);
  }

  /** Written out, since Java takes some 30 ms of a start to generate its first such method. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Worker worker && worker.restorer.equals(restorer);
  }

  @Override
  public int hashCode() {
    return restorer.hashCode();
  }
}
