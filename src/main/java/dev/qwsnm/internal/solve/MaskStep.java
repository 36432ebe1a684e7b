package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.solve.preset.Recipes;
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

  MaskStep(Workspace work, Buffer y, BitSet unseen) {
    this.work = work;
    this.y = y;
    slack = work.allocate();
    seen = work.allocate();
    work.markSamples(slack, unseen);
    work.multiply(slack, slack, slack);
  }

  /** Returns the loop that fills the unseen samples of an image whose others have noise of σ. */
  public static Loop loop(
      Recipes recipes,
      Layout layout,
      Shape shape,
      Brightness brightness,
      double sigma,
      BitSet unseen) {
    double level = Math.max(sigma, recipes.leastLevel() / 255 * brightness.commonWhite());
    return QadmmLoop.of(
        recipes.deblurring(brightness.level(level)),
        layout,
        shape,
        brightness.scaled(level),
        (work, y) -> new MaskStep(work, y, unseen));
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
