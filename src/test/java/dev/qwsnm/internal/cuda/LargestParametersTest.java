package dev.qwsnm.internal.cuda;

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
import dev.qwsnm.internal.cuda.driver.Installation;
import dev.qwsnm.internal.reference.ReferenceBackend;
import dev.qwsnm.testing.OnDevice;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.StandIn;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The largest patch, group and window, and both sides of the limit of shared memory. */
@OnDevice
class LargestParametersTest {
  private static ComputeBackend cuda() {
    return new CudaBackend(Installation.probe().usable().get(0), 1);
  }

  /** A GPU may have more shared memory, and so choose other kernels. */
  private static void assertLaunched(String... kernels) {
    if (StandIn.isChosen()) {
      assertThat(StandIn.report().family("launchesOf")).containsKeys(kernels);
    }
  }

  @ParameterizedTest
  @CsvSource({
    // layout, width, height, patch, group, τ, the suffixes of the two kernels
    "PER_CHANNEL, 13, 12, 10, 12, 0.3, '', Small",
    "PER_CHANNEL, 18, 16, 16, 3, 0.6, Large, Small",
    "STACKED, 14, 13, 7, 50, 0.5, Large, Small",
    "STACKED, 17, 16, 7, 100, 0.7, Large, Large",
    "STACKED, 19, 16, 16, 4, 1, Large, Small",
    "QUATERNION, 18, 16, 16, 3, 1, Large, Large",
    "STACKED, 35, 35, 4, 1024, 1.5, '', ''"
  })
  void filtersAsTheReferenceDoes(
      Layout layout,
      int width,
      int height,
      int patch,
      int group,
      double tau,
      String suffix,
      String ridge) {
    Shape shape = new Shape(width, height, 3);
    float[] noisy = Scenes.withNoise(Scenes.pattern(shape), 0.05, 1);
    Search search = new Search(patch, group, 100, patch, 0, 1);
    float[][] expected = filter(new ReferenceBackend(2), shape, noisy, search, layout, tau);
    float[][] actual = filter(cuda(), shape, noisy, search, layout, tau);
    for (int pass = 0; pass < expected.length; pass++) {
      assertThat(Scenes.worstError(expected[pass], noisy)).isGreaterThan(0.01);
      assertThat(Scenes.worstError(actual[pass], expected[pass])).isLessThan(5e-4);
    }
    assertLaunched("shrink" + suffix, "ridge" + ridge);
  }

  /** Returns the shrunk image and the guided one. */
  private static float[][] filter(
      ComputeBackend backend,
      Shape shape,
      float[] noisy,
      Search search,
      Layout layout,
      double tau) {
    try (backend;
        Workspace work = backend.open(shape, Progress.IGNORED)) {
      Workspace.Buffer image = work.upload(noisy);
      Workspace.Buffer shrunk = work.allocate();
      Workspace.Buffer guided = work.allocate();
      Groups groups = work.match(image, search);
      work.shrink(shrunk, image, groups, new Shrinkage(layout, 0.95, 1, tau, null, true));
      work.guide(
          guided, image, groups, new Guidance(layout, image, tau * tau / search.group(), 0.7));
      return new float[][] {work.download(shrunk), work.download(guided)};
    }
  }

  @Test
  void matchesInTheWidestWindowAsTheReferenceDoes() {
    Shape shape = new Shape(203, 203, 3);
    float[] noisy = Scenes.withNoise(Scenes.pattern(shape), 0.05, 2);
    // Matching alone can do with keys far apart, which keeps this quick.
    Search search = new Search(3, 1024, 100, 100, 0, 0.7);
    assertThat(members(cuda(), shape, noisy, search))
        .hasDimensions(9, 1024)
        .isDeepEqualTo(members(new ReferenceBackend(2), shape, noisy, search));
    assertLaunched("matchLarge");
  }

  private static int[][] members(
      ComputeBackend backend, Shape shape, float[] image, Search search) {
    try (backend;
        Workspace work = backend.open(shape, Progress.IGNORED)) {
      int[][] members = work.match(work.upload(image), search).members();
      Arrays.stream(members).forEach(Arrays::sort);
      return members;
    }
  }
}
