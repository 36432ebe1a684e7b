package dev.qwsnm;

import dev.qwsnm.internal.backend.ComputeBackend;

/** Restorers on the backends that tests make for themselves. */
public final class Restorers {
  private Restorers() {}

  /** Closing the restorer closes the backend. */
  public static Restorer on(ComputeBackend backend) {
    return new Restorer(backend);
  }

  public static ComputeBackend backendOf(Restorer restorer) {
    return restorer.computeBackend();
  }
}
