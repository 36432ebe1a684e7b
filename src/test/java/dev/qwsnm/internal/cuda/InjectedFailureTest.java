package dev.qwsnm.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qwsnm.Backend;
import dev.qwsnm.BackendUnavailableException;
import dev.qwsnm.DeviceException;
import dev.qwsnm.Restorer;
import dev.qwsnm.testing.OnStandIn;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.StandIn;
import dev.qwsnm.testing.StandInReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every call of a small job fails in turn. Each failure is survived or named, and leaks nothing.
 */
@OnStandIn
class InjectedFailureTest {
  private static final Set<String> ALLOCATIONS =
      Set.of("cuMemAlloc", "cuMemAllocHost", "cublasCreate", "cufftCreate", "cufftMakePlanMany");

  /** When a release fails, there is nothing left to try. */
  private static final String RELEASES = ".*(Free|FreeHost|Destroy|Unload|Release)";

  private float[] expected;
  private Map<String, Long> calls;

  /** Notes the result and the calls that lead to it, which leaves out those of closing. */
  private void rehearse(Task task) {
    task.onCuda(Task.TINY, Task.LIGHT); // The first run in a JVM also loads the libraries.
    StandIn.takeReport().assertClean();
    try (Restorer restorer = Restorer.open(Backend.CUDA, 2)) {
      expected = task.run(restorer, Task.TINY, Task.LIGHT).samples();
      calls = StandIn.report().family("call");
    }
    StandIn.takeReport().assertClean();
  }

  /** Returns the error, or nothing if the job gave its usual bytes. */
  private Optional<String> attempt(Task task, String failure) {
    StandIn.set("FAIL", failure);
    Optional<String> error = Optional.empty();
    try {
      // Our own kernels, where they replace a library, round differently.
      assertThat(Scenes.worstError(task.onCuda(Task.TINY, Task.LIGHT), expected))
          .as(failure)
          .isLessThanOrEqualTo(failure.matches("cu[a-z].*") ? 1e-4 : 0);
    } catch (DeviceException | BackendUnavailableException e) {
      assertThat(e.getMessage()).hasLineCount(1);
      error = Optional.of(e.getMessage());
    }
    StandInReport report = StandIn.takeReport();
    assertThat(report.count("injected")).as(failure).isPositive();
    assertThat(report.violations()).as(failure).isEmpty();
    assertThat(report.family("live")).as(failure).isEmpty();
    return error;
  }

  private List<Optional<String>> atEachTurn(Task task, String call, long turns, String suffix) {
    assertThat(turns).as(call).isPositive();
    return LongStream.rangeClosed(1, turns)
        .mapToObj(n -> attempt(task, call + ":" + n + suffix))
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void aFailedAllocationIsSurvivedOrIsOutOfMemory(Task task) {
    rehearse(task);
    calls.keySet().retainAll(ALLOCATIONS);
    assertThat(calls).hasSize(task == Task.DENOISE ? 2 : ALLOCATIONS.size());
    calls.forEach(
        (call, turns) -> {
          List<Optional<String>> once = atEachTurn(task, call, turns, "");
          assertThat(once.stream().flatMap(Optional::stream))
              .allMatch(error -> error.contains("out of memory"));
          if (call.equals("cuMemAlloc")) {
            assertThat(once).as("some are survived").contains(Optional.empty());
          }
          assertThat(atEachTurn(task, call, turns, "+"))
              .allSatisfy(error -> assertThat(error).get().asString().contains("out of memory"));
        });
  }

  @ParameterizedTest
  @EnumSource
  void anyOtherFailedCallIsNamedUnlessALibraryIsReplaced(Task task) {
    rehearse(task);
    calls.keySet().removeIf(call -> ALLOCATIONS.contains(call) || call.matches(RELEASES));
    assertThat(calls).containsKeys("cuLaunchKernel", "cuMemcpyDtoHAsync", "cuModuleLoadData");
    calls.forEach(
        (call, turns) ->
            assertThat(atEachTurn(task, call, turns, ""))
                .as(call)
                .allMatch(
                    error ->
                        error.map(text -> text.contains(call)).orElse(call.matches("cu[a-z].*"))));
  }

  @ParameterizedTest
  @EnumSource
  void aFaultInAnyKernelIsReportedByTheCallThatWaits(Task task) {
    rehearse(task);
    assertThat(atEachTurn(task, "kernel", calls.get("cuLaunchKernel"), ""))
        .allSatisfy(
            error ->
                assertThat(error)
                    .get()
                    .asString()
                    .containsPattern("Synchronize failed with \\w+_LAUNCH_FAILED"));
  }

  @ParameterizedTest
  @EnumSource
  void aRestorerWorksAgainAfterRunningOutOfMemory(Task task) {
    rehearse(task);
    try (Restorer restorer = Restorer.open(Backend.CUDA, 1)) {
      StandIn.set("FAIL", "cuMemAlloc:5+");
      assertThatThrownBy(() -> task.run(restorer, Task.TINY, Task.LIGHT))
          .hasMessageContaining("out of memory");
      StandIn.set("FAIL", "");
      assertThat(task.run(restorer, Task.TINY, Task.LIGHT).samples()).isEqualTo(expected);
    }
  }
}
