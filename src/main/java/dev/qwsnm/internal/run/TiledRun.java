package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.estimate.Diagnosis;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.solve.Meter;
import dev.qwsnm.internal.timing.TimedBackend;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task on each tile of a picture's frame, and puts the results together.
 *
 * @param image the picture with all its channels; the observation may have one of three equal ones
 * @param unit what the samples are divided by on their way to the backend
 */
record TiledRun(
    ComputeBackend backend, Raster image, double unit, Observer observer, Diagnosis diagnosis) {
  /**
   * Returns a new image.
   *
   * @param side that of a square with the most pixels in a tile, or 0 to suit the memory
   */
  Raster of(Task task, int side) {
    Inspector inspector = observer.inspector();
    if (inspector == null) {
      return on(backend, task, side);
    }
    try (TimedBackend timed = new TimedBackend(backend)) {
      Raster result = on(timed, task, side);
      inspector.stages(timed.seconds());
      return result;
    }
  }

  private Raster on(ComputeBackend device, Task onWhole, int side) {
    Observation observation = diagnosis.observation();
    int channels = observation.shape().channels();
    Region frame = diagnosis.frame();
    List<Tiling.Tile> all =
        tiles(onWhole, side, new Shape(frame.width(), frame.height(), channels));
    Task task = all.size() == 1 ? onWhole : onWhole.onTiles();
    List<Tiling.Tile> tiles = all.stream().filter(tile -> task.changes(tile.core())).toList();
    double cost =
        tiles.stream()
            .map(Tiling.Tile::read)
            .mapToDouble(read -> task.cost(new Shape(read.width(), read.height(), channels)))
            .sum();
    Meter meter = new Meter(observer, cost);
    Observer.Iterations trace = observer.trace();
    TiledTrace gathered = new TiledTrace();

    Assembly assembly = new Assembly(image, image.isAll(frame) && tiles.size() == all.size(), unit);
    for (Tiling.Tile tile : tiles) {
      Region core = tile.core();
      Observer.Iterations own =
          trace == null || tiles.size() == 1
              ? trace
              : gathered.tile((double) core.width() * core.height());
      Runner runner =
          new Runner(device, meter, own, estimatesOf(tile), 255 * unit, assembly.outletOf(tile));
      task.apply(observation.tile(tile.read(), 1 / unit), runner);
    }
    if (trace != null) {
      gathered.report(trace);
    }
    return assembly.result();
  }

  /** Returns what shows a tile's estimates to the inspector, if that wants them. */
  private @Nullable BiConsumer<Integer, Raster> estimatesOf(Tiling.Tile tile) {
    Inspector inspector = observer.inspector();
    if (inspector == null || !inspector.wantsEstimates()) {
      return null;
    }
    Region shown = withBars(tile.core());
    Region core = tile.core().moved(-shown.left(), -shown.top());
    return (iteration, estimate) -> {
      Raster part = image.copy(shown, 1);
      part.paste(
          core,
          estimate,
          tile.core().left() - tile.read().left(),
          tile.core().top() - tile.read().top(),
          unit);
      inspector.estimate(iteration, shown, part.samples());
    };
  }

  /** Extends a core that touches the frame over the bars beside it. */
  private Region withBars(Region core) {
    Region frame = diagnosis.frame();
    int left = core.left() == frame.left() ? 0 : core.left();
    int top = core.top() == frame.top() ? 0 : core.top();
    int right = core.right() == frame.right() ? image.shape().width() : core.right();
    int bottom = core.bottom() == frame.bottom() ? image.shape().height() : core.bottom();
    return new Region(left, top, right - left, bottom - top);
  }

  private List<Tiling.Tile> tiles(Task task, int side, Shape shape) {
    long pixels =
        side == 0
            ? TileBudget.pixels(backend, shape, task.bytesPerPixel(shape))
            : (long) side * side;
    Region frame = diagnosis.frame();
    return Tiling.of(shape, pixels, task.needs(shape)).stream()
        .map(
            tile ->
                new Tiling.Tile(
                    tile.read().moved(frame.left(), frame.top()),
                    tile.core().moved(frame.left(), frame.top())))
        .toList();
  }
}
