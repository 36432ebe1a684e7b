package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Weighing;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.Trust;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the X step of a tile.
 *
 * @param seen where the tile lies in the workspace
 * @param sigma the noise, in the units of the tile's samples
 * @param spread null if that noise is the same everywhere
 */
public record DataSteps(Blur blur, Trust trust, Region seen, double sigma, @Nullable Spread spread)
    implements DataStep.Source {
  /** A sample keeps its weight up to a misfit of so many σ, plus a share of the prior's level. */
  private static final double NOISE_LIMIT = 4;

  private static final double LEVEL_LIMIT = 0.25;

  @Override
  public DataStep bind(Workspace work, Buffer y) {
    Fourier fourier = work.fourier(blur.psf());
    if (blur.periodic() && trust.isWhole() && spread == null) {
      // Where every weight is 1, one division of spectra is exact.
      fourier.observe(y);
      return (x, penalty, level, effort) -> fourier.solve(x, x, penalty);
    }
    Buffer slack = work.allocate();
    work.markSamples(slack, Marks.placed(trust.unseen(), seen, work.shape()));
    work.markOutside(slack, seen);
    Buffer spreads = spread == null ? null : spread.of(work, y, fourier);
    return new WeightedStep(
        work,
        fourier,
        y,
        slack,
        level -> new Weighing(trust.floor(), trust.ceiling(), limit(level), spreads));
  }

  private double limit(double level) {
    return trust.robust() || Double.isInfinite(level)
        ? sigma * (NOISE_LIMIT + LEVEL_LIMIT * level)
        : Float.MAX_VALUE;
  }
}
