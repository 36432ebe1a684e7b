package dev.qwsnm.internal.solve.preset;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The shrinkage passes of a recipe.
 *
 * @param iterations their number, K
 * @param rematchEvery how many of them use one matching
 * @param p the Schatten exponent
 * @param c gives τ = σ·√(c·√M) in the stacked layout, in place of the edge
 * @param edge τ as a share of the largest singular value of pure noise
 * @param rankWeighted whether groups of low rank count for more in the average
 * @param quaternion the factor on τ in the quaternion layout, beyond the ratio of the noise edges
 * @param perChannel the same factor for a single channel
 * @param chromaGain the factor on chroma during a pass
 */
public record ShrinkRecipe(
    PassRecipe pass,
    int iterations,
    int rematchEvery,
    double p,
    OptionalDouble c,
    OptionalDouble edge,
    boolean rankWeighted,
    double quaternion,
    double perChannel,
    double chromaGain) {
  static ShrinkRecipe read(Column column) {
    return new ShrinkRecipe(
        PassRecipe.read(column),
        column.whole("iterations"),
        column.whole("rematch_every"),
        column.get("p"),
        column.optional("c"),
        column.optional("edge"),
        column.get("rank_weighted", 1) > 0.5,
        column.get("quaternion", 1),
        column.get("per_channel", 1),
        column.get("chroma_gain", 1));
  }

  /** Returns τ/σ_g for groups of one size. */
  private double strength(Layout layout, Search search) {
    double share =
        c.isPresent()
            ? Math.sqrt(c.getAsDouble() * Math.sqrt(search.group()))
                / Layout.STACKED.noiseEdge(search)
            : edge.orElseThrow();
    double factor =
        switch (layout) {
          case STACKED -> 1;
          case QUATERNION -> quaternion;
          case PER_CHANNEL -> perChannel;
        };
    return factor * share * layout.noiseEdge(search);
  }

  /** Returns the rule for a pass whose groups were found by a search. */
  public Shrinkage shrinkage(
      Layout layout, Pass scheduled, Search search, double sigma, @Nullable Buffer observed) {
    return new Shrinkage(
        layout, p, scheduled.strength() * strength(layout, search), sigma, observed, rankWeighted);
  }
}
