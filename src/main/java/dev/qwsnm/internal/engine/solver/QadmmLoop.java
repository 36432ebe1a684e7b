package dev.qwsnm.internal.engine.solver;

import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.engine.model.Brightness;
import dev.qwsnm.internal.engine.preset.Constant;
import dev.qwsnm.internal.engine.preset.Constants;
import dev.qwsnm.internal.engine.preset.DeblurRecipe;
import dev.qwsnm.internal.engine.preset.Pass;
import dev.qwsnm.internal.engine.trace.Tracer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Quaternion ADMM with continuation, in terms of ρ = β/λ and the scaled multiplier U = η/β.
 *
 * @param seen the part of y that holds data, or null if all of it does
 */
public record QadmmLoop(DeblurRecipe recipe, Psf psf, double sigma, @Nullable Region seen)
    implements Loop {
  /** Keeps a Tikhonov start defined where the kernel passes nothing at frequency zero. */
  private static final double START_LEVEL = 1e-7;

  @Override
  public List<Pass> passes() {
    return recipe.passes();
  }

  @Override
  public Buffer run(Workspace work, Buffer y, Grouping grouping, Tracer tracer) {
    Constants constants = recipe.constants();
    Fourier blur = work.fourier(psf);
    DataStep data = seen == null ? DataStep.periodic(blur, y) : new MarginStep(work, blur, y, seen);
    int effort = constants.whole(Constant.MARGIN_STEPS);
    Buffer x = work.allocate();
    Buffer z = work.allocate();
    double share = constants.get(Constant.MULTIPLIER) / recipe.mu();
    Buffer u = share == 0 ? null : work.allocate();
    Buffer lastZ = work.allocate();
    start(work, data, z, y);
    for (int k = 0; k < recipe.shrinking().size(); k++) {
      // The first change of Z only leaves the start behind, so it gives no direction.
      double momentum = k < 2 ? 0 : constants.get(Constant.MOMENTUM);
      work.combine(x, 1 + momentum, z, -momentum, lastZ);
      if (u != null) {
        work.combine(x, 1, x, -1, u);
      }
      data.solve(x, penalty(k), k == 0 ? constants.whole(Constant.FIRST_MARGIN_STEPS) : effort);

      Buffer spare = lastZ;
      lastZ = z;
      z = spare;
      if (u == null) {
        shrink(work, z, x, passes().get(k), grouping);
      } else {
        work.combine(z, 1, x, 1, u);
        shrink(work, z, z, passes().get(k), grouping);
        work.combine(u, 1 / recipe.mu(), u, share, x);
        work.combine(u, 1, u, -share, z);
      }
      tracer.record(x, z, recipe.rho(k));
    }
    // The guided steps polish the result. They are no part of the continuation, nor of its trace.
    for (int k = recipe.shrinking().size(); k < passes().size(); k++) {
      work.copy(x, z);
      data.solve(x, penalty(k), effort);
      guide(work, z, x, passes().get(k), grouping);
    }
    return z;
  }

  private Penalty penalty(int iteration) {
    return new Penalty(recipe.rho(iteration), 0, recipe.constants().get(Constant.CHROMA_RHO));
  }

  /** Replaces z with x, filtered by the covariances of z's groups. */
  private void guide(Workspace work, Buffer z, Buffer x, Pass pass, Grouping grouping) {
    Guidance guidance =
        Loop.guidance(
            recipe.constants(),
            Constant.GUIDED_VARIANCE,
            recipe.layout(),
            z,
            Math.max(Brightness.LEAST_SIGMA, pass.strength() * sigma));
    work.guide(z, x, grouping.prepare(pass, z), guidance);
  }

  /** Sets z, which is black, to the first estimate. */
  private void start(Workspace work, DataStep data, Buffer z, Buffer y) {
    Constants constants = recipe.constants();
    if (constants.has(Constant.START_GRADIENT)) {

      double gradient = constants.get(Constant.START_GRADIENT);
      data.solve(
          z,
          new Penalty(START_LEVEL, gradient, constants.get(Constant.START_CHROMA)),
          constants.whole(Constant.FIRST_MARGIN_STEPS));
    } else {
      work.copy(z, y);
    }
  }

  private void shrink(Workspace work, Buffer z, Buffer image, Pass pass, Grouping grouping) {
    double gain = recipe.constants().get(Constant.CHROMA_GAIN);
    work.scaleChroma(z, image, gain);
    Shrinkage shrinkage = Loop.shrinkage(recipe.constants(), recipe.layout(), pass, sigma, null);
    work.shrink(z, z, grouping.prepare(pass, z), shrinkage);
    work.scaleChroma(z, z, 1 / gain);
  }
}
