package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.OnStandIn;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.StandIn;
import dev.qwsnm.testing.StandInReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher on machines that have all, some or none of CUDA, as the stand-in plays them. */
@OnStandIn
class CudaIT {
  private static final Path LAUNCHER = Path.of("bin/qwsnm").toAbsolutePath();

  @TempDir private Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private Path input;
  private Path output;

  @BeforeEach
  void prepare() throws IOException {
    input = folder.resolve("in.pfm");
    output = Files.createDirectory(folder.resolve("results")).resolve("out.pfm");
    Image noisy = Noise.add(Scenes.image(11, 9, 3), 15, 1);
    OutputFiles.write(new Picture(noisy, null, Depth.FLOAT), input);
    environment.put("LD_LIBRARY_PATH", StandIn.FOLDER.toString());
    environment.put("QWSNM_STAND_IN_REPORT", folder.resolve("report.txt").toString());
  }

  @ParameterizedTest
  @CsvSource({"denoise, 0", "deblur, 2"})
  void autoChoosesAWorkingDevice(String task, long plans) throws Exception {
    Run run = restore(task, "auto").succeeds();
    assertThat(run.err()).contains("on cuda", "stand-in").doesNotContain("warning");
    assertThat(cleanReport().count("call.cufftCreate")).isEqualTo(plans);
    assertAgreesWithTheCpu(task);
  }

  @Test
  void withoutADriverAutoSaysWhyAndCudaExitsWithThree() throws Exception {
    hide(StandIn.DRIVER);
    assertUnavailable("no NVIDIA driver");
  }

  @ParameterizedTest
  @CsvSource({
    "DRIVER, 10020, driver is too old",
    "DEVICES, 0, no CUDA device",
    "CAPABILITY, 6.1, compute capability 7.5"
  })
  void withAnUnfitMachineAutoSaysWhyAndCudaExitsWithThree(String name, String value, String reason)
      throws Exception {
    environment.put("QWSNM_STAND_IN_" + name, value);
    assertUnavailable(reason);
    assertThat(cleanReport().count("launches")).isZero();
  }

  @ParameterizedTest
  @CsvSource({StandIn.BLAS + ", cuBLAS", StandIn.FFT + ", cuFFT"})
  void ourKernelsReplaceAMissingLibraryWithoutAWarning(String library, String name)
      throws Exception {
    hide(library);
    assertThat(Child.start(folder, environment, LAUNCHER, "devices").finish().succeeds().out())
        .containsPattern(name + " +our kernels take its place: .* not found")
        .doesNotContain("Missing");
    assertThat(restore("deblur", "cuda").succeeds().err())
        .contains("on cuda")
        .doesNotContain("warning");
    assertThat(cleanReport().family("launchesOf"))
        .containsKey(name.equals("cuFFT") ? "fftLines" : "partialDot");
    assertAgreesWithTheCpu("deblur");
  }

  @ParameterizedTest
  @CsvSource({
    "denoise, cuLaunchKernel:4, cuLaunchKernel",
    "denoise, kernel:4, CUDA_ERROR_LAUNCH_FAILED",
    "denoise, cuMemAlloc:3+, out of memory",
    "deblur, cufftExecC2C:5, cufftExecC2C"
  })
  void aCudaErrorIsOneLineAndLeavesNoFileAndNoLeak(String task, String failure, String words)
      throws Exception {
    environment.put("QWSNM_STAND_IN_FAIL", failure);
    restore(task, "auto", "--quiet").failsInOneLine(1, words);
    assertThat(output.getParent()).isEmptyDirectory();
    assertThat(cleanReport().count("injected")).isPositive();
  }

  @Test
  void devicesListsEachDeviceAndValidatePassesOnTheChosenOne() throws Exception {
    environment.put("QWSNM_STAND_IN_DEVICES", "2");
    assertThat(Child.start(folder, environment, LAUNCHER, "devices").finish().succeeds().out())
        .contains("stand-in 0", "stand-in 1");
    Child validate = Child.start(folder, environment, LAUNCHER, "validate", "--device=1");
    assertThat(validate.finish().succeeds().out())
        .contains("match", "without cuBLAS and cuFFT")
        .doesNotContain("FAILED");
    assertThat(cleanReport().family("launchesOn")).containsOnlyKeys("1");
  }

  @Test
  void theJarHasTheKernelsAndNothingOfTheStandIn() throws IOException {
    try (ZipFile jar = new ZipFile("target/qwsnm.jar")) {
      assertThat(
              jar.stream()
                  .map(ZipEntry::getName)
                  .filter(name -> !name.startsWith("dev/qwsnm/internal/cpu/library/"))
                  .filter(name -> name.matches(".*(\\.so|fatbin|StandIn).*")))
          .containsExactly("dev/qwsnm/internal/cuda/kernels.fatbin");
    }
  }

  private void assertUnavailable(String reason) throws Exception {
    restore("denoise", "cuda").failsInOneLine(3, reason);
    assertThat(output).doesNotExist();
    assertThat(restore("denoise", "auto").succeeds().err()).contains(reason, "on cpu");
    assertThat(output).exists();
  }

  private void assertAgreesWithTheCpu(String task) throws IOException {
    Image actual = PictureFiles.read(output).colour();
    Run.qwsnm(arguments(task, "cpu").toArray()).succeeds();
    assertThat(Scenes.decibels(actual, PictureFiles.read(output).colour())).isGreaterThan(50);
  }

  /** Offers the stand-in's libraries but one. An empty file masks the machine's own, if any. */
  private void hide(String hidden) throws Exception {
    Path libraries = folder.resolve("libraries");
    try (Stream<Path> files = Files.walk(StandIn.FOLDER)) {
      for (Path file : files.filter(path -> !path.endsWith(hidden)).toList()) {
        Files.copy(file, libraries.resolve(StandIn.FOLDER.relativize(file)));
      }
    }
    String cached = Child.start(folder, Map.of(), "/sbin/ldconfig", "-p").finish().out();
    if (cached.contains(hidden) || Files.exists(Path.of("/usr/local/cuda/lib64", hidden))) {
      Files.createFile(libraries.resolve(hidden));
    }
    environment.put("LD_LIBRARY_PATH", libraries.toString());
  }

  private List<Object> arguments(String task, String backend) {
    List<Object> words = new ArrayList<>(List.of(task, input, "-o", output, "--overwrite"));
    words.addAll(List.of("--sigma", 15, "--iterations", 2, "--backend", backend));
    if (task.equals("deblur")) {
      words.addAll(List.of("--kernel", "box:3"));
    }
    return words;
  }

  private Run restore(String task, String backend, String... more) throws Exception {
    List<Object> command = arguments(task, backend);
    command.addAll(List.of(more));
    command.add(0, LAUNCHER);
    return Child.start(folder, environment, command.toArray()).finish();
  }

  private StandInReport cleanReport() throws IOException {
    StandInReport report = StandInReport.parse(Files.readString(folder.resolve("report.txt")));
    report.assertClean();
    return report;
  }
}
