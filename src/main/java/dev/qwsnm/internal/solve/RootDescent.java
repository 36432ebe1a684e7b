package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;

/**
 * Minimises Σ w·(y − √R(k∗u²))² + ρ·‖u − start‖² for the {@link RootLight} u, by projected
 * gradients with momentum. As in Richardson and Lucy's method, a sample's step grows with its
 * value, so a trail gathers into a point of any brightness, and leaves no rings.
 */
final class RootDescent {
  /** Keeps the steps short where hardly any data see a sample. */
  private static final double LEAST_COVER = 0.05;

  /** The momentum starts as Nesterov's is after so many steps. */
  private static final double HEAD_START = 8;

  private final Workspace work;
  private final Fourier blur;
  private final Fourier adjoint;
  private final Mapping shown;
  private final Mapping slope;
  private final Mapping raise;
  private final Buffer y;
  private final Buffer steps;
  private final Buffer start;
  private final Buffer ahead;
  private final Buffer gradient;
  private final Buffer scratch;

  /** Takes the roots of the data, and a real kernel. */
  RootDescent(Workspace work, Buffer y, Psf psf, RootLight light) {
    this.work = work;
    this.y = y;
    blur = work.fourier(psf);
    adjoint = work.fourier(psf.turned());
    shown = work.mapping(light.shown());
    slope = work.mapping(light.slope());
    raise = light.raising(work);
    steps = work.allocate();
    start = work.allocate();
    ahead = work.allocate();
    gradient = work.allocate();
    scratch = work.allocate();
  }

  /** Improves u in so many steps. The penalty's level is ρ. */
  void descend(Buffer u, Buffer weights, Penalty penalty, int count) {
    double rho = penalty.level();
    double stiffest = rho * penalty.chroma();
    adjoint.convolve(steps, weights);

    work.mapping(new Curve(0, 1, cover -> 1 / (cover + LEAST_COVER + stiffest)))
        .apply(steps, steps);
    work.copy(start, u);
    raise.apply(u, u);
    work.copy(ahead, u);
    double root = Math.sqrt(rho / (1 + stiffest));

    for (int step = 0; step < count; step++) {
      downhill(weights, penalty);
      work.multiply(gradient, gradient, steps);
      work.combine(gradient, 1, ahead, 1, gradient);
      raise.apply(gradient, gradient);
      double momentum =
          Math.min((1 - root) / (1 + root), (step + HEAD_START) / (step + HEAD_START + 3));
      work.combine(ahead, 1 + momentum, gradient, -momentum, u);
      raise.apply(ahead, ahead);
      work.copy(u, gradient);
    }
  }

  private void downhill(Buffer weights, Penalty penalty) {
    work.multiply(scratch, ahead, ahead);
    blur.convolve(scratch, scratch);
    shown.apply(gradient, scratch);
    work.combine(gradient, 1, y, -1, gradient);
    slope.apply(scratch, scratch);
    work.multiply(gradient, gradient, scratch);
    work.multiply(gradient, gradient, weights);
    adjoint.convolve(gradient, gradient);
    work.multiply(gradient, gradient, ahead);
    if (penalty.level() > 0) {
      work.combine(scratch, penalty.level(), start, -penalty.level(), ahead);
      work.scaleChroma(scratch, scratch, penalty.chroma());
      work.combine(gradient, 1, gradient, 1, scratch);
    }
  }

  /** Returns an image that is free between descents. */
  Buffer scratch() {
    return scratch;
  }

  Fourier blur() {
    return blur;
  }
}
