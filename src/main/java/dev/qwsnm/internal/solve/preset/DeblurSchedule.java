package dev.qwsnm.internal.solve.preset;

import dev.qwsnm.internal.backend.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The iterations of a deblurring.
 *
 * @param shrinking the iterations with a shrinkage pass, whose strength holds the falling level
 * @param guided the closing iterations with a guided pass, at the last level
 * @param mu the growth of β per iteration
 */
public record DeblurSchedule(List<Step> shrinking, List<Step> guided, double mu) {
  /** Past this penalty the data no longer move X in single precision. */
  private static final double MAX_RHO = 1e12;

  /**
   * One iteration.
   *
   * @param rho β/λ in its X step
   * @param level the noise level t of its pass, in units of σ
   */
  public record Step(double rho, double level, Pass pass) {}

  public static DeblurSchedule of(DeblurRecipe recipe, double sigma) {
    ShrinkRecipe shrink = recipe.shrink();
    Continuation path = recipe.continuation();
    int count = shrink.iterations();
    double lastLevel = path.lastLevel();
    double lastRho = path.lastCoupling() / (lastLevel * lastLevel);
    // A lone iteration is the last: at the first level it would smooth the picture away.
    boolean lone = count == 1 && path.mu().isEmpty();
    double firstLevel = lone ? lastLevel : path.firstLevel();
    double firstRho = lone ? lastRho : path.firstCoupling() / (firstLevel * firstLevel);

    // More iterations walk the same path from the first level to the last in smaller steps. A given
    // μ sets the pace instead, so that μ = 1 holds the penalty and the level both still.
    double growth = Math.log(lastRho / firstRho);
    double pace =
        path.mu().isPresent()
            ? Math.log(path.mu().getAsDouble()) / growth
            : 1.0 / Math.max(1, count - 1);
    double mu = Math.exp(growth * pace);

    int every = shrink.rematchEvery();
    List<Step> shrinking = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double level = firstLevel * Math.pow(lastLevel / firstLevel, k * pace);
      Search search = recipe.moved(shrink.pass().search(level * sigma), k / every);
      shrinking.add(
          new Step(
              Math.min(MAX_RHO, path.rho().orElse(firstRho) * Math.pow(mu, k)),
              level,
              new Pass(search, k % every == 0, level)));
    }
    Step last = shrinking.get(count - 1);
    DeblurRecipe.Polish polish = recipe.guided();
    List<Step> guided = new ArrayList<>();
    for (int k = 1; polish != null && k <= polish.iterations(); k++) {
      Search search =
          recipe.moved(polish.guide().pass().search(last.level * sigma), (count - 1) / every + k);
      guided.add(new Step(polish.rho() * last.rho, last.level, new Pass(search, true, 0)));
    }
    return new DeblurSchedule(shrinking, guided, mu);
  }

  public List<Pass> passes() {
    return Stream.concat(shrinking.stream(), guided.stream()).map(Step::pass).toList();
  }
}
