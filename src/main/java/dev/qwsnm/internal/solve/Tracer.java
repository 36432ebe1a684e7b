package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;

/** Takes the iterates of a loop. */
@FunctionalInterface
public interface Tracer {
  Tracer NONE = (x, z, beta) -> {};

  /** Takes the result of an iteration's X step, that of its Z step, and its penalty. */
  void record(Buffer x, Buffer z, double beta);

  /** Returns a tracer for a loop that works on changed values, given the way back from them. */
  default Tracer through(Workspace work, Mapping back) {
    if (equals(NONE)) {
      return this;
    }
    Buffer plainX = work.allocate();
    Buffer plainZ = work.allocate();
    return (x, z, beta) -> {
      back.apply(plainX, x);
      back.apply(plainZ, z);
      record(plainX, plainZ, beta);
    };
  }
}
