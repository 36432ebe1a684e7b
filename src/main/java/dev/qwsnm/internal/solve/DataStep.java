package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Workspace.Buffer;

/** The X step: the image near a prior whose blur best explains the data. */
interface DataStep {
  /**
   * Replaces the prior with the solution.
   *
   * @param level the noise that was last removed from the prior, in units of σ; infinite if the
   *     prior says nothing of the scene yet
   * @param effort the conjugate-gradient steps that an iterative solver may take
   */
  void solve(Buffer x, Penalty penalty, double level, int effort);

  /** Makes the X step for the samples y of a tile. */
  @FunctionalInterface
  interface Source {
    /** A step that is held above a floor is taken this many times, as the two have to agree. */
    int FLOOR_ROUNDS = 4;

    DataStep bind(Site site, Buffer y);

    /** Returns this step, followed by a curve that raises the lowest samples. */
    default Source heldAbove(Curve floor) {
      return (site, y) -> {
        DataStep step = bind(site, y);
        Mapping raise = site.work().mapping(floor);
        return (x, penalty, level, effort) -> {
          for (int round = 0; round < (Double.isInfinite(level) ? 1 : FLOOR_ROUNDS); round++) {
            step.solve(x, penalty, level, effort);
            raise.apply(x, x);
          }
        };
      };
    }
  }
}
