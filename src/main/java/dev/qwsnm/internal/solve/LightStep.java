package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Weighing;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.Marks;
import java.util.Arrays;

/**
 * The X step on the root u of the light x. A kernel's errors show where bright detail lands, so a
 * sample's weight is 1/(1 + e), where e = ε²·‖k‖²·K(detail²)/(4·y²·σ²) is the share that they add
 * to the variance of its noise.
 */
final class LightStep implements DataStep {
  /** The images that it holds beyond those of a {@link WeightedStep}. */
  static final int MORE_IMAGES = 4;

  private static final int FIRST_STEPS = 10;
  private static final int MOST_STEPS = 60;

  /**
   * The steps, over the root of the problem's condition. Light above white has further to go, and
   * more so without a tone curve.
   */
  private static final double EFFORT = 1;

  private static final double CLIPPED_EFFORT = 1.5;
  private static final double STORED_EFFORT = 3;

  /** Detail is what a Gaussian of this deviation removes. */
  private static final double DETAIL = 2;

  private static final double MOST_ERROR = 300;

  private final Workspace work;
  private final RootDescent descent;
  private final Fourier soften;
  private final Mapping errorFactor;
  private final Mapping weight;
  private final double effort;
  private final Buffer y;
  private final Buffer seen;
  private final Buffer weights;

  /** Takes the roots of the data, and their noise. */
  LightStep(Site site, Buffer y, Blur blur, RootLight light, double sigma) {
    this.y = y;
    work = site.work();
    descent = new RootDescent(work, y, blur.psf(), light);
    soften = work.fourier(KernelShapes.gaussian(DETAIL).psf());
    double factor =
        Math.pow(blur.doubt() / sigma, 2)
            * Arrays.stream(blur.psf().weights()).map(w -> w * w).sum()
            / 4;
    errorFactor =
        work.mapping(
            new Curve(
                Math.sqrt(light.pedestal()),
                Math.sqrt(light.white()),
                root -> factor / (root * root)));
    weight =
        work.mapping(
            new Curve(
                -0.1, 1.01 * MOST_ERROR, e -> 1 / (1 + Math.max(0, Math.min(MOST_ERROR, e)))));
    effort = !light.clipped() ? EFFORT : blur.light().isNone() ? STORED_EFFORT : CLIPPED_EFFORT;
    seen = work.allocate();
    work.markSamples(seen, Marks.placed(site.tile().trust().unseen(), site.seen(), work.shape()));
    work.markOutside(seen, site.seen());
    work.mapping(new Curve(Weighing.UNSEEN, 0, slack -> slack - Weighing.UNSEEN)).apply(seen, seen);
    weights = work.allocate();
  }

  @Override
  public void solve(Buffer x, Penalty penalty, double level, int conjugateSteps) {
    if (Double.isInfinite(level)) {
      work.copy(x, y);
      descent.descend(x, seen, new Penalty(0, 0, 1), FIRST_STEPS);
      return;
    }
    weigh(x);
    double condition = 1 / penalty.level() + penalty.chroma();
    descent.descend(
        x, weights, penalty, (int) Math.min(MOST_STEPS, Math.ceil(effort * Math.sqrt(condition))));
  }

  private void weigh(Buffer u) {
    Buffer scratch = descent.scratch();
    work.multiply(scratch, u, u);
    soften.convolve(weights, scratch);
    work.combine(weights, 1, scratch, -1, weights);
    work.multiply(weights, weights, weights);
    descent.blur().convolve(weights, weights);
    errorFactor.apply(scratch, y);
    work.multiply(weights, weights, scratch);
    weight.apply(weights, weights);
    work.multiply(weights, weights, seen);
  }
}
