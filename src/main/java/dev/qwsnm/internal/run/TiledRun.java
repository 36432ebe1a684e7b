package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.View;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Tile;
import dev.qwsnm.internal.solve.Meter;
import dev.qwsnm.internal.solve.Site;
import dev.qwsnm.internal.solve.Solver;
import dev.qwsnm.internal.solve.Tracer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Solves an observation tile by tile, and puts the tiles together with as few copies as it can. */
final class TiledRun {
  /** Where few squares of this side would change, only those are worked on. */
  private static final int SMALL_TILE = 256;

  private static final double SPARSE = 0.35;

  /** From this unit up, an overshoot may pass the largest float. */
  private static final double NEAR_OVERFLOW = 0x1p100;

  private final Observation y;
  private final Solver solver;
  private final Observer observer;
  private final int tileSide;
  private final int scale;
  private final Shape shape;

  /** The part of x that is solved for. */
  private final Region frame;

  /** What the samples are divided by on their way to the backend. */
  private final double unit;

  private @Nullable Raster x;

  TiledRun(Observation y, Settings settings, Observer observer, Workers workers) {
    this.y = y;
    this.observer = observer;
    solver = Solver.of(y, settings.method(), workers);
    tileSide = settings.tile();
    scale = y.operator().scale();
    shape = y.shape().enlarged(scale);
    frame = scale == 1 ? y.frame() : Margin.none(shape).seen();
    unit = y.scene().brightness().unit();
  }

  /** Returns x, as a new image. */
  Raster on(ComputeBackend backend) {
    List<Tiling.Cut> all = cuts(backend);
    List<Tiling.Cut> cuts = changing(all);
    if (cuts.size() < all.size() || !frame.covers(shape)) {
      x = y.samples().copy(y.samples().all(), 1);
    }
    double pixels = cuts.stream().mapToDouble(cut -> margin(cut).whole().pixels()).sum();
    Meter meter = new Meter(observer.progress(), pixels * solver.loop().cost());
    Trace trace = new Trace(observer.iterations(), 255 * unit, cuts.size());
    cuts.forEach(cut -> solve(backend, cut, meter, trace));
    Raster result = Objects.requireNonNull(x);
    float[] samples = result.samples();
    for (int i = 0; unit > NEAR_OVERFLOW && i < samples.length; i++) {
      samples[i] = Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, samples[i]));
    }
    if (!cuts.isEmpty()) {
      solver.correct(result);
    }
    return result;
  }

  private List<Tiling.Cut> cuts(ComputeBackend backend) {
    Solver.Needs needs = solver.needs();
    if (tileSide > 0) {
      return Tiling.of(frame, (long) tileSide * tileSide, needs);
    }
    List<Tiling.Cut> small = Tiling.of(frame, SMALL_TILE * SMALL_TILE, needs);
    return changing(small).size() < SPARSE * small.size()
        ? small
        : Tiling.of(
            frame, TileBudget.pixels(backend, shape, solver.loop().bytesPerPixel(shape)), needs);
  }

  private List<Tiling.Cut> changing(List<Tiling.Cut> cuts) {
    return cuts.stream().filter(cut -> solver.changes(cut.core())).toList();
  }

  private Margin margin(Tiling.Cut cut) {
    return solver.margin(new Shape(cut.read().width(), cut.read().height(), shape.channels()));
  }

  private void solve(ComputeBackend backend, Tiling.Cut cut, Meter meter, Trace trace) {
    Region read = cut.read();
    Region core = cut.core();
    Tile tile = y.tile(read.reduced(scale), 1 / unit);
    Margin margin = margin(cut);
    Region seen = margin.seen();
    Region kept = core.moved(seen.left() - read.left(), seen.top() - read.top());
    try (Workspace work = backend.open(margin.whole(), meter)) {
      Buffer data = solver.load(work, tile, seen);
      Tracer tracer = trace.ofTile(work, data, (double) core.width() * core.height());
      if (observer.previews().isPresent()) {
        tracer = withPreviews(tracer, observer.previews().get(), work, core, kept);
      }
      Buffer solution = solver.loop().body().run(new Site(work, tile, seen, meter), data, tracer);
      if (unit == 1 && core.covers(shape) && kept.covers(work.shape())) {
        x = new Raster(shape, work.release(solution));
      } else {
        x = x == null ? new Raster(shape) : x;
        work.store(solution, kept.left(), kept.top(), new View(x, core, unit));
      }
    }
  }

  /** A core that touches the frame is shown with the bars beside it. */
  private Tracer withPreviews(
      Tracer tracer, Observer.Previews previews, Workspace work, Region core, Region kept) {
    int left = core.left() == frame.left() ? 0 : core.left();
    int top = core.top() == frame.top() ? 0 : core.top();
    int right = core.right() == frame.right() ? shape.width() : core.right();
    int bottom = core.bottom() == frame.bottom() ? shape.height() : core.bottom();
    Region shown = new Region(left, top, right - left, bottom - top);
    AtomicInteger count = new AtomicInteger();
    return (input, estimate, beta) -> {
      tracer.record(input, estimate, beta);
      Raster part = y.samples().copy(shown, 1);
      Raster whole = new Raster(work.shape(), work.download(estimate));
      part.paste(core.moved(-left, -top), whole, kept.left(), kept.top(), unit);
      previews.preview(count.incrementAndGet(), shown, part);
    };
  }
}
