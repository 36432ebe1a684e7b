package dev.qwsnm.internal.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qwsnm.internal.backend.BackendContract;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.testing.Scenes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlainBackendTest extends BackendContract {
  private static final Shape SHAPE = new Shape(83, 61, 3);
  private static final Search SEARCH = new Search(3, 40, 7, 3, 1, 0.9, 0.001, 6, 1);

  @Override
  protected ComputeBackend create() {
    return new PlainBackend(2);
  }

  private static float[] noisy() {
    return Scenes.withNoise(Scenes.pattern(SHAPE), 0.05, 1);
  }

  private static float[] filtered(Workspace work, float[] samples, Layout layout) {
    Buffer image = work.upload(samples);
    Buffer guide = work.allocate();
    Groups groups = work.match(image, SEARCH);
    work.shrink(guide, image, groups, new Shrinkage(layout, 0.95, 6, 0.05, image, true));
    work.guide(image, image, groups, new Guidance(layout, guide, 0.002, 0.7));
    return work.download(image);
  }

  private static float[] restored(int threads, Layout layout) {
    try (ComputeBackend plain = new PlainBackend(threads);
        Workspace work = plain.open(SHAPE, Progress.IGNORED);
        Fourier blur = work.fourier(new Psf(3, 1, new double[] {0.2, 0.5, 0.3}))) {
      Buffer image = work.upload(filtered(work, noisy(), layout));
      blur.observe(work.upload(noisy()));
      blur.solve(image, image, new Penalty(0.1, 0.01, 2));
      work.combine(image, 1 / work.dot(image, image), image, 0, image);
      return work.download(image);
    }
  }

  @Test
  void namesItselfAndItsThreads() {
    assertThat(backend().description()).isEqualTo("cpu (plain Java, 2 threads)");
  }

  @ParameterizedTest
  @EnumSource
  void givesEqualBytesOnAnyNumberOfThreads(Layout layout) {
    assertThat(restored(1, layout)).isEqualTo(restored(2, layout)).isEqualTo(restored(7, layout));
  }

  @ParameterizedTest
  @EnumSource
  void keepsWhatIsNotFiniteNearItsPlace(Layout layout) {
    float[] samples = noisy();
    samples[0] = Float.NaN;
    samples[30] = Float.POSITIVE_INFINITY;
    try (Workspace work = backend().open(SHAPE, Progress.IGNORED)) {
      float[] result = filtered(work, samples, layout);
      assertThat(IntStream.range(result.length * 2 / 3, result.length))
          .allMatch(i -> Float.isFinite(result[i]));
    }
  }

  @ParameterizedTest
  @EnumSource
  void reportsItsFilteringAndStopsWhenCancelled(Layout layout) {
    List<Double> shares = new ArrayList<>();
    AtomicBoolean cancelled = new AtomicBoolean();
    Progress progress =
        share -> {
          shares.add(share);
          if (cancelled.get()) {
            throw new CancellationException();
          }
        };
    try (ComputeBackend plain = new PlainBackend(1);
        Workspace work = plain.open(SHAPE, progress)) {
      Buffer image = work.upload(noisy());
      Groups groups = work.match(image, SEARCH);
      Guidance guidance = new Guidance(layout, image, 0.002, 0.7);
      shares.clear();
      work.guide(image, image, groups, guidance);
      assertThat(shares).hasSizeGreaterThan(10).isSorted().endsWith(1.0);

      shares.clear();
      cancelled.set(true);
      assertThatThrownBy(() -> work.guide(image, image, groups, guidance))
          .isInstanceOf(CancellationException.class);
      assertThat(shares).hasSize(1);
    }
  }
}
