package dev.qwsnm.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.qwsnm.internal.reference.ReferenceBackend;
import dev.qwsnm.testing.Scenes;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every backend must do. A backend's test extends this class. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class BackendContract
    implements MatchingContract, FilteringContract, FourierContract {
  private ComputeBackend backend;

  protected abstract ComputeBackend create();

  @BeforeAll
  void openBackend() {
    backend = create();
  }

  @AfterAll
  void closeBackend() {
    if (backend != null) {
      backend.close();
    }
  }

  @Override
  public ComputeBackend backend() {
    return backend;
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "13, 7, 3", "251, 89, 3"})
  void doesVectorAlgebraInPlace(int width, int height, int channels) {
    Shape shape = new Shape(width, height, channels);
    float[] x = Scenes.withNoise(new float[shape.samples()], 0.2, 1);
    float[] y = Scenes.pattern(shape);
    float[] expected = new float[x.length];
    double squares = 0;
    double dot = 0;
    for (int i = 0; i < x.length; i++) {
      expected[i] = 2 * x[i] - 0.5f * y[i];
      squares += x[i] * x[i];
      dot += x[i] * y[i];
    }
    try (Workspace work = backend.open(shape, Progress.IGNORED)) {
      Workspace.Buffer first = work.upload(x);
      Workspace.Buffer second = work.upload(y);
      assertThat(work.download(work.allocate())).containsOnly(0);
      assertThat(work.dot(first, first)).isCloseTo(squares, withinPercentage(0.01));
      assertThat(work.dot(first, second)).isCloseTo(dot, within(1e-3));
      work.combine(first, 2, first, -0.5, second);
      assertThat(Scenes.worstError(work.download(first), expected)).isLessThan(1e-6);
      Workspace.Buffer other = work.upload(y);
      work.write(other, x);
      work.combine(second, 2, other, -0.5, second);
      assertThat(Scenes.worstError(work.download(second), expected)).isLessThan(1e-6);
    }
  }

  @Test
  void marksWhatLiesOutsideARegion() {
    float[] expected = new float[4 * 3 * 3];
    Arrays.fill(expected, Weighing.UNSEEN);
    Arrays.fill(expected, 15, 21, 0);
    Arrays.fill(expected, 27, 33, 0);
    try (Workspace work = backend.open(new Shape(4, 3, 3), Progress.IGNORED)) {
      Workspace.Buffer slack = work.allocate();
      work.markOutside(slack, new Region(1, 1, 2, 2));
      assertThat(work.download(slack)).isEqualTo(expected);
    }
  }

  @Test
  void weighsEachKindOfSampleByItsRule() {
    try (Workspace work = backend.open(new Shape(8, 1, 1), Progress.IGNORED)) {
      // Unseen; bright and beyond, free, or held; dark and beyond, or held; fitting; an outlier.
      Workspace.Buffer slack = work.upload(new float[] {-1, 0, 0, 1, 0, 1, 1, 0});
      Workspace.Buffer fill = work.upload(new float[] {5, 2, 0, -2, -3, 3, 1, 0});
      Workspace.Buffer y = work.upload(new float[] {9, 9, 9, 9, 1, 1, 5, 2});
      Workspace.Buffer predicted = work.upload(new float[] {0, 8, 10, 8, 2, 2, 5.5f, 8});
      Workspace.Buffer spread = work.upload(new float[] {1, 1, 1, 1, 1, 1, 1, 2});
      work.reweigh(slack, fill, y, predicted, new Weighing(1, 9, 1, spread));
      assertThat(work.download(slack))
          .containsExactly(new float[] {-1, 1, 1, 0, 1, 0, 0, 0.95394f}, within(1e-5f));
      assertThat(work.download(fill))
          .containsExactly(new float[] {5, 2, 0, 0, -3, 0, 0, 6 * 0.95394f}, within(1e-4f));

      work.reweigh(slack, fill, y, predicted, new Weighing(1, 9, Double.POSITIVE_INFINITY, null));
      assertThat(work.download(slack)).containsExactly(-1, 1, 1, 1, 1, 0, 0, 0);
    }
  }

  @Test
  void multipliesRelaxesAndMapsEachSample() {
    try (Workspace work = backend.open(new Shape(1, 1, 3), Progress.IGNORED)) {
      Workspace.Buffer x = work.upload(new float[] {2, 4, -6});
      Workspace.Buffer slack = work.upload(new float[] {0, 0.5f, -1});
      Workspace.Buffer out = work.allocate();
      work.multiply(out, slack, x);
      assertThat(work.download(out)).containsExactly(0, 2, 6);
      work.relax(out, slack, out, x);
      assertThat(work.download(out)).containsExactly(2, 4, -6);
      work.mapping(new Curve(-1, 3, value -> value < 1 ? value : 2 * value - 1)).apply(x, x);
      assertThat(work.download(x)).containsExactly(new float[] {3, 7, -6}, within(1e-3f));
    }
  }

  @Test
  void halvesByMeansAndEnlargesBilinearly() {
    try (Workspace work = backend.open(new Shape(3, 3, 1), Progress.IGNORED);
        Workspace half = work.half()) {
      Workspace.Buffer small = half.allocate();
      work.halve(small, work.upload(new float[] {1, 3, 8, 5, 7, 4, 0, 2, 9}));
      assertThat(half.download(small)).containsExactly(4, 6, 1, 9);

      Workspace.Buffer image = work.upload(new float[] {1, 1, 1, 1, 1, 1, 1, 1, 1});
      work.addEnlarged(image, half.upload(new float[] {16, 0, 0, 0}));
      assertThat(work.download(image)).containsExactly(17, 13, 5, 13, 10, 4, 5, 4, 2);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 6", "7, 2", "34, 21"})
  void resamplesColourAsTheOracleDoes(int width, int height) {
    Shape shape = new Shape(width, height, 3);
    try (ComputeBackend oracle = new ReferenceBackend(1)) {
      assertThat(Scenes.worstError(resampled(backend, shape), resampled(oracle, shape)))
          .isLessThan(1e-6);
    }
  }

  private static float[] resampled(ComputeBackend on, Shape shape) {
    try (Workspace work = on.open(shape, Progress.IGNORED);
        Workspace half = work.half()) {
      Workspace.Buffer image = work.upload(Scenes.withNoise(new float[shape.samples()], 0.2, 1));
      Workspace.Buffer small = half.allocate();
      work.halve(small, image);
      work.addEnlarged(image, small);
      return work.download(image);
    }
  }

  @Test
  void scalesChromaAboutTheGreyAxis() {
    try (Workspace work = backend.open(new Shape(1, 1, 3), Progress.IGNORED)) {
      Workspace.Buffer pixel = work.upload(new float[] {0.1f, 0.2f, 0.6f});
      work.scaleChroma(pixel, pixel, 2);
      assertThat(work.download(pixel))
          .containsExactly(new float[] {-0.1f, 0.1f, 0.9f}, within(1e-6f));
    }
  }

  @Test
  void stopsWhenCancelledAndWorksAgain() {
    Shape shape = new Shape(20, 20, 3);
    Search search = new Search(3, 8, 4, 3, 0, 1);
    Progress cancelling =
        fraction -> {
          throw new CancellationException();
        };
    try (Workspace work = backend.open(shape, cancelling)) {
      Workspace.Buffer image = work.upload(Scenes.pattern(shape));
      assertThatThrownBy(() -> work.match(image, search)).isInstanceOf(CancellationException.class);
    }
    try (Workspace work = backend.open(shape, Progress.IGNORED)) {
      assertThat(work.match(work.upload(Scenes.pattern(shape)), search).members())
          .hasDimensions(49, 8);
    }
  }
}
