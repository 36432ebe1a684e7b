package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Quality;
import dev.qwsnm.testing.Native;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, run as users run it. */
class PackagedIT {
  private static final Path LAUNCHER = Path.of("bin/qwsnm").toAbsolutePath();
  private static final Path CLEAN = Path.of("examples/clean.png").toAbsolutePath();
  private static final Path NOISY = CLEAN.resolveSibling("noisy.png");

  @TempDir private Path folder;

  @Test
  void denoisesTheExampleWithNoWordFromTheJvm() throws Exception {
    Native.assumeBuilt();
    Run run = launch(Map.of(), LAUNCHER, "denoise", NOISY, "--sigma", 25, "-o", "my photo.png");
    assertThat(run.succeeds().err())
        .contains("qwsnm: wrote my photo.png")
        .doesNotContainIgnoringCase("warning");
    assertThat(psnr(folder.resolve("my photo.png"))).isGreaterThan(psnr(NOISY) + 8);
  }

  @Test
  void deblursTheExampleToJpeg() throws Exception {
    Path blurred = CLEAN.resolveSibling("blurred.png");
    launch(
            Map.of(),
            LAUNCHER,
            "deblur",
            blurred,
            "--kernel",
            "motion:20,60",
            "--sigma",
            5,
            "-o",
            "sharp.jpg")
        .succeeds();
    assertThat(psnr(folder.resolve("sharp.jpg"))).isGreaterThan(psnr(blurred) + 6);
  }

  @Test
  void theBareJarRunsNativeCodeWithNoOptionAndLeavesNoFile() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    Run run = denoiseWithBareJar("-Djava.io.tmpdir=" + temporary);
    assertThat(run.err()).containsPattern(Native.BACKEND).doesNotContainIgnoringCase("warning");
    assertThat(run.err().lines()).allMatch(line -> line.startsWith("qwsnm: "));
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aCommandLineThatAddsTheVectorModuleWorks() throws Exception {
    assertThat(denoiseWithBareJar("--add-modules", "jdk.incubator.vector").err())
        .containsPattern(Native.BACKEND);
  }

  private Run denoiseWithBareJar(String... options) throws Exception {
    Native.assumeBuilt();
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(List.of(options));
    command.addAll(List.of("-jar", Path.of("target/qwsnm.jar").toAbsolutePath(), "denoise", NOISY));
    command.addAll(List.of("--sigma", 25, "--iterations", 1, "--backend", "cpu", "-o", "o.png"));
    return launch(Map.of(), command.toArray()).succeeds();
  }

  @Test
  void printsTheVersionAndPassesOnWhatTheJvmSays() throws Exception {
    Run run = launch(Map.of("JAVA_TOOL_OPTIONS", "-Dx=y"), LAUNCHER, "--version").succeeds();
    assertThat(run.out()).matches("qwsnm \\d+\\.\\d+\\.\\d+.*\\R");
    assertThat(run.err().lines()).containsExactly("Picked up JAVA_TOOL_OPTIONS: -Dx=y");
  }

  /** The collector gives up early when a codec holds it off, which only a busy run shows. */
  @Test
  void theJvmWaitsForTheCodecsBeforeItRunsOutOfMemory() throws Exception {
    assumeThat(Runtime.version().feature()).as("has the option").isLessThan(22);
    Run run =
        launch(Map.of("QWSNM_JAVA_OPTS", "-XX:+PrintFlagsFinal"), LAUNCHER, "--version").succeeds();
    assertThat(run.out()).containsPattern("GCLockerRetryAllocationCount += 1000");
  }

  @Test
  void tooLittleMemoryIsOneLine() throws Exception {
    Image large = Image.wrap(3000, 3000, 1, new float[3000 * 3000]);
    OutputFiles.write(new Picture(large, null, Depth.EIGHT_BIT), folder.resolve("large.png"));
    launch(
            Map.of("QWSNM_JAVA_OPTS", "-Xms16m -Xmx32m"),
            LAUNCHER,
            "degrade",
            "large.png",
            "-o",
            "o.png")
        .failsInOneLine(1, "3000x3000", "MB of memory", "-Xmx");
  }

  @Test
  void aSignalReachesTheJvmAndNoFileIsLeft() throws Exception {
    Path outputs = Files.createDirectory(folder.resolve("outputs"));
    Child child =
        Child.start(
            folder,
            Map.of("TMPDIR", outputs.toString(), "QWSNM_CACHE", ""),
            LAUNCHER,
            "denoise",
            NOISY,
            "--sigma",
            25,
            "--iterations",
            1000,
            "-o",
            "outputs/o.png");
    Thread.sleep(3000);
    String program = child.process().info().command().orElse("");
    child.process().destroy();
    assertThat(child.finish().exitCode()).isEqualTo(128 + 15);
    assertThat(program).endsWith("java");
    assertThat(outputs).isEmptyDirectory();
  }

  /** The shell spells the name, which this JVM's own locale may be unable to. */
  @Test
  void accentsAndCjkInNamesWorkInTheCLocaleAndSoDoPipes() throws Exception {
    String script =
        """
        name=$(printf 'caf\\303\\251 \\345\\206\\231.png')
        trap 'rm -f "$name"' EXIT
        "$0" degrade - -o "$name" <"$1" && test -f "$name" && "$0" degrade "$name" -o - >piped.png
        """;
    launch(Map.of("LC_ALL", "C"), "sh", "-c", script, LAUNCHER, CLEAN).succeeds();
    assertThat(psnr(folder.resolve("piped.png"))).isInfinite();
  }

  @Test
  void aPlainPngLoadsNoOtherFormatAndNoColourManagement() throws Exception {
    launch(
            Map.of("QWSNM_JAVA_OPTS", "-Xlog:class+load:file=classes.txt"),
            LAUNCHER,
            "denoise",
            NOISY,
            "--sigma",
            0,
            "-o",
            "o.png")
        .succeeds();
    assertThat(Files.readString(folder.resolve("classes.txt")))
        .contains("PngReader")
        .doesNotContain("javax.imageio", "twelvemonkeys", "java.awt", "com.google.gson");
  }

  @Test
  void theLauncherArchivesItsClasses() throws Exception {
    Path cache = folder.resolve("my cache");
    Map<String, String> environment =
        Map.of("QWSNM_CACHE", cache.toString(), "QWSNM_JAVA_OPTS", "-Xlog:class+load:file=log.txt");

    launch(environment, LAUNCHER, "denoise", NOISY, "--iterations", 1, "-o", "o.png").succeeds();

    assertThat(Files.readAllLines(folder.resolve("log.txt")))
        .anyMatch(line -> line.contains("qwsnm.Restorer source: shared objects file"))
        .anyMatch(line -> line.contains("PngReader source: shared objects file"))
        .anyMatch(line -> line.contains("ITypeConverter source: shared objects file"));
    assertThat(cache.toFile().list()).singleElement().asString().endsWith(".jsa");
  }

  private Run launch(Map<String, String> environment, Object... command) throws Exception {
    return Child.start(folder, environment, command).finish();
  }

  private static double psnr(Path file) throws IOException {
    return Quality.psnr(PictureFiles.read(CLEAN).colour(), PictureFiles.read(file).colour());
  }
}
