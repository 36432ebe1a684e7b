package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.View;
import org.jspecify.annotations.Nullable;

/** Puts the restored tiles of a picture together, with as few copies as it can. */
final class Assembly {
  /** From this unit up, an overshoot may pass the largest float. */
  private static final double NEAR_OVERFLOW = 0x1p100;

  private final Raster image;
  private final boolean covered;
  private final double unit;
  private @Nullable Raster result;

  /**
   * Starts a result that has the image's samples wherever no tile comes.
   *
   * @param covered whether the tiles leave no such place
   * @param unit what the samples are multiplied by on their way from the backend
   */
  Assembly(Raster image, boolean covered, double unit) {
    this.image = image;
    this.covered = covered;
    this.unit = unit;
  }

  Runner.Outlet outletOf(Tiling.Tile tile) {
    Region core = tile.core();
    return (work, restored, seen) -> {
      if (unit == 1
          && image.isAll(core)
          && image.isAll(tile.read())
          && work.shape().samples() == image.shape().samples()
          && image.isAll(seen)) {
        result = new Raster(image.shape(), work.release(restored));
        return;
      }
      if (result == null) {
        result = covered ? new Raster(image.shape()) : image.copy(image.all(), 1);
      }
      work.store(
          restored,
          seen.left() + core.left() - tile.read().left(),
          seen.top() + core.top() - tile.read().top(),
          new View(result, core, unit));
    };
  }

  Raster result() {
    Raster whole = result == null ? image.copy(image.all(), 1) : result;
    float[] samples = whole.samples();
    for (int i = 0; unit > NEAR_OVERFLOW && i < samples.length; i++) {
      samples[i] = Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, samples[i]));
    }
    return whole;
  }
}
