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

/**
 * Solves a part of an observation tile by tile, and puts the tiles together with as few copies as
 * it can.
 */
final class TiledRun {
  /** Where few squares of this side would change, only those are worked on. */
  private static final int SMALL_TILE = 256;

  private static final double SPARSE = 0.35;

  /** From this unit up, an overshoot may pass the largest float. */
  private static final double NEAR_OVERFLOW = 0x1p100;

  private final Observation y;
  private final Solver solver;
  private final Observer observer;
  private final Settings settings;
  private final Workers workers;
  private final int scale;

  /** That of the held part. */
  private final Shape shape;

  /** The part of x that is no bars. */
  private final Region frame;

  /** The part of x that is returned. */
  private final Region wanted;

  /** That part with its halo, as far as x reaches. */
  private final Region held;

  /** What is cut into tiles. In a periodic picture it may reach around the frame. */
  private final Region solved;

  /** What the samples are divided by on their way to the backend. */
  private final double unit;

  private @Nullable Raster x;

  /** Takes the part in the pixels of y. */
  TiledRun(Observation y, Region part, Settings settings, Observer observer, Workers workers) {
    this.y = y;
    this.observer = observer;
    this.settings = settings;
    this.workers = workers;
    solver = Solver.of(y, settings.method(), workers);
    scale = y.operator().scale();
    Region all = y.samples().all().enlarged(scale);
    frame = scale == 1 ? y.frame() : all;
    wanted = part.enlarged(scale);
    Region around = Tiling.around(wanted, frame, solver.needs());
    held = around.within(all);
    if (solver.needs().wraps()) {
      solved = around.pixels() < frame.pixels() ? around : frame;
    } else {
      solved = around.within(frame);
    }
    shape = new Shape(held.width(), held.height(), y.shape().channels());
    unit = y.scene().brightness().unit();
  }

  /** Returns the part with its halo, in the pixels of y. */
  Region surroundings() {
    return held.reduced(scale);
  }

  /** Returns the part of x, as a new image. */
  Raster on(ComputeBackend backend) {
    List<Tiling.Cut> all = solved.isEmpty() ? List.of() : cuts(backend);
    List<Tiling.Cut> cuts = changing(all);
    if (cuts.size() < all.size() || !held.within(frame).equals(held)) {
      x = y.samples().copy(held, 1);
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
      corrector().correct(result);
    }
    return result.cut(wanted.relativeTo(held), 1);
  }

  /** A bias is measured against the data, so only where those have been restored. */
  private Solver corrector() {
    return surroundings().covers(y.shape())
        ? solver
        : Solver.of(y.part(surroundings()), settings.method(), workers);
  }

  private List<Tiling.Cut> cuts(ComputeBackend backend) {
    if (settings.tile() > 0) {
      return cutsOf((long) settings.tile() * settings.tile());
    }
    List<Tiling.Cut> small = cutsOf(SMALL_TILE * SMALL_TILE);
    return changing(small).size() < SPARSE * small.size()
        ? small
        : cutsOf(TileBudget.pixels(backend, shape, solver.loop().bytesPerPixel(shape)));
  }

  private List<Tiling.Cut> cutsOf(long mostPixels) {
    return Tiling.of(solved, mostPixels, solver.needs()).stream()
        .map(cut -> new Tiling.Cut(cut.read(), cut.core().within(held)))
        .filter(cut -> !cut.core().isEmpty())
        .toList();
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
      if (unit == 1 && core.equals(held) && kept.covers(work.shape())) {
        x = new Raster(shape, work.release(solution));
      } else {
        x = x == null ? new Raster(shape) : x;
        work.store(solution, kept.left(), kept.top(), new View(x, core.relativeTo(held), unit));
      }
    }
  }

  /** A core that touches the frame is shown with the bars beside it. */
  private Tracer withPreviews(
      Tracer tracer, Observer.Previews previews, Workspace work, Region core, Region kept) {
    int left = core.left() == frame.left() ? held.left() : core.left();
    int top = core.top() == frame.top() ? held.top() : core.top();
    int right = core.right() == frame.right() ? held.right() : core.right();
    int bottom = core.bottom() == frame.bottom() ? held.bottom() : core.bottom();
    Region shown = new Region(left, top, right - left, bottom - top);
    Region place = shown.within(wanted);
    if (place.isEmpty()) {
      return tracer;
    }
    AtomicInteger count = new AtomicInteger();
    return (input, estimate, beta) -> {
      tracer.record(input, estimate, beta);
      Raster part = y.samples().copy(shown, 1);
      Raster whole = new Raster(work.shape(), work.download(estimate));
      part.paste(core.relativeTo(shown), whole, kept.left(), kept.top(), unit);
      previews.preview(
          count.incrementAndGet(), place.relativeTo(wanted), part.cut(place.relativeTo(shown), 1));
    };
  }
}
