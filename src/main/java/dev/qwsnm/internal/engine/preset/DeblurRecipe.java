package dev.qwsnm.internal.engine.preset;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.engine.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The iterations of a deblurring.
 *
 * @param shrinking one shrinkage pass for each iteration, with the falling level t/σ in its
 *     strength
 * @param guided the guided pass of each closing iteration, with the last t/σ as its strength
 * @param rho β/λ in the first X step
 * @param mu the growth of β per iteration
 */
public record DeblurRecipe(
    Constants constants,
    Layout layout,
    List<Pass> shrinking,
    List<Pass> guided,
    double rho,
    double mu) {
  /** Past this penalty the data no longer move X in single precision. */
  private static final double MAX_RHO = 1e12;

  public static DeblurRecipe of(Constants preset, Settings settings, Shape shape, double sigma) {
    Constants constants = preset.with(settings.overrides());
    int count = constants.whole(Constant.ITERATIONS);
    double lastLevel = constants.get(Constant.LAST_LEVEL);
    double lastRho = constants.get(Constant.LAST_COUPLING) / (lastLevel * lastLevel);
    // A lone iteration is the last: at the first level it would smooth the picture away.
    boolean lone = count == 1 && !constants.has(Constant.MU);
    double firstLevel = lone ? lastLevel : constants.get(Constant.FIRST_LEVEL);
    double firstRho =
        lone ? lastRho : constants.get(Constant.FIRST_COUPLING) / (firstLevel * firstLevel);

    // More iterations walk the same path from the first level to the last in smaller steps. A given
    // μ sets the pace instead, so that μ = 1 holds the penalty and the level both still.
    double growth = Math.log(lastRho / firstRho);
    double pace =
        constants.has(Constant.MU)
            ? Math.log(constants.get(Constant.MU)) / growth
            : 1.0 / Math.max(1, count - 1);

    Layout layout = settings.layout().on(shape);

    int every = constants.whole(Constant.REMATCH_EVERY);
    List<Pass> passes = new ArrayList<>();
    IntToDoubleFunction levelAt = k -> firstLevel * Math.pow(lastLevel / firstLevel, k * pace);
    for (int k = 0; k < count; k++) {
      double level = levelAt.applyAsDouble(k);
      Search search = constants.search(level * sigma).shifted(k / every).fittedTo(shape);
      passes.add(new Pass(search, k % every == 0, level * constants.strength(layout, search)));
    }
    double endLevel = levelAt.applyAsDouble(count - 1);
    Search guiding = preset.ofGuidedPass().with(settings.overrides()).search(endLevel * sigma);
    List<Pass> guided =
        IntStream.rangeClosed(1, constants.whole(Constant.GUIDED_ITERATIONS))
            .mapToObj(
                k ->
                    new Pass(
                        guiding.shifted((count - 1) / every + k).fittedTo(shape), true, endLevel))
            .toList();
    double rho = constants.has(Constant.RHO) ? constants.get(Constant.RHO) : firstRho;
    return new DeblurRecipe(constants, layout, passes, guided, rho, Math.exp(growth * pace));
  }

  public List<Pass> passes() {
    return Stream.concat(shrinking.stream(), guided.stream()).toList();
  }

  /** Returns β/λ in an iteration, counted from 0. */
  public double rho(int iteration) {
    int last = shrinking.size() - 1;
    double share = iteration > last ? constants.get(Constant.GUIDED_RHO) : 1;
    return share * Math.min(MAX_RHO, rho * Math.pow(mu, Math.min(iteration, last)));
  }
}
