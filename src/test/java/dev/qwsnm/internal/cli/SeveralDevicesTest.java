package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Folders.column;
import static dev.qwsnm.internal.cli.Folders.denoise;
import static dev.qwsnm.internal.cli.Folders.filesIn;
import static dev.qwsnm.internal.cli.Run.qwsnm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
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
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@OnStandIn
@Timeout(120)
class SeveralDevicesTest {
  private static final int FILES = 12;

  @TempDir private Path root;
  private Path in;
  private Path out;

  /** Each picture has a colour under a transparent pixel, which a second try must not lose. */
  @BeforeEach
  void fillTheInput() throws IOException {
    in = Files.createDirectory(root.resolve("in"));
    out = root.resolve("out");
    float[] alpha = new float[36];
    Arrays.fill(alpha, 1, alpha.length, 1);
    for (int i = 0; i < FILES; i++) {
      Image image = Noise.add(Scenes.image(6, 6, 3), 15, i);
      OutputFiles.write(
          new Picture(image, Image.wrap(6, 6, 1, alpha), Depth.SIXTEEN_BIT),
          in.resolve(i + ".png"));
    }
    StandIn.set("DEVICES", "3");
  }

  @ParameterizedTest
  @CsvSource({"--device=all, 0 1 2", "'--device=2,0,2', 0 2", "--backend=auto, 0"})
  void eachChosenDeviceWorksWithTwoStreams(String choice, String devices) {
    qwsnm(denoise(in, out, choice)).succeeds();
    StandInReport report = StandIn.report();
    assertThat(report.family("launchesOn")).containsOnlyKeys(devices.split(" "));
    assertThat(report.count("call.cuStreamCreate")).isEqualTo(2L * devices.split(" ").length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kernel:3@1", "cuLaunchKernel:5+@1", "cuMemAlloc:3+@1"})
  void aDeviceThatFailsMidwayChangesNoOutput(String failure) throws IOException {
    Path expected = root.resolve("expected");
    qwsnm(denoise(in, expected, "--device=0")).succeeds();
    StandIn.set("FAIL", failure);
    Run run = qwsnm(denoise(in, out, "--device=all")).succeeds();
    assertThat(StandIn.report().count("injected")).isPositive();
    assertThat(run.err()).containsPattern("warning: cuda \\(device 1.*(is retired|takes one)");
    assertThat(filesIn(out)).hasSize(FILES);
    for (String name : filesIn(out)) {
      assertThat(out.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
    }
  }

  @Test
  void withNoDeviceLeftTheRunEndsAndARerunFinishes() throws IOException {
    StandIn.set("FAIL", "cuLaunchKernel:1+");
    Run run = qwsnm(denoise(in, out, "--device=0", "--json"));
    assertThat(run.exitCode()).isOne();
    assertThat(run.err()).contains("cuLaunchKernel", "no GPU is left");
    assertThat(column(run, "status")).hasSize(FILES).containsOnly("failed");
    assertThat(filesIn(out)).isEmpty();
    qwsnm(denoise(in, out, "--backend=cpu")).succeeds();
    assertThat(filesIn(out)).hasSize(FILES);
  }

  @Test
  void aDeviceWhoseSecondWorkerDoesNotOpenHasOne() {
    StandIn.set("FAIL", "cuStreamCreate:2");
    assertThat(qwsnm(denoise(in, out, "--device=1", "-q")).succeeds().err()).isEmpty();
    assertThat(StandIn.report().count("injected")).isOne();
  }

  @Test
  void aDeviceThatRunsOutOfMemoryWithTwoFilesGoesOnWithOne() {
    StandIn.set("FAIL", "cuMemAlloc:1");
    assertThat(qwsnm(denoise(in, out, "--device=1", "-q")).succeeds().err())
        .hasLineCount(1)
        .contains("takes one");
  }

  @Test
  void aDeviceThatDoesNotOpenIsLeftOutButAWrongNumberIsAnError() {
    qwsnm(denoise(in, out, "--device=0,3")).failsInOneLine(3, "device 3");
    StandIn.set("FAIL", "cuStreamCreate:1+@1");
    assertThat(qwsnm(denoise(in, out, "--device=all", "-q")).succeeds().err())
        .hasLineCount(1)
        .contains("device 1 is left out");
  }
}
