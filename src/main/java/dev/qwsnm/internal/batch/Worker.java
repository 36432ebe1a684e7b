package dev.qwsnm.internal.batch;

import dev.qwsnm.Restorer;
import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.backend.ComputeBackend;

/**
 * A restorer, which works on one file at a time.
 *
 * @param device the same for the workers that share a GPU
 */
public record Worker(int device, Restorer restorer) {
  ComputeBackend backend() {
    return Internals.ACCESS.backendOf(restorer);
  }

  boolean isOnGpu() {
    return backend().deviceBytes().isPresent();
  }
}
