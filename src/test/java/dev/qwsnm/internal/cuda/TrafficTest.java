package dev.qwsnm.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.qwsnm.Backend;
import dev.qwsnm.Boundary;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.Restorers;
import dev.qwsnm.testing.OnStandIn;
import dev.qwsnm.testing.StandIn;
import dev.qwsnm.testing.StandInReport;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What one image costs in copies, launches and waits. */
@OnStandIn
class TrafficTest {
  private static final Options BALANCED =
      Options.defaults().withSigma(25).withBoundary(Boundary.PERIODIC);
  private static final Image INPUT = Task.noisy(13, 9);
  private static final long IMAGE_BYTES = 4 * 13 * 9 * 3;

  private static StandInReport measure(Task task, Restorer restorer, Image input, Options options) {
    if (task == Task.DEBLUR) {
      ((CudaBackend) Restorers.backendOf(restorer)).libraries();
    }
    assertThat(StandIn.takeReport().violations()).isEmpty();
    task.run(restorer, input, options);
    return StandIn.report();
  }

  @ParameterizedTest
  @EnumSource
  void theImageGoesUpOnceAndComesDownOnce(Task task) {
    try (Restorer restorer = Restorer.open(Backend.CUDA, 1)) {
      StandInReport report = measure(task, restorer, INPUT, BALANCED);
      String image = String.valueOf(IMAGE_BYTES);
      String taps = String.valueOf(8 * 3 * 3);
      assertThat(report.family("uploadsOf"))
          .isEqualTo(task == Task.DENOISE ? Map.of(image, 1L) : Map.of(image, 1L, taps, 1L));
      assertThat(report.family("downloadsOf")).containsExactly(entry(image, 1L));
      assertThat(report.count("cublasResultsToHost")).isZero();
      // The stream drains for the download, and before the plan of the libraries' test is dropped.
      assertThat(report.count("call.cuStreamSynchronize")).isEqualTo(task == Task.DENOISE ? 1 : 2);
    }
  }

  @Test
  void unknownBordersAddNoTraffic() {
    try (Restorer restorer = Restorer.open(Backend.CUDA, 1)) {
      StandInReport report =
          measure(Task.DEBLUR, restorer, INPUT, Task.LIGHT.withBoundary(Boundary.UNKNOWN));
      assertThat(report.count("uploads")).isEqualTo(2);
      assertThat(report.family("downloadsOf"))
          .containsExactly(entry(String.valueOf(IMAGE_BYTES), 1L));
      assertThat(report.count("cublasResultsToHost")).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource
  void launchesAndWaitsDoNotGrowWithTheGroups(Task task) {
    try (Restorer restorer = Restorer.open(Backend.CUDA, 1)) {
      StandInReport few = measure(task, restorer, INPUT, Task.LIGHT);
      StandInReport many = measure(task, restorer, Task.noisy(29, 19), Task.LIGHT);
      assertThat(many.family("launchesOf")).containsKey("gram").isEqualTo(few.family("launchesOf"));
      assertThat(many.count("call.cuEventSynchronize"))
          .isEqualTo(few.count("call.cuEventSynchronize"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSecondImageOfTheSameSizeAllocatesAndPlansNothing(Task task) {
    try (Restorer restorer = Restorer.open(Backend.CUDA, 1)) {
      assertThat(measure(task, restorer, INPUT, Task.LIGHT).family("call"))
          .containsKey("cuMemAlloc");
      assertThat(measure(task, restorer, INPUT, Task.LIGHT).family("call"))
          .doesNotContainKeys("cuMemAlloc", "cuMemAllocHost", "cufftCreate", "cublasCreate");
    }
  }

  @Test
  void denoisingCallsTheDriverAlone() {
    Task.DENOISE.onCuda(INPUT, Task.LIGHT);
    assertThat(StandIn.report().family("call").keySet())
        .isNotEmpty()
        .allMatch(call -> call.matches("cu[A-Z].*"));
  }
}
