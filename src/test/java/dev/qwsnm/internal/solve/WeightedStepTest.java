package dev.qwsnm.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.View;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.Tile;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Trust;
import dev.qwsnm.testing.Scenes;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeightedStepTest {
  private static final Shape SHAPE = new Shape(18, 16, 1);
  private static final Blur BLUR = new Blur(KernelShapes.disk(1.5), true, ToneCurve.NONE, 0);
  private static final double RHO = 0.05;
  private static final float[] Y = Scenes.pattern(SHAPE);
  private static final float[] PRIOR = Scenes.withNoise(Y, 0.2, 1);

  /**
   * Takes an X step, and returns the largest entry of Aᵀ·w·(A·x − y) + ρ·(x − prior), which is zero
   * at the minimum. The kernel is symmetric.
   */
  private static double slopeAfter(
      int steps, BitSet unseen, Optional<Spread> spread, IntToDoubleFunction weight) {
    float[] weights = new float[SHAPE.samples()];
    IntStream.range(0, weights.length).forEach(i -> weights[i] = (float) weight.applyAsDouble(i));
    try (ComputeBackend backend = Hardware.CPU.open(OptionalInt.empty(), 1);
        Workspace work = backend.open(SHAPE, Progress.IGNORED)) {
      Raster samples = new Raster(SHAPE, Y);
      Tile tile = new Tile(samples.all(), View.of(samples), Trust.allBut(unseen));
      Site site = new Site(work, tile, samples.all(), new Meter(Progress.IGNORED, 1));
      Buffer y = work.upload(Y);
      Buffer x = work.upload(PRIOR);
      WeightedStep.of(site, y, BLUR, tile.trust(), 0.01, spread)
          .solve(x, new Penalty(RHO, 0, 1), 1, steps);

      Fourier blur = work.fourier(BLUR.psf());
      Buffer slope = work.allocate();
      blur.convolve(slope, x);
      work.combine(slope, 1, slope, -1, y);
      work.multiply(slope, slope, work.upload(weights));
      blur.convolve(slope, slope);
      work.combine(x, RHO, x, -RHO, work.upload(PRIOR));
      work.combine(slope, 1, slope, 1, x);
      return Scenes.worstError(work.download(slope), new float[weights.length]);
    }
  }

  @Test
  void withEqualWeightsOneDivisionIsExact() {
    assertThat(slopeAfter(0, new BitSet(), Optional.empty(), i -> 1)).isLessThan(1e-5);
  }

  @Test
  void conjugateGradientsLeaveUnseenSamplesOutOfTheMinimum() {
    BitSet unseen = new BitSet();
    unseen.set(40, 47);
    IntToDoubleFunction weight = i -> unseen.get(i) ? 0 : 1;
    assertThat(slopeAfter(0, unseen, Optional.empty(), weight)).isGreaterThan(1e-3);
    assertThat(slopeAfter(30, unseen, Optional.empty(), weight)).isLessThan(1e-5);
  }

  @Test
  void conjugateGradientsWeighEachSampleByItsNoise() {
    Optional<Spread> spread =
        Optional.of(
            (factors, site, y, blur) ->
                site.work().mapping(new Curve(0, 1, value -> 3 + 2 * value)).apply(factors, y));
    IntToDoubleFunction weight = i -> 1 / Math.pow(2 * (1.5 + Y[i]), 2);
    assertThat(slopeAfter(1, new BitSet(), spread, weight)).isGreaterThan(1e-4);
    assertThat(slopeAfter(40, new BitSet(), spread, weight)).isLessThan(1e-5);
  }
}
