package dev.qwsnm.internal.engine;

import dev.qwsnm.internal.analysis.noise.Clipping;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.engine.model.Brightness;
import dev.qwsnm.internal.engine.model.Raster;
import dev.qwsnm.internal.engine.tile.TileBudget;
import dev.qwsnm.internal.engine.tile.Tiling;
import dev.qwsnm.internal.engine.trace.Inspector;
import dev.qwsnm.internal.engine.trace.Meter;
import dev.qwsnm.internal.engine.trace.Observer;
import dev.qwsnm.internal.engine.trace.TiledTrace;
import dev.qwsnm.internal.timing.TimedBackend;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One image on its way through a backend. */
public final class Job {
  private final ComputeBackend backend;
  private final Raster image;
  private final Observer observer;
  private final Brightness brightness;

  public Job(ComputeBackend backend, Shape shape, float[] samples, Observer observer) {
    this.backend = backend;
    this.observer = observer;
    image = new Raster(shape, samples);
    brightness = Brightness.of(shape, samples);
  }

  public float[] denoise(Settings settings) {
    if (settings.removed().sigma() == 0) {
      observer.progress().accept(1);
      return image.samples().clone();
    }
    float[] denoised =
        restore(new Denoising(settings, brightness), settings, image.greyIfPossible());
    if (!settings.noise().correlated()) {
      // The bias comes from the noise that is there, however strongly that is smoothed.
      new Clipping(brightness.lowest(), brightness.highest(), settings.noise().sigma())
          .undo(denoised, image.samples());
    }
    return denoised;
  }

  public float[] deblur(Psf psf, Settings settings) {
    checkKernel(psf);
    return restore(
        new Deblurring(settings, brightness, psf),
        settings,
        psf.isReal() ? image.greyIfPossible() : image);
  }

  public float[] blur(Psf psf) {
    checkKernel(psf);
    try (Workspace work = backend.open(image.shape(), Progress.IGNORED)) {
      Buffer scaled = work.upload(image.cut(image.all(), 1 / brightness.unit()).samples());
      work.fourier(psf).convolve(scaled, scaled);
      Raster blurred = new Raster(image.shape(), work.release(scaled));
      blurred.multiply(brightness.unit());
      return blurred.samples();
    }
  }

  private float[] restore(Task task, Settings settings, Raster source) {
    Inspector inspector = observer.inspector();
    if (inspector == null) {
      return restoreOn(backend, task, settings, source);
    }
    try (TimedBackend timed = new TimedBackend(backend)) {
      float[] samples = restoreOn(timed, task, settings, source);
      inspector.stages(timed.seconds());
      return samples;
    }
  }

  private float[] restoreOn(ComputeBackend on, Task onWhole, Settings settings, Raster source) {
    List<Tiling.Tile> tiles = tiles(onWhole, settings, source.shape());
    Task task = tiles.size() == 1 ? onWhole : onWhole.onTiles();
    int channels = source.shape().channels();
    double cost =
        tiles.stream()
            .map(Tiling.Tile::read)
            .mapToDouble(read -> task.cost(new Shape(read.width(), read.height(), channels)))
            .sum();
    Meter meter = new Meter(observer, cost);
    Observer.Iterations trace = observer.trace();
    TiledTrace gathered = new TiledTrace();

    Function<Tiling.Tile, Raster> restore =
        tile -> {
          Region core = tile.core();
          Observer.Iterations own =
              trace == null || tiles.size() == 1
                  ? trace
                  : gathered.tile((double) core.width() * core.height());
          Runner runner = new Runner(on, meter, own, estimatesOf(tile), 255 * brightness.unit());
          return task.apply(source.cut(tile.read(), 1 / brightness.unit()), runner);
        };
    Raster result;
    if (tiles.size() == 1 && channels == image.shape().channels()) {
      result = restore.apply(tiles.get(0));
      result.multiply(brightness.unit());
    } else {
      result = new Raster(image.shape());
      tiles.forEach(tile -> pasteCore(result, tile.core(), tile, restore.apply(tile)));
    }
    if (trace != null) {
      gathered.report(trace);
    }
    observer.progress().accept(1);
    return result.samples();
  }

  /** Returns what shows a tile's estimates to the inspector, if that wants them. */
  private @Nullable BiConsumer<Integer, Raster> estimatesOf(Tiling.Tile tile) {
    Inspector inspector = observer.inspector();
    if (inspector == null || !inspector.wantsEstimates()) {
      return null;
    }
    Region core = tile.core();
    return (iteration, estimate) -> {
      Raster part = new Raster(new Shape(core.width(), core.height(), image.shape().channels()));
      pasteCore(part, part.all(), tile, estimate);
      inspector.estimate(iteration, core, part.samples());
    };
  }

  private void pasteCore(Raster target, Region place, Tiling.Tile tile, Raster restored) {
    Region core = tile.core();
    target.paste(
        place,
        restored,
        core.left() - tile.read().left(),
        core.top() - tile.read().top(),
        brightness.unit());
  }

  private List<Tiling.Tile> tiles(Task task, Settings settings, Shape shape) {
    long pixels =
        settings.tile() == 0
            ? TileBudget.pixels(
                backend, shape, task.bytesPerPixel(shape), task.imagesBesideDevice())
            : (long) settings.tile() * settings.tile();
    return Tiling.of(shape, pixels, task.needs(shape));
  }

  private void checkKernel(Psf psf) {
    if (!psf.isReal() && image.shape().channels() == 1) {
      throw new IllegalArgumentException(
          "a quaternion kernel mixes colours, and this image is grey; use a real kernel");
    }
  }
}
