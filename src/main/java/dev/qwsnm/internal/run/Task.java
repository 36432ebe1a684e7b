package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Tile;
import dev.qwsnm.internal.solve.Loop;

/** A task with its settings, for images whose samples have been scaled to the order of 1. */
interface Task {
  /** Returns the work on an image, in the units of {@link Loop#cost}. */
  double cost(Shape shape);

  Tiling.Needs needs(Shape shape);

  /** Returns about how much a backend holds for each pixel. */
  double bytesPerPixel(Shape shape);

  /** A tile is not periodic even if the image is, so it is restored with unknown borders. */
  default Task onTiles() {
    return this;
  }

  /** Returns false for a part of the picture that would come out as it is. */
  default boolean changes(Region core) {
    return true;
  }

  /** Has the runner restore a tile. */
  void apply(Tile tile, Runner runner);
}
