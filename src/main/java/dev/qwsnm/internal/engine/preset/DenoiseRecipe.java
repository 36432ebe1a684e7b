package dev.qwsnm.internal.engine.preset;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.engine.Settings;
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
public record DenoiseRecipe(
    Constants constants,
    Layout layout,
    double sigma,
    List<Pass> shrinking,
    @Nullable Pass guided,
    @Nullable Pass coarse) {
  /** The groups stop falling at this share of the first. */
  private static final double LEAST_GROUP = 1.0 / 3;

  public static DenoiseRecipe of(Constants preset, Settings settings, Shape shape, double sigma) {
    Constants constants = preset.with(settings.overrides());
    Layout layout = settings.layout().on(shape);
    int every = constants.whole(Constant.REMATCH_EVERY);
    int count = constants.whole(Constant.ITERATIONS);
    List<Pass> shrinking = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int rematches = k / every;
      double share = Math.max(LEAST_GROUP, 1 - rematches * constants.get(Constant.GROUP_FALL));
      int group = Math.max(1, (int) Math.round(share * constants.whole(Constant.GROUP)));
      double gamma = k == 0 ? 1 : constants.get(Constant.GAMMA);
      Search search =
          constants.search(gamma * sigma).withGroup(group).shifted(rematches).fittedTo(shape);
      shrinking.add(new Pass(search, k % every == 0, gamma * constants.strength(layout, search)));
    }

    Constants guiding = preset.ofGuidedPass().with(settings.overrides());
    Search search = guiding.search(sigma).shifted((count - 1) / every + 1);
    return new DenoiseRecipe(
        constants,
        layout,
        sigma,
        shrinking,
        constants.has(Constant.GUIDED_VARIANCE) ? new Pass(search.fittedTo(shape), true, 0) : null,
        constants.has(Constant.COARSE_VARIANCE)
            ? new Pass(guiding.search(sigma / 2).fittedTo(shape.half()), true, 0).atHalfSize()
            : null);
  }

  public List<Pass> passes() {
    return Stream.concat(shrinking.stream(), Stream.of(guided, coarse).filter(Objects::nonNull))
        .toList();
  }
}
