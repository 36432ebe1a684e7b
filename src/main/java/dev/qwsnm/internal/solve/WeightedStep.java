package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.ConjugateGradients;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Weighing;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.Trust;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The X step when each sample has a weight w.
 *
 * <p>Leaving a sample out of the data term is the same as filling it with the blur of the solution
 * (Reeves, 2005). So the data become y + S·v, with the slack S = √(1 − w), and the unknown is the
 * fill v alone. With M the map from data to their misfit, v solves (S·M·S + 1 − S²)·v =
 * S·M·(A·prior − y). Each step of the conjugate gradients is one pair of transforms, and X is then
 * one division.
 */
final class WeightedStep implements DataStep {
  /**
   * A sample keeps its weight up to a misfit of this many σ, plus this share of the prior's level.
   */
  private static final double NOISE_LIMIT = 4;

  private static final double LEVEL_LIMIT = 0.25;

  private final Workspace work;
  private final Fourier blur;
  private final Buffer y;
  private final Buffer slack;
  private final Buffer fill;
  private final DoubleFunction<Weighing> rule;
  private final ConjugateGradients solver;
  private final Buffer gradient;

  /**
   * Takes over the slack, which marks the samples that are never seen.
   *
   * @param rule gives the weighing of a prior with so much noise
   */
  private WeightedStep(
      Workspace work, Fourier blur, Buffer y, Buffer slack, DoubleFunction<Weighing> rule) {
    this.work = work;
    this.blur = blur;
    this.y = y;
    this.slack = slack;
    this.rule = rule;
    fill = work.allocate();
    gradient = work.allocate();
    solver = new ConjugateGradients(work);
  }

  /**
   * Returns the X step of a blurred tile.
   *
   * @param sigma the noise, in the units of the tile's samples
   * @param spread the factors on that noise
   */
  static DataStep of(
      Site site, Buffer y, Blur blur, Trust trust, double sigma, Optional<Spread> spread) {
    Workspace work = site.work();
    Fourier fourier = work.fourier(blur.psf());
    if (blur.periodic()
        && site.seen().covers(work.shape())
        && trust.isWhole()
        && spread.isEmpty()) {
      // Where every weight is 1, one division of spectra is exact.
      fourier.observe(y);
      return (x, penalty, level, effort) -> fourier.solve(x, x, penalty);
    }
    Buffer slack = work.allocate();
    work.markSamples(slack, Marks.placed(trust.unseen(), site.seen(), work.shape()));
    work.markOutside(slack, site.seen());
    Buffer factors = spread.isEmpty() ? null : work.allocate();
    if (factors != null) {
      spread.orElseThrow().fill(factors, site, y, fourier);
    }
    DoubleUnaryOperator limit =
        level ->
            trust.robust() || Double.isInfinite(level)
                ? sigma * (NOISE_LIMIT + LEVEL_LIMIT * level)
                : Float.MAX_VALUE;
    return new WeightedStep(
        work,
        fourier,
        y,
        slack,
        level -> new Weighing(trust.floor(), trust.ceiling(), limit.applyAsDouble(level), factors));
  }

  @Override
  public void solve(Buffer x, Penalty penalty, double level, int effort) {
    Buffer data = solver.scratch();
    blur.convolve(gradient, x);
    work.reweigh(slack, fill, y, gradient, rule.apply(level));
    fillIn(data);
    work.combine(gradient, 1, data, -1, gradient);
    blur.misfit(gradient, gradient, penalty);
    work.relax(gradient, slack, gradient, fill);
    solver.descend(
        fill,
        gradient,
        (out, v) -> {
          work.multiply(out, slack, v);
          blur.misfit(out, out, penalty);
          work.relax(out, slack, out, v);
        },
        UnaryOperator.identity(),
        effort);
    fillIn(data);
    blur.observe(data);
    blur.solve(x, x, penalty);
  }

  private void fillIn(Buffer data) {
    work.multiply(data, slack, fill);
    work.combine(data, 1, data, 1, y);
  }
}
