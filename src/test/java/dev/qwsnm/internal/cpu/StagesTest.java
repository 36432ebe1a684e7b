package dev.qwsnm.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.reference.ReferenceBackend;
import dev.qwsnm.testing.Native;
import dev.qwsnm.testing.Scenes;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stages on groups, with inputs that could break native code, at each vector width. */
class StagesTest {
  private static final float[] WILD = {
    Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, Float.MAX_VALUE, -1e25f, 1e-42f
  };

  /** A shrinkage, and a guided pass on its result. */
  private record Job(Shape shape, float[] samples, Search search, Layout layout, double sigma) {
    /** Returns both results, and closes the backend. */
    float[][] runOn(ComputeBackend backend) {
      try (backend;
          Workspace work = backend.open(shape, Progress.IGNORED)) {
        Buffer noisy = work.upload(samples);
        Buffer shrunk = work.allocate();
        Groups groups = work.match(noisy, search);
        double strength = 0.6 * layout.on(shape).noiseEdge(search);
        work.shrink(
            shrunk, noisy, groups, new Shrinkage(layout, 0.95, strength, sigma, null, true));
        work.guide(noisy, noisy, groups, new Guidance(layout, shrunk, sigma * sigma, 0.7));
        return new float[][] {work.download(shrunk), work.download(noisy)};
      }
    }
  }

  @BeforeEach
  void needsTheLibrary() {
    Native.assumeBuilt();
  }

  private static Job noisy(Shape shape, Search search, Layout layout, double sigma) {
    float[] samples = Scenes.withNoise(Scenes.pattern(shape), sigma, 3);
    return new Job(shape, samples, search.fittedTo(shape), layout, sigma);
  }

  private static void checkAgainstOracle(Job job, double sigmas) {
    float[][] expected = job.runOn(new ReferenceBackend(2));
    for (InstructionSet instructions : InstructionSet.usable()) {
      float[][] actual = job.runOn(new CpuBackend(2, instructions));
      for (int pass = 0; pass < 2; pass++) {
        assertThat(Scenes.worstError(actual[pass], expected[pass]) / job.sigma())
            .as("pass %d of %s on %s in %s", pass, job.search(), job.shape(), instructions)
            .isLessThan(sigmas);
      }
    }
  }

  @Test
  void givesEqualBytesOnAnyNumberOfThreads() {
    Search search = new Search(3, 12, 5, 3, 1, 1, 0.001, 3, 1);
    Job job = noisy(new Shape(230, 150, 3), search, Layout.STACKED, 0.05);
    for (InstructionSet instructions : InstructionSet.usable()) {
      float[][] alone = job.runOn(new CpuBackend(1, instructions));
      assertThat(Arrays.deepEquals(job.runOn(new CpuBackend(5, instructions)), alone)).isTrue();
    }
  }

  /** The products are of 16-bit numbers at first, and of floats once those would be too coarse. */
  @ParameterizedTest
  @CsvSource({"0.03, 0.02", "0.004, 0.1", "0.001, 0.5"})
  void roundsBelowTheNoiseUnderAStrongSignal(double sigma, double sigmas) {
    checkAgainstOracle(
        noisy(new Shape(26, 22, 3), new Search(4, 60, 8, 4, 0, 1), Layout.STACKED, sigma), sigmas);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2e-4, 6e-5})
  void harmsNothingWhereTheSignalIsThousandsOfSigma(double sigma) {
    Shape shape = new Shape(40, 36, 3);
    Job job = noisy(shape, new Search(4, 60, 8, 4, 0, 1), Layout.STACKED, sigma);
    float[] clean = Scenes.pattern(shape);
    for (InstructionSet instructions : InstructionSet.usable()) {
      for (float[] result : job.runOn(new CpuBackend(2, instructions))) {
        assertThat(squaredError(result, clean)).isLessThan(squaredError(job.samples(), clean));
      }
    }
  }

  private static double squaredError(float[] actual, float[] expected) {
    double sum = 0;
    for (int i = 0; i < actual.length; i++) {
      sum += Math.pow(actual[i] - expected[i], 2);
    }
    return sum;
  }

  @Test
  void agreesWithTheOracleOnDrawnSizes() {
    Random random = new Random(21);
    for (int i = 0; i < 24; i++) {
      Shape shape = new Shape(1 + random.nextInt(24), 1 + random.nextInt(14), i % 4 == 0 ? 1 : 3);
      int patch = 1 + random.nextInt(5);
      Search search =
          new Search(
              patch, 1 + random.nextInt(35), random.nextInt(12), patch, 0, i % 2, 0, i % 5, 1);
      checkAgainstOracle(noisy(shape, search, Layout.values()[i % 3], 0.05), 0.02);
    }
  }

  @Test
  void takesTheLargestPatchWindowAndGroup() {
    checkAgainstOracle(
        noisy(new Shape(39, 39, 1), new Search(8, 1024, 100, 8, 0, 1), Layout.STACKED, 0.05), 0.02);
    checkAgainstOracle(
        noisy(new Shape(19, 18, 3), new Search(16, 9, 100, 16, 0, 1), Layout.STACKED, 0.05), 0.02);
    checkAgainstOracle(
        noisy(new Shape(210, 3, 1), new Search(3, 90, 100, 3, 0, 1), Layout.STACKED, 0.05), 0.02);
  }

  @ParameterizedTest
  @EnumSource
  void keepsWildSamplesWithinTheirWindows(Layout layout) {
    Shape shape = new Shape(60, 12, 3);
    Job job = noisy(shape, new Search(3, 20, 4, 3, 0, 1, 0, 3, 1), layout, 0.05);
    Random random = new Random(5);
    for (int i = 0; i < 60; i++) {
      job.samples()[3 * random.nextInt(12) * shape.width() + random.nextInt(24)] =
          WILD[i % WILD.length];
    }
    for (InstructionSet instructions : InstructionSet.usable()) {
      float[] result = job.runOn(new CpuBackend(2, instructions))[1];
      float[] farAway = Arrays.copyOfRange(result, 3 * 40, 3 * 60);
      assertThat(Scenes.worstError(farAway, Arrays.copyOfRange(job.samples(), 3 * 40, 3 * 60)))
          .isLessThan(0.4);
    }
  }

  @Test
  void findsGroupsInAnImageOfNothingButWildSamples() {
    Shape shape = new Shape(14, 11, 3);
    for (InstructionSet instructions : InstructionSet.usable()) {
      for (float wild : WILD) {
        float[] samples = new float[shape.samples()];
        Arrays.fill(samples, wild);
        try (ComputeBackend backend = new CpuBackend(1, instructions);
            Workspace work = backend.open(shape, Progress.IGNORED)) {
          Buffer image = work.upload(samples);
          Groups groups = work.match(image, new Search(3, 10, 4, 3, 0, 1));
          work.shrink(image, image, groups, new Shrinkage(Layout.STACKED, 1, 5, 0.1, image, true));
          work.guide(image, image, groups, new Guidance(Layout.STACKED, image, 0.01, 0.7));
          for (int[] group : groups.members()) {
            assertThat(Arrays.stream(group).boxed())
                .doesNotHaveDuplicates()
                .allMatch(pixel -> pixel >= 0 && pixel % 14 <= 11 && pixel / 14 <= 8);
          }
        }
      }
    }
  }
}
