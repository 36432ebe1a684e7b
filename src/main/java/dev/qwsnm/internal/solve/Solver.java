package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Operator;
import dev.qwsnm.internal.model.Reduction;
import dev.qwsnm.internal.model.Tile;

/**
 * Finds x for the observations of one operator, a tile at a time. Shapes and regions are in the
 * pixels of x.
 */
public interface Solver {
  /**
   * What a solver needs of its tiles.
   *
   * @param halo how far an edge disturbs the result
   * @param grid tiles start at multiples of this, so that they have the whole image's key patches
   * @param wraps whether tiles reach around the frame
   * @param margin how much wider and higher than a tile its working images are
   */
  record Needs(int halo, int grid, boolean wraps, int margin) {}

  static Solver of(Observation y, Method method, Workers workers) {
    if (y.operator() instanceof Blur blur) {
      return new Deblurring(y, blur, method);
    }
    if (y.operator() instanceof Reduction reduction) {
      return new Upscaling(y, reduction, method);
    }
    return y.operator() == Operator.Identity.INPAINTING
        ? new Inpainting(y, method, workers)
        : new Denoising(y, method, workers);
  }

  Loop loop();

  default Needs needs() {
    return new Needs(loop().reach(), loop().grid(), false, 0);
  }

  /** Returns the shape of a tile's workspace, and where the tile lies in it. */
  default Margin margin(Shape tile) {
    return Margin.none(tile);
  }

  /** Returns a tile's samples in its workspace, with a first guess at the margin. */
  default Buffer load(Workspace work, Tile tile, Region seen) {
    return work.load(tile.samples(), seen);
  }

  /** Returns false for a part of the picture that would come out as it is. */
  default boolean changes(Region core) {
    return true;
  }

  /** Removes a bias that the loop leaves, from the whole result. */
  default void correct(Raster result) {}
}
