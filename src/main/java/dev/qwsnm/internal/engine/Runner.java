package dev.qwsnm.internal.engine;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.engine.model.Raster;
import dev.qwsnm.internal.engine.solver.Grouping;
import dev.qwsnm.internal.engine.solver.Loop;
import dev.qwsnm.internal.engine.trace.ChangeTracer;
import dev.qwsnm.internal.engine.trace.Meter;
import dev.qwsnm.internal.engine.trace.Observer;
import dev.qwsnm.internal.engine.trace.Tracer;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs loops on a backend for one tile of a job.
 *
 * @param estimates takes the number and the estimate of each traced iteration
 * @param unit the value on the 0–255 scale of a sample of 1
 */
record Runner(
    ComputeBackend backend,
    Meter meter,
    Observer.@Nullable Iterations trace,
    @Nullable BiConsumer<Integer, Raster> estimates,
    double unit) {
  /** Returns a new image, and leaves the observed one as it is. */
  Raster run(Loop loop, Raster observed) {
    try (Workspace work = backend.open(observed.shape(), meter)) {
      Buffer y = work.adopt(observed.samples());
      Tracer tracer =
          trace == null ? Tracer.NONE : new ChangeTracer(trace, estimates, work, y, unit);
      Buffer restored = loop.run(work, y, new Grouping(work, meter), tracer);
      return new Raster(observed.shape(), work.release(restored));
    }
  }

  /** Returns a runner for an image with a margin, whose estimates are shown without it. */
  Runner showing(Region seen) {
    BiConsumer<Integer, Raster> whole = estimates;
    return whole == null
        ? this
        : new Runner(
            backend,
            meter,
            trace,
            (index, estimate) -> whole.accept(index, estimate.cut(seen, 1)),
            unit);
  }
}
