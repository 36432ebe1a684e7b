package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.preset.DenoiseRecipe;
import dev.qwsnm.internal.solve.preset.DenoiseSchedule;
import dev.qwsnm.internal.solve.preset.Pass;
import java.util.List;
import java.util.Objects;

/** Iterative regularisation: each pass filters the estimate with some of the noise added back. */
public record DenoiseLoop(
    DenoiseRecipe recipe, DenoiseSchedule schedule, Layout layout, double sigma) implements Loop {
  public static DenoiseLoop of(DenoiseRecipe recipe, Layout layout, Shape shape, double sigma) {
    return new DenoiseLoop(recipe, DenoiseSchedule.of(recipe, layout, shape, sigma), layout, sigma);
  }

  @Override
  public List<Pass> passes() {
    return schedule.passes();
  }

  @Override
  public Buffer run(Workspace work, Buffer y, Grouping grouping, Tracer tracer) {
    Buffer estimate = work.allocate();
    // Only a trace needs a pass's input beside its result.
    Buffer input = tracer.equals(Tracer.NONE) ? estimate : work.allocate();
    shrink(work, estimate, input, y, grouping, tracer);
    Pass guided = schedule.guided();
    if (guided != null) {
      double overshoot = recipe.overshoot();
      work.combine(input, 1 + overshoot, estimate, -overshoot, y);
      work.guide(
          estimate,
          y,
          grouping.prepare(guided, input),
          Objects.requireNonNull(recipe.guided()).guidance(layout, input, sigma));
      tracer.record(y, estimate, 0);
    }
    Pass coarse = schedule.coarse();
    if (coarse != null) {
      guideAtHalfSize(work, estimate, y, coarse, grouping);
      tracer.record(y, estimate, 0);
    }
    return estimate;
  }

  private void shrink(
      Workspace work, Buffer estimate, Buffer input, Buffer y, Grouping grouping, Tracer tracer) {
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
      Shrinkage shrinkage = recipe.shrink().shrinkage(layout, pass, sigma, observed);
      work.shrink(estimate, source, grouping.prepare(pass, source), shrinkage);
      unscaled.record(source, estimate, 0);
      observed = data;
    }
    work.scaleChroma(estimate, estimate, 1 / gain);
  }

  /** Small patches leave slow mottle, which the same filter sees at half the size. */
  private void guideAtHalfSize(
      Workspace work, Buffer estimate, Buffer y, Pass pass, Grouping grouping) {
    try (Workspace half = work.half()) {
      Buffer guide = half.allocate();
      Buffer change = half.allocate();
      work.halve(guide, estimate);
      work.halve(change, y);
      // The mean of four pixels halves the deviation of white noise.
      half.guide(
          change,
          change,
          grouping.in(half).prepare(pass, guide),
          Objects.requireNonNull(recipe.coarse()).guidance(layout, guide, sigma / 2));
      double share = recipe.coarseChange();
      half.combine(change, share, change, -share, guide);
      work.addEnlarged(estimate, change);
    }
  }
}
