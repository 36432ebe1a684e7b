package dev.qwsnm.internal.engine.solver;

import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.engine.preset.Constant;
import dev.qwsnm.internal.engine.preset.Constants;
import dev.qwsnm.internal.engine.preset.DenoiseRecipe;
import dev.qwsnm.internal.engine.preset.Pass;
import dev.qwsnm.internal.engine.trace.Tracer;
import java.util.List;

/** Iterative regularisation: each pass filters the estimate with some of the noise added back. */
public record DenoiseLoop(DenoiseRecipe recipe) implements Loop {
  @Override
  public List<Pass> passes() {
    return recipe.passes();
  }

  @Override
  public Buffer run(Workspace work, Buffer y, Grouping grouping, Tracer tracer) {
    Buffer estimate = work.allocate();
    // Only a trace needs a pass's input beside its result.
    Buffer input = tracer.equals(Tracer.NONE) ? estimate : work.allocate();
    shrink(work, estimate, input, y, grouping, tracer);
    Pass guided = recipe.guided();
    if (guided != null) {
      double overshoot = recipe.constants().get(Constant.GUIDED_OVERSHOOT);
      work.combine(input, 1 + overshoot, estimate, -overshoot, y);
      work.guide(
          estimate,
          y,
          grouping.prepare(guided, input),
          guidance(input, Constant.GUIDED_VARIANCE, recipe.sigma()));
      tracer.record(y, estimate, 0);
    }
    Pass coarse = recipe.coarse();
    if (coarse != null) {
      guideAtHalfSize(work, estimate, y, coarse, grouping);
      tracer.record(y, estimate, 0);
    }
    return estimate;
  }

  private void shrink(
      Workspace work, Buffer estimate, Buffer input, Buffer y, Grouping grouping, Tracer tracer) {
    Constants constants = recipe.constants();
    double feedback = constants.get(Constant.FEEDBACK);
    double gain = constants.get(Constant.CHROMA_GAIN);
    Tracer unscaled = tracer.withChromaTimes(1 / gain);
    // The first pass takes y itself, and has no misfit to measure against it.
    Buffer data = recipe.shrinking().size() == 1 ? input : work.allocate();
    work.scaleChroma(data, y, gain);
    Buffer observed = null;
    for (Pass pass : recipe.shrinking()) {
      Buffer source = observed == null ? data : input;
      if (observed != null) {
        work.combine(input, 1 - feedback, estimate, feedback, data);
      }
      Shrinkage shrinkage =
          Loop.shrinkage(constants, recipe.layout(), pass, recipe.sigma(), observed);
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
          guidance(guide, Constant.COARSE_VARIANCE, recipe.sigma() / 2));
      double share = recipe.constants().get(Constant.COARSE_SHARE);
      half.combine(change, share, change, -share, guide);
      work.addEnlarged(estimate, change);
    }
  }

  private Guidance guidance(Buffer guide, Constant factor, double sigma) {
    return Loop.guidance(recipe.constants(), factor, recipe.layout(), guide, sigma);
  }
}
