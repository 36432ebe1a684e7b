package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.Tracer;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Measures how the iterates move, against copies that it keeps in the workspace. */
public final class ChangeTracer implements Tracer {
  private final Observer.Iterations trace;
  private final @Nullable BiConsumer<Integer, Raster> estimates;
  private final Workspace work;
  private final Buffer lastX;
  private final Buffer lastZ;
  private final double scale;
  private int count;

  /**
   * Starts from the image at which both iterates begin.
   *
   * @param unit the value on the 0–255 scale of a sample of 1
   */
  public ChangeTracer(
      Observer.Iterations trace,
      @Nullable BiConsumer<Integer, Raster> estimates,
      Workspace work,
      Buffer start,
      double unit) {
    this.trace = trace;
    this.estimates = estimates;
    this.work = work;
    lastX = work.allocate();
    lastZ = work.allocate();
    work.copy(lastX, start);
    work.copy(lastZ, start);
    scale = unit / Math.sqrt(work.shape().samples());
  }

  @Override
  public void record(Buffer x, Buffer z, double beta) {
    trace.iteration(
        ++count,
        scale * work.distance(x, lastX),
        scale * work.distance(z, lastZ),
        scale * work.distance(x, z),
        beta);
    work.copy(lastX, x);
    work.copy(lastZ, z);
    if (estimates != null) {
      estimates.accept(count, new Raster(work.shape(), work.download(z)));
    }
  }
}
