package dev.qwsnm.internal.engine;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.engine.model.Observation;
import dev.qwsnm.internal.engine.model.Raster;
import dev.qwsnm.internal.engine.solver.Loop;
import dev.qwsnm.internal.engine.tile.TileBudget;
import dev.qwsnm.internal.engine.tile.Tiling;

/** A task with its settings, for images whose samples have been scaled to the order of 1. */
interface Task {
  /** Returns the work on an image, in the units of {@link Loop#cost}. */
  double cost(Shape shape);

  Tiling.Needs needs(Shape shape);

  /** Returns about how much a backend holds for each pixel. */
  double bytesPerPixel(Shape shape);

  /** Returns how many copies of a tile the heap holds while a device does the work. */
  default int imagesBesideDevice() {
    return TileBudget.STAGED_IMAGES;
  }

  /** A tile is not periodic even if the image is, so it is restored with unknown borders. */
  default Task onTiles() {
    return this;
  }

  /** Returns the restored image, which is new, and leaves the observed one as it is. */
  Raster apply(Observation tile, Runner runner);
}
