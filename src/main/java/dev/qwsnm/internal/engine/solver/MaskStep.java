package dev.qwsnm.internal.engine.solver;

import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.BitSet;

/**
 * The X step without a blur: a seen sample moves towards its value, and an unseen one keeps the
 * prior's.
 */
public final class MaskStep implements DataStep {
  private final Workspace work;
  private final Buffer y;
  private final Buffer slack;
  private final Buffer seen;

  public MaskStep(Workspace work, Buffer y, BitSet unseen) {
    this.work = work;
    this.y = y;
    slack = work.allocate();
    seen = work.allocate();
    work.markSamples(slack, unseen);
    work.multiply(slack, slack, slack);
  }

  @Override
  public void solve(Buffer x, Penalty penalty, double level, int effort) {
    double rho = penalty.level();
    work.combine(seen, 1 / (1 + rho), y, rho / (1 + rho), x);
    work.relax(x, slack, x, seen);
  }

  /** Gives the seen samples of an image their values back. */
  void project(Buffer x) {
    work.relax(x, slack, x, y);
  }
}
