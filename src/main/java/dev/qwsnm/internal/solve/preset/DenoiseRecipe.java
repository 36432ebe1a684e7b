package dev.qwsnm.internal.solve.preset;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A recipe for denoising, at one noise level.
 *
 * @param groupFall how much M falls at each rematch, as a share of the first M
 * @param gamma the factor on τ after the first pass, γ
 * @param feedback the share of what was removed that is added back before a pass
 * @param guided the guided pass after the shrinkage passes, if there is one
 * @param overshoot how far its guide goes on past the estimate, away from Y
 * @param coarse the closing guided pass at half the size, if there is one
 * @param coarseChange the share of that pass's change that the result takes
 */
public record DenoiseRecipe(
    ShrinkRecipe shrink,
    double groupFall,
    double gamma,
    double feedback,
    @Nullable GuideRecipe guided,
    double overshoot,
    @Nullable GuideRecipe coarse,
    double coarseChange) {
  static DenoiseRecipe read(Column preset, Map<String, Double> overrides) {
    Column column = preset.with(overrides);
    Column guided = preset.seenBy("guided").with(overrides);
    return new DenoiseRecipe(
        ShrinkRecipe.read(column),
        column.get("group_fall", 0),
        column.get("gamma"),
        column.get("feedback", 0),
        GuideRecipe.read(guided),
        guided.get("overshoot", 0),
        column.has("coarse.variance") ? GuideRecipe.read(guided.seenBy("coarse")) : null,
        column.get("coarse.change", 0));
  }
}
