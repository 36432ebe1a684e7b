package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.View;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.Grouping;
import dev.qwsnm.internal.solve.Loop;
import dev.qwsnm.internal.solve.Meter;
import dev.qwsnm.internal.solve.Tracer;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a loop on a backend for one tile of a job.
 *
 * @param estimates takes the number and the estimate of each traced iteration
 * @param unit the value on the 0–255 scale of a sample of 1
 */
record Runner(
    ComputeBackend backend,
    Meter meter,
    Observer.@Nullable Iterations trace,
    @Nullable BiConsumer<Integer, Raster> estimates,
    double unit,
    Outlet outlet) {
  /** Takes the result, while its workspace is open. */
  @FunctionalInterface
  interface Outlet {
    /** The region is where the tile lies in the image. */
    void take(Workspace work, Buffer restored, Region seen);
  }

  /** Leaves the observed samples as they are. */
  void run(Loop loop, View observed, Margin margin) {
    run(loop, observed, margin, margin.seen());
  }

  /** Runs on an image that has its margin already, around a region. */
  void runPadded(Loop loop, Raster padded, Region seen) {
    run(loop, View.of(padded), Margin.none(padded.shape()), seen);
  }

  private void run(Loop loop, View observed, Margin margin, Region seen) {
    BiConsumer<Integer, Raster> shown = estimates;
    try (Workspace work = backend.open(margin.whole(), meter)) {
      Buffer y = work.load(observed, margin.seen());
      Tracer tracer =
          trace == null
              ? Tracer.NONE
              : new ChangeTracer(
                  trace,
                  shown == null
                      ? null
                      : (index, estimate) -> shown.accept(index, estimate.cut(seen, 1)),
                  work,
                  y,
                  unit);
      outlet.take(work, loop.run(work, y, new Grouping(work, meter), tracer), seen);
    }
  }
}
