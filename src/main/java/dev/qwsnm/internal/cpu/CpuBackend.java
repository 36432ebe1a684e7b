package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;

/** The multithreaded single-precision backend. It needs the {@link NativeLibrary}. */
public final class CpuBackend implements ComputeBackend {
  private final Processor processor;

  public CpuBackend(int threads) {
    this(threads, InstructionSet.fastest());
  }

  public CpuBackend(int threads, InstructionSet instructions) {
    processor = new Processor(instructions, threads);
  }

  @Override
  public String description() {
    int threads = processor.workers().count();
    return "cpu ("
        + processor.instructions().name()
        + ", "
        + threads
        + (threads == 1 ? " thread)" : " threads)");
  }

  @Override
  public Workers workers() {
    return processor.workers();
  }

  @Override
  public Workspace open(Shape shape, Progress progress) {
    return new CpuWorkspace(shape, processor, progress);
  }

  @Override
  public void close() {
    processor.close();
  }
}
