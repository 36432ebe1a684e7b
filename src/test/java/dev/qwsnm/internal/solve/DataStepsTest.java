package dev.qwsnm.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.cpu.CpuBackend;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.Trust;
import dev.qwsnm.testing.Scenes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DataStepsTest {
  /** A ceiling that no sample reaches sends the same problem through conjugate gradients. */
  @Test
  void theClosedFormIsTheWeightedStepWithEqualWeights() {
    Shape shape = new Shape(20, 15, 3);
    Blur blur = new Blur(KernelShapes.motion(5, 30).psf(), true, null, Double.NEGATIVE_INFINITY);
    List<float[]> solutions = new ArrayList<>();
    for (double ceiling : new double[] {Double.POSITIVE_INFINITY, 9}) {
      try (CpuBackend backend = new CpuBackend(1);
          Workspace work = backend.open(shape, Progress.IGNORED)) {
        Trust trust = new Trust(new BitSet(), Double.NEGATIVE_INFINITY, ceiling, false);
        Buffer x = work.upload(Scenes.withNoise(Scenes.pattern(shape), 0.1, 1));
        new DataSteps(blur, trust, Margin.none(shape).seen(), 0.01, null)
            .bind(work, work.upload(Scenes.pattern(shape)))
            .solve(x, new Penalty(0.1, 0, 2), 1, 5);
        solutions.add(work.download(x));
      }
    }
    assertThat(Scenes.worstError(solutions.get(0), solutions.get(1))).isLessThan(1e-5);
  }

  /** At the minimum, Aᵀ·w·(A·x − y) + ρ·(x − prior) is zero. The kernel is symmetric. */
  @Test
  void unseenSamplesAreLeftOutOfTheMinimum() {
    Shape shape = new Shape(18, 16, 1);
    Psf psf = KernelShapes.disk(1.5).psf();
    BitSet unseen = new BitSet();
    unseen.set(40, 47);
    float[] weights = new float[shape.samples()];
    IntStream.range(0, weights.length).forEach(i -> weights[i] = unseen.get(i) ? 0 : 1);
    try (CpuBackend backend = new CpuBackend(1);
        Workspace work = backend.open(shape, Progress.IGNORED)) {
      Buffer y = work.upload(Scenes.pattern(shape));
      Buffer prior = work.upload(Scenes.withNoise(Scenes.pattern(shape), 0.2, 1));
      Buffer x = work.upload(work.download(prior));
      new DataSteps(
              new Blur(psf, true, null, Double.NEGATIVE_INFINITY),
              Trust.allBut(unseen),
              Margin.none(shape).seen(),
              0.01,
              null)
          .bind(work, y)
          .solve(x, new Penalty(0.05, 0, 1), 1, 30);
      Buffer gradient = work.allocate();
      work.fourier(psf).convolve(gradient, x);
      work.combine(gradient, 1, gradient, -1, y);
      work.multiply(gradient, gradient, work.upload(weights));
      work.fourier(psf).convolve(gradient, gradient);
      work.combine(x, 0.05, x, -0.05, prior);
      work.combine(gradient, 1, gradient, 1, x);
      assertThat(Scenes.worstError(work.download(gradient), new float[weights.length]))
          .isLessThan(1e-5);
    }
  }
}
