package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import dev.qwsnm.internal.cpu.loops.LoopChoice;

/** The multithreaded single-precision backend. */
public final class CpuBackend implements ComputeBackend {
  private final Crew crew;
  private final ArrayPool pool;

  public CpuBackend(int threads) {
    this(threads, LoopChoice.best());
  }

  CpuBackend(int threads, InnerLoops loops) {
    crew = new Crew(new Workers(threads), loops);
    pool = new ArrayPool(crew);
  }

  @Override
  public String description() {
    int threads = crew.workers().count();
    return "cpu ("
        + crew.loops().description()
        + ", "
        + threads
        + (threads == 1 ? " thread)" : " threads)");
  }

  @Override
  public Workers workers() {
    return crew.workers();
  }

  @Override
  public Workspace open(Shape shape, Progress progress) {
    return new CpuWorkspace(shape, crew, pool, progress);
  }

  @Override
  public void close() {
    crew.workers().close();
  }
}
