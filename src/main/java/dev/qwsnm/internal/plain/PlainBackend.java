package dev.qwsnm.internal.plain;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;

/** The single-precision backend that needs only Java. No result depends on its threads. */
public final class PlainBackend implements ComputeBackend {
  private final Workers workers;

  public PlainBackend(int threads) {
    workers = new Workers(threads);
  }

  @Override
  public String description() {
    return "cpu (plain Java, "
        + workers.count()
        + (workers.count() == 1 ? " thread)" : " threads)");
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public Workspace open(Shape shape, Progress progress) {
    return new PlainWorkspace(shape, workers, progress);
  }

  @Override
  public void close() {
    workers.close();
  }
}
