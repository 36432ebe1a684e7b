package dev.qwsnm.internal.solve.preset;

import dev.qwsnm.internal.backend.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The passes of a denoising.
 *
 * @param shrinking the shrinkage passes, in order
 * @param guided the guided pass that follows them, if there is one
 * @param coarse the closing guided pass at half the size, if there is one
 */
public record DenoiseSchedule(List<Pass> shrinking, @Nullable Pass guided, @Nullable Pass coarse) {
  /** The groups stop falling at this share of the first. */
  private static final double LEAST_GROUP = 1.0 / 3;

  public static DenoiseSchedule of(DenoiseRecipe recipe, double sigma) {
    ShrinkRecipe shrink = recipe.shrink();
    int every = shrink.rematchEvery();
    List<Pass> shrinking = new ArrayList<>();
    for (int k = 0; k < shrink.iterations(); k++) {
      int rematches = k / every;
      double share = Math.max(LEAST_GROUP, 1 - rematches * recipe.groupFall());
      int group = Math.max(1, (int) Math.round(share * shrink.pass().group()));
      double gamma = k == 0 ? 1 : recipe.gamma();
      Search search = shrink.pass().search(gamma * sigma).withGroup(group).shifted(rematches);
      shrinking.add(new Pass(search, k % every == 0, gamma));
    }
    int matchings = (shrink.iterations() - 1) / every + 1;
    GuideRecipe guided = recipe.guided();
    GuideRecipe coarse = recipe.coarse();
    return new DenoiseSchedule(
        shrinking,
        guided == null ? null : new Pass(guided.pass().search(sigma).shifted(matchings), true, 0),
        coarse == null ? null : new Pass(coarse.pass().search(sigma / 2), true, 0).atHalfSize());
  }

  public List<Pass> passes() {
    return Stream.concat(shrinking.stream(), Stream.of(guided, coarse).filter(Objects::nonNull))
        .toList();
  }
}
