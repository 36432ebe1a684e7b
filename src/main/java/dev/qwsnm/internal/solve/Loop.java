package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.preset.Pass;
import java.util.List;

/** A restoration, as steps on a workspace. */
public interface Loop {
  /** A longer period would force large tiles. A grid that a tile shifts restores as well. */
  int LONGEST_GRID = 96;

  /** Returns the passes that {@link #run} will make. */
  List<Pass> passes();

  /** Returns the rough cost of the passes on an image. */
  default double cost(Shape shape) {
    return shape.pixels()
        * passes().stream()
            .mapToDouble(
                pass -> (pass.matchCost() + pass.filterCost()) / pass.scale() / pass.scale())
            .sum();
  }

  /** Returns how far from an edge the keys' windows are cut by it. */
  default int reach() {
    return passes().stream()
        .mapToInt(pass -> pass.scale() * (pass.search().window() + 2 * pass.search().patch()))
        .max()
        .orElseThrow();
  }

  /** Returns the period of the passes' key grids, or of as many as a short period allows. */
  default int grid() {
    int period = 1;
    for (Pass pass : passes()) {
      int common = Multiples.leastCommon(period, pass.scale() * pass.search().period());
      period = common <= LONGEST_GRID ? common : period;
    }
    return period;
  }

  /** Returns the bytes for each pixel of so many working images, and of the largest groups. */
  default double bytesPerPixel(Shape shape, int images) {
    double members =
        passes().stream()
            .map(Pass::search)
            .mapToDouble(s -> (double) s.group() / s.step() / s.step())
            .max()
            .orElseThrow();
    return (double) images * Float.BYTES * shape.channels() + Short.BYTES * members;
  }

  /** Returns the restoration of the observed image y. */
  Buffer run(Workspace work, Buffer y, Grouping grouping, Tracer tracer);
}
