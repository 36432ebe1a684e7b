package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.solve.preset.DeblurRecipe;
import dev.qwsnm.internal.solve.preset.DeblurSchedule;
import dev.qwsnm.internal.solve.preset.Pass;
import java.util.List;
import java.util.Objects;

/**
 * Quaternion ADMM with continuation, in terms of ρ = β/λ and the scaled multiplier U = η/β.
 *
 * @param source makes the X step
 */
record QadmmLoop(
    DeblurRecipe recipe,
    DeblurSchedule schedule,
    Layout layout,
    double sigma,
    DataStep.Source source) {
  /** Returns the mean of a preset's recipes, each of which holds so many images with its X step. */
  static Loop of(
      List<DeblurRecipe> recipes, Layout layout, double sigma, int images, DataStep.Source source) {
    return Loop.mean(
        recipes.stream()
            .map(
                recipe ->
                    new QadmmLoop(recipe, DeblurSchedule.of(recipe, sigma), layout, sigma, source))
            .map(loop -> new Loop(loop.schedule.passes(), images, loop::run))
            .toList());
  }

  private Buffer run(Site site, Buffer y, Tracer tracer) {
    Workspace work = site.work();
    DataStep data = source.bind(site, y);
    Buffer x = work.allocate();
    Buffer z = work.allocate();
    double share = recipe.multiplier() / schedule.mu();
    Buffer u = share == 0 ? null : work.allocate();
    Buffer lastZ = work.allocate();
    Penalty start = recipe.start();
    if (start == null) {
      work.copy(z, y);
    } else {
      data.solve(z, start, Double.POSITIVE_INFINITY, recipe.firstSteps());
    }
    for (int k = 0; k < schedule.shrinking().size(); k++) {
      DeblurSchedule.Step step = schedule.shrinking().get(k);
      // The first change of Z only leaves the start behind, so it gives no direction.
      double momentum = k < 2 ? 0 : recipe.momentum();
      work.combine(x, 1 + momentum, z, -momentum, lastZ);
      if (u != null) {
        work.combine(x, 1, x, -1, u);
      }
      data.solve(x, penalty(step), step.level(), k == 0 ? recipe.firstSteps() : recipe.steps());

      Buffer spare = lastZ;
      lastZ = z;
      z = spare;
      if (u == null) {
        shrink(site, z, x, step.pass());
      } else {
        work.combine(z, 1, x, 1, u);
        shrink(site, z, z, step.pass());
        work.combine(u, 1 / schedule.mu(), u, share, x);
        work.combine(u, 1, u, -share, z);
      }
      tracer.record(x, z, step.rho());
    }
    // The guided steps polish the result. They are no part of the continuation, nor of its trace.
    for (DeblurSchedule.Step step : schedule.guided()) {
      work.copy(x, z);
      data.solve(x, penalty(step), step.level(), recipe.steps());
      guide(site, z, x, step);
    }
    if (recipe.closingRho() > 0) {
      data.solve(z, new Penalty(recipe.closingRho(), 0, 1), 0, recipe.steps());
    }
    return z;
  }

  private Penalty penalty(DeblurSchedule.Step step) {
    return new Penalty(step.rho(), 0, recipe.chromaRho());
  }

  /** Replaces z with x, filtered by the covariances of z's groups. */
  private void guide(Site site, Buffer z, Buffer x, DeblurSchedule.Step step) {
    double level = Math.max(Brightness.LEAST_SIGMA, step.level() * sigma);
    Guidance guidance = Objects.requireNonNull(recipe.guided()).guide().guidance(layout, z, level);
    site.work().guide(z, x, site.groups(step.pass(), z), guidance);
  }

  private void shrink(Site site, Buffer z, Buffer image, Pass pass) {
    Workspace work = site.work();
    double gain = recipe.shrink().chromaGain();
    work.scaleChroma(z, image, gain);
    Groups groups = site.groups(pass, z);
    work.shrink(
        z, z, groups, recipe.shrink().shrinkage(layout, pass, groups.search(), sigma, null));
    work.scaleChroma(z, z, 1 / gain);
  }
}
