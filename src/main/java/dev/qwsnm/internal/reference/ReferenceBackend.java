package dev.qwsnm.internal.reference;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;

/** The plain EJML backend that the others are checked against. */
public final class ReferenceBackend implements ComputeBackend {
  private final Workers workers;

  public ReferenceBackend(int threads) {
    workers = new Workers(threads);
  }

  @Override
  public String description() {
    return "reference (double precision, EJML)";
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public Workspace open(Shape shape, Progress progress) {
    return new ReferenceWorkspace(shape, workers, progress);
  }

  @Override
  public void close() {
    workers.close();
  }
}
