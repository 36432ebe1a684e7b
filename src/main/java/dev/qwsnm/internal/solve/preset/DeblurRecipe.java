package dev.qwsnm.internal.solve.preset;

import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Search;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A recipe for deblurring, at one noise level.
 *
 * @param guided the closing iterations with a guided pass, if there are any
 * @param chromaRho how many times higher chroma's ρ is
 * @param multiplier the share of X − Z that the multiplier takes up; 1 in plain ADMM
 * @param momentum how far the X step's prior runs ahead along the last change of Z
 * @param start the penalty of a Tikhonov start; without it the start is Y
 * @param closingRho ρ of an X step that ends the loop, or 0 to end with Z
 * @param shift the pixels by which each rematch moves the keys, or 0 for half a step
 * @param firstSteps the conjugate-gradient steps in the first X steps
 * @param steps those in each later one
 */
public record DeblurRecipe(
    ShrinkRecipe shrink,
    Continuation continuation,
    @Nullable Polish guided,
    double chromaRho,
    double multiplier,
    double momentum,
    @Nullable Penalty start,
    double closingRho,
    int shift,
    int firstSteps,
    int steps) {
  /** Keeps a Tikhonov start defined where the kernel passes nothing at frequency zero. */
  private static final double START_LEVEL = 1e-7;

  /**
   * Iterations with a guided pass.
   *
   * @param rho their ρ, as a share of the last one before them
   */
  public record Polish(GuideRecipe guide, int iterations, double rho) {}

  Search moved(Search search, int rematches) {
    return shift == 0 ? search.shifted(rematches) : search.moved(rematches * shift);
  }

  static DeblurRecipe read(Column preset, Map<String, Double> overrides) {
    Column column = preset.with(overrides);
    GuideRecipe guide = GuideRecipe.read(preset.seenBy("guided").with(overrides));
    return new DeblurRecipe(
        ShrinkRecipe.read(column),
        Continuation.read(column),
        guide == null
            ? null
            : new Polish(guide, column.whole("guided.iterations"), column.get("guided.rho")),
        column.get("chroma_rho"),
        column.get("multiplier", 0),
        column.get("momentum", 0),
        column.has("start.gradient")
            ? new Penalty(START_LEVEL, column.get("start.gradient"), column.get("start.chroma"))
            : null,
        column.get("closing_rho", 0),
        (int) Math.round(column.get("shift", 0)),
        (int) Math.round(column.get("first_steps", 1)),
        (int) Math.round(column.get("steps", 1)));
  }
}
