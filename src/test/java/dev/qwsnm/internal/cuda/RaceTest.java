package dev.qwsnm.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qwsnm.Decomposition;
import dev.qwsnm.DeviceException;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorer;
import dev.qwsnm.Restorers;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.cuda.driver.Installation;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.validation.Finding;
import dev.qwsnm.internal.validation.Specimen;
import dev.qwsnm.internal.validation.Validation;
import dev.qwsnm.testing.OnStandIn;
import dev.qwsnm.testing.StandIn;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No shipped kernel has a data race, and the detector would find one. */
@OnStandIn
class RaceTest {
  private static final Image INPUT = Task.noisy(13, 11);
  private static final Options OPTIONS =
      Options.defaults().withSigma(15).withIterations(1).withGroup(12);

  @BeforeEach
  void watch() {
    StandIn.set("RACES", "on");
  }

  @Test
  void noKernelHasOne() throws IOException {
    try (ComputeBackend backend =
            new CudaBackend(Installation.probe().usable().get(0), Long.MAX_VALUE, 1, false);
        ComputeBackend cpu = Hardware.CPU.open(OptionalInt.empty(), 1)) {
      Specimen specimen = Specimen.of(INPUT, 13, 15);
      assertThat(
              new Validation(specimen, Preset.FAST)
                  .run(cpu, List.of(backend), List.of(), fraction -> {}))
          .isNotEmpty()
          .allMatch(Finding::holds);
      Restorer restorer = Restorers.on(backend);
      IntStream.of(5, 7, 8).forEach(patch -> restorer.denoise(INPUT, OPTIONS.withPatch(patch)));
      restorer.denoise(
          Task.noisy(12, 12), OPTIONS.withPatch(7).withDecomposition(Decomposition.QUATERNION));
      try (Workspace work = backend.open(new Shape(130, 130, 1), Progress.IGNORED)) {
        assertThat(work.match(work.allocate(), new Search(1, 2, 100, 100, 0, 1)).members())
            .isNotEmpty();
      }
    }
    assertThat(StandIn.report().family("launchesOf").keySet())
        .containsExactlyInAnyOrderElementsOf(shippedKernels());
  }

  private static List<String> shippedKernels() throws IOException {
    return Files.readAllLines(StandIn.FOLDER.resolve("modules/kernels.ptx")).stream()
        .filter(line -> line.startsWith(".visible .entry "))
        .map(line -> line.replaceAll(".* (\\w+)\\(.*", "$1"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "rebuild.cu, rebuild, global",
    "cover.cuh, cover, global",
    "select.cuh, match, shared"
  })
  void aPlainUpdateInPlaceOfAnAtomicOneIsFound(String file, String kernel, String memory) {
    StandIn.set("PLAIN", file);
    assertThatThrownBy(() -> Task.DENOISE.onCuda(INPUT, OPTIONS))
        .isInstanceOf(DeviceException.class);
    assertThat(StandIn.takeReport().violations())
        .singleElement()
        .asString()
        .contains(kernel, "data race in " + memory);
  }
}
