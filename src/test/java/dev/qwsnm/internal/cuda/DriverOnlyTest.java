package dev.qwsnm.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.qwsnm.Backend;
import dev.qwsnm.Boundary;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.Restorers;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.cuda.driver.Gpu;
import dev.qwsnm.internal.cuda.driver.Installation;
import dev.qwsnm.internal.cuda.driver.Natives;
import dev.qwsnm.internal.cuda.ops.Batches;
import dev.qwsnm.internal.cuda.ops.WindowShape;
import dev.qwsnm.testing.OnStandIn;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.StandIn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Deblurring by our own kernels alone, as on a machine that has nothing but the driver. */
@OnStandIn
class DriverOnlyTest {
  private static ComputeBackend open() {
    return new CudaBackend(Installation.probe().usable().get(0), Long.MAX_VALUE, 2, false);
  }

  private static void assertOnlyTheDriverWasCalled() {
    assertThat(StandIn.report().family("call").keySet())
        .isNotEmpty()
        .allMatch(call -> call.matches("cu[A-Z].*"));
  }

  @ParameterizedTest
  @CsvSource({"23, 17, PERIODIC", "21, 15, PERIODIC", "19, 13, UNKNOWN", "1, 7, PERIODIC"})
  void agreesWithTheReferenceAndDownloadsTheImageOnce(int width, int height, Boundary boundary) {
    Options options = Options.defaults().withSigma(15).withBoundary(boundary).withGroup(20);
    Function<Restorer, Image> job =
        restorer -> restorer.deblur(Task.noisy(width, height), Kernel.motion(4, 30), options);
    try (Restorer device = Restorers.on(open());
        Restorer reference = Restorer.open(Backend.REFERENCE, 2)) {
      assertThat(Scenes.decibels(job.apply(device), job.apply(reference))).isGreaterThan(50);
      assertThat(StandIn.report().family("downloadsOf"))
          .containsExactly(entry("" + 12 * width * height, 1L));
      assertThat(StandIn.report().count("call.cuStreamSynchronize")).isOne();
    }
    assertOnlyTheDriverWasCalled();
  }

  /** The last three are too long for shared memory, or their chirps are. */
  @ParameterizedTest
  @CsvSource({"2, 3", "60, 64", "250, 9", "97, 35", "33, 101", "9000, 2", "2, 10800", "4099, 2"})
  void convolvesAtAnyLengthAsTheCpuDoes(int width, int height) {
    Image image = Task.noisy(width, height);
    Kernel kernel = Kernel.of(3, 2, new double[] {1, 5, 0, 2, 0, 3});
    try (Restorer device = Restorers.on(open());
        Restorer cpu = Restorer.open(Backend.CPU, 1)) {
      assertThat(
              Scenes.worstError(
                  device.blur(image, kernel).samples(), cpu.blur(image, kernel).samples()))
          .isLessThan(2e-5);
    }
    assertOnlyTheDriverWasCalled();
  }

  @ParameterizedTest
  @CsvSource({"cufftExecC2C:1+, cuFFT", "cufftSetStream:1+, cuFFT", "cublasSdot:1+, cuBLAS"})
  void aLibraryThatFailsItsTestIsReplaced(String failure, String name) {
    Image expected = Task.DEBLUR.run(Backend.CUDA, Task.TINY, Task.LIGHT);
    StandIn.set("FAIL", failure);
    assertThat(Installation.probe().libraries())
        .filteredOn(library -> !library.isUsed())
        .singleElement()
        .satisfies(
            library ->
                assertThat(library.name() + library.refusal())
                    .contains(name, failure.split(":")[0]));
    assertThat(Scenes.decibels(Task.DEBLUR.run(Backend.CUDA, Task.TINY, Task.LIGHT), expected))
        .isGreaterThan(80);
  }

  @Test
  void aPlanOutlivesTheOpeningOfAnotherShape() {
    Psf none = new Psf(1, 1, new double[] {1});
    Shape shape = new Shape(7, 6, 3);
    try (ComputeBackend backend = new CudaBackend(Installation.probe().usable().get(0), 1);
        Workspace work = backend.open(shape, Progress.IGNORED);
        Workspace half = work.half()) {
      Fourier first = work.fourier(none);
      half.fourier(none);
      Workspace.Buffer image = work.upload(Task.TINY.samples());
      first.convolve(image, image);
      assertThat(Scenes.worstError(work.download(image), Task.TINY.samples())).isLessThan(1e-5);
    }
    assertThat(StandIn.report().count("cufftTransforms")).isGreaterThan(4);
  }

  @Test
  void aDriverOfAnOlderMajorVersionGetsThePtx() {
    float[] expected = Task.DENOISE.onCuda(Task.TINY, Task.LIGHT);
    StandIn.set("DRIVER", "12000");
    assertThat(Task.DENOISE.onCuda(Task.TINY, Task.LIGHT)).isEqualTo(expected);
  }

  @Test
  void aLongSearchIsCutIntoShortLaunches() {
    List<Integer> counts = new ArrayList<>();
    try (Gpu gpu = new Gpu(Installation.probe().usable().get(0), Long.MAX_VALUE, Workers.ALONE)) {
      Batches.Cost cost = new Batches.Cost(4, new WindowShape(3 * 16 * 16, 201, 201).operations());
      Batches.run(
          gpu,
          Progress.IGNORED,
          5000,
          cost,
          (first, count, scratch, capacity) -> counts.add(count));
    }
    assertThat(counts).allMatch(count -> count < 400);
    assertThat(counts.stream().mapToInt(Integer::intValue).sum()).isEqualTo(5000);
  }

  @ParameterizedTest
  @CsvSource({
    "/t/libJCudaDriver.so: failed to map segment from shared object, noexec",
    "/t/libJCudaDriver.so: /lib/libc.so.6: version `GLIBC_2.34' not found, GLIBC_2.34",
    "/t/libJCudaDriver.so: libcuda.so.1: cannot open shared object file, CUDA needs one"
  })
  void aFailureToLoadIsGivenItsOwnReason(String message, String words) {
    assertThat(Natives.DRIVER.explain(message, "/t")).contains(words);
  }

  @Test
  void oneHugeSampleCostsTheRestNothing() {
    Image input = Task.noisy(23, 17);
    float[] expected = Task.DENOISE.onCuda(input, Task.LIGHT);
    input.samples()[0] = 1e12f;
    float[] actual = Task.DENOISE.onCuda(input, Task.LIGHT);
    assertThat(actual[0]).isEqualTo(1e12f);
    int far = 3 * 23 * 14;
    assertThat(
            Scenes.worstError(
                Arrays.copyOfRange(actual, far, actual.length),
                Arrays.copyOfRange(expected, far, actual.length)))
        .isLessThan(0.01);
  }
}
