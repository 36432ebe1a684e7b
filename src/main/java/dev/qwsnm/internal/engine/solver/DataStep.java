package dev.qwsnm.internal.engine.solver;

import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Workspace.Buffer;

/** The X step: the image near a prior whose blur best explains the data. */
interface DataStep {
  /**
   * Replaces the prior with the solution.
   *
   * @param effort the conjugate-gradient steps that an iterative solver may take
   */
  void solve(Buffer x, Penalty penalty, int effort);

  /** For data that cover the whole period, where one division of spectra is exact. */
  static DataStep periodic(Fourier blur, Buffer y) {
    blur.observe(y);
    return (x, penalty, effort) -> blur.solve(x, x, penalty);
  }
}
