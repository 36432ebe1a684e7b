package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.solve.preset.Recipes;

/**
 * The X step without a blur: a seen sample moves towards its value, and an unseen one keeps the
 * prior's.
 */
final class MaskStep implements DataStep {
  /** Seven working images, and the aggregation buffers. */
  private static final int IMAGES = 9;

  private final Workspace work;
  private final Buffer y;
  private final Buffer slack;
  private final Buffer seen;

  private MaskStep(Site site, Buffer y) {
    work = site.work();
    this.y = y;
    slack = work.allocate();
    seen = work.allocate();
    work.markSamples(slack, site.tile().trust().unseen());
    work.multiply(slack, slack, slack);
  }

  /** Returns the loop that fills the unseen samples of an image whose others have noise of σ. */
  static Loop loop(Recipes recipes, Layout layout, Brightness brightness, double sigma) {
    double level = Math.max(sigma, recipes.leastLevel() / 255 * brightness.contrast());
    return QadmmLoop.of(
        recipes.deblurring(brightness.level(level)),
        layout,
        brightness.scaled(level),
        IMAGES,
        MaskStep::new);
  }

  @Override
  public void solve(Buffer x, Penalty penalty, double level, int effort) {
    double rho = penalty.level();
    work.combine(seen, 1 / (1 + rho), y, rho / (1 + rho), x);
    work.relax(x, slack, x, seen);
  }

  /** Gives the seen samples of a filled image their values back. */
  static void keepSeen(Site site, Buffer y, Buffer filled) {
    site.work().relax(filled, new MaskStep(site, y).slack, filled, y);
  }
}
