package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.preset.DenoiseRecipe;
import dev.qwsnm.internal.solve.preset.DenoiseSchedule;
import dev.qwsnm.internal.solve.preset.Pass;
import java.util.List;
import java.util.Objects;

/** Iterative regularisation: each pass filters the estimate with some of the noise added back. */
record DenoiseLoop(DenoiseRecipe recipe, DenoiseSchedule schedule, Layout layout, double sigma) {
  /** Four working images, the aggregation buffers and the copies at half the size. */
  private static final int IMAGES = 7;

  /** Returns the mean of a preset's recipes. */
  static Loop of(List<DenoiseRecipe> recipes, Layout layout, double sigma) {
    return Loop.mean(
        recipes.stream()
            .map(
                recipe -> new DenoiseLoop(recipe, DenoiseSchedule.of(recipe, sigma), layout, sigma))
            .map(loop -> new Loop(loop.schedule.passes(), IMAGES, loop::run))
            .toList());
  }

  private Buffer run(Site site, Buffer y, Tracer tracer) {
    Workspace work = site.work();
    Buffer estimate = work.allocate();
    // Only a trace needs a pass's input beside its result.
    Buffer input = tracer.equals(Tracer.NONE) ? estimate : work.allocate();
    shrink(site, estimate, input, y, tracer);
    Pass guided = schedule.guided();
    if (guided != null) {
      double overshoot = recipe.overshoot();
      work.combine(input, 1 + overshoot, estimate, -overshoot, y);
      work.guide(
          estimate,
          y,
          site.groups(guided, input),
          Objects.requireNonNull(recipe.guided()).guidance(layout, input, sigma));
      tracer.record(y, estimate, 0);
    }
    Pass coarse = schedule.coarse();
    if (coarse != null) {
      guideAtHalfSize(site, estimate, y, coarse);
      tracer.record(y, estimate, 0);
    }
    return estimate;
  }

  private void shrink(Site site, Buffer estimate, Buffer input, Buffer y, Tracer tracer) {
    Workspace work = site.work();
    double feedback = recipe.feedback();
    double gain = recipe.shrink().chromaGain();
    Tracer unscaled =
        gain == 1
            ? tracer
            : tracer.through(work, (out, image) -> work.scaleChroma(out, image, 1 / gain));
    // The first pass takes y itself, and has no misfit to measure against it.
    Buffer data = schedule.shrinking().size() == 1 ? input : work.allocate();
    work.scaleChroma(data, y, gain);
    Buffer observed = null;
    for (Pass pass : schedule.shrinking()) {
      Buffer source = observed == null ? data : input;
      if (observed != null) {
        work.combine(input, 1 - feedback, estimate, feedback, data);
      }
      Groups groups = site.groups(pass, source);
      work.shrink(
          estimate,
          source,
          groups,
          recipe.shrink().shrinkage(layout, pass, groups.search(), sigma, observed));
      unscaled.record(source, estimate, 0);
      observed = data;
    }
    work.scaleChroma(estimate, estimate, 1 / gain);
  }

  /** Small patches leave slow mottle, which the same filter sees at half the size. */
  private void guideAtHalfSize(Site site, Buffer estimate, Buffer y, Pass pass) {
    Workspace work = site.work();
    try (Workspace half = work.half()) {
      Buffer guide = half.allocate();
      Buffer change = half.allocate();
      work.halve(guide, estimate);
      work.halve(change, y);
      // The mean of four pixels halves the deviation of white noise.
      half.guide(
          change,
          change,
          site.in(half).groups(pass, guide),
          Objects.requireNonNull(recipe.coarse()).guidance(layout, guide, sigma / 2));
      double share = recipe.coarseChange();
      half.combine(change, share, change, -share, guide);
      work.addEnlarged(estimate, change);
    }
  }
}
