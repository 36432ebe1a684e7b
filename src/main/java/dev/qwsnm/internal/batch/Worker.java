package dev.qwsnm.internal.batch;

import dev.qwsnm.Backend;
import dev.qwsnm.Restorer;

/**
 * A restorer, which works on one file at a time.
 *
 * @param device the same for the workers that share a GPU
 */
public record Worker(int device, boolean isOnGpu, Restorer restorer) {

  public Worker(int device, Restorer restorer) {
    this(device, restorer.backend() == Backend.CUDA, restorer);
  }
}
