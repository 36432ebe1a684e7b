package dev.qwsnm.internal.engine.trace;

import dev.qwsnm.internal.backend.Workspace.Buffer;

/** Hears of the iterates of a loop. */
public interface Tracer {
  Tracer NONE = (x, z, beta) -> {};

  void record(Buffer x, Buffer z, double beta);

  /** Returns a tracer for iterates whose chroma must be multiplied by a factor first. */
  default Tracer withChromaTimes(double factor) {
    return this;
  }
}
