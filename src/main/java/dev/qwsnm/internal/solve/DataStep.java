package dev.qwsnm.internal.solve;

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

    DataStep bind(Site site, Buffer y);
  }
}
