package dev.qwsnm.internal.engine.solver;

import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;

/**
 * The X step when the data's margin is not seen.
 *
 * <p>Leaving the margin out of the data term is the same as filling it with the blur of the
 * solution (Reeves, 2005). So the unknown is the margin alone. With H the map from data to their
 * fit, it solves a system in I − H, by conjugate gradients; each step is one pair of transforms.
 */
final class MarginStep implements DataStep {
  /** Below this mean square, a residual is rounding. */
  private static final double SOLVED = 1e-14;

  private final Workspace work;
  private final Fourier blur;
  private final Region seen;
  private final Buffer data;
  private final Buffer residual;
  private final Buffer direction;
  private final Buffer product;

  /** Keeps improving the margin of y, in place. */
  MarginStep(Workspace work, Fourier blur, Buffer y, Region seen) {
    this.work = work;
    this.blur = blur;
    this.seen = seen;
    data = y;
    residual = work.allocate();
    direction = work.allocate();
    product = work.allocate();
  }

  @Override
  public void solve(Buffer x, Penalty penalty, int effort) {
    improveMargin(x, penalty, effort);
    blur.observe(data);
    blur.solve(x, x, penalty);
  }

  private void improveMargin(Buffer x, Penalty penalty, int effort) {
    // The blur of the solution, less the data, is (H − I)·(data − A·prior).
    blur.convolve(direction, x);
    work.combine(direction, 1, direction, -1, data);
    applySystem(residual, direction, penalty);
    work.copy(direction, residual);
    double squares = work.dot(residual, residual);
    for (int step = 0; step < effort && squares > SOLVED * work.shape().samples(); step++) {
      applySystem(product, direction, penalty);
      double curvature = work.dot(direction, product);
      if (!(curvature > 0)) {
        break;
      }
      work.combine(data, 1, data, squares / curvature, direction);
      if (step + 1 == effort) {
        break;
      }
      work.combine(residual, 1, residual, -squares / curvature, product);
      double before = squares;
      squares = work.dot(residual, residual);
      work.combine(direction, 1, residual, squares / before, direction);
    }
  }

  /** Sets out to the margin of (I − H)·in. */
  private void applySystem(Buffer out, Buffer in, Penalty penalty) {
    blur.misfit(out, in, penalty);
    work.erase(out, seen);
  }
}
