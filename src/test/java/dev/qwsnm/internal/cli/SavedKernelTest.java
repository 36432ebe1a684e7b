package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.Kernel;
import dev.qwsnm.internal.cli.option.KernelSpec;
import dev.qwsnm.internal.io.kernel.KernelWriter;
import dev.qwsnm.testing.Shots;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedKernelTest {
  @TempDir private Path folder;

  private Path shot(String name, Kernel kernel) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    ImageIO.write(
        Shots.recorded(Shots.blurred(Shots.scene(160), kernel), 1).toBufferedImage(),
        "png",
        file.toFile());
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"k.txt", "k.png", "k.tif"})
  void aSavedKernelReadsBack(String name) throws IOException {
    Path given = folder.resolve("given.txt");
    KernelWriter.write(Shots.SHAKE, given, true);
    Path saved = folder.resolve(name);
    Run.qwsnm(
            "deblur",
            shot("in.png", Shots.SHAKE),
            "-o",
            folder.resolve("out.png"),
            "--preset=fast",
            "--kernel",
            given,
            "--save-kernel",
            saved)
        .succeeds();
    assertThat(KernelSpec.parse(saved.toString()).weights())
        .containsExactly(Shots.SHAKE.weights(), within(1e-5));
  }

  @Test
  void eachFileOfAFolderGetsItsOwnKernel() throws IOException {
    shot("in/round.png", Kernel.disk(3));
    shot("in/shaken.png", Shots.SHAKE);
    Path report = folder.resolve("report.html");
    Run run =
        Run.qwsnm(
                "deblur",
                folder.resolve("in"),
                "-o",
                folder.resolve("out"),
                "--preset=fast",
                "--kernel-size=21",
                "--save-kernel",
                folder.resolve("kernels"),
                "--json",
                "--report",
                report)
            .succeeds();
    assertThat(run.err())
        .containsPattern("round.png: .*kernel disk:.* fit \\d+%")
        .containsPattern("shaken.png: .*kernel \\d+x\\d+ weights");
    assertThat(run.out())
        .containsPattern("\"kernel_width\":\\d+,\"kernel_height\":\\d+,\"kernel_fit\":[01]");
    assertThat(KernelSpec.parse(folder.resolve("kernels/shaken.png.txt").toString()).width())
        .isGreaterThan(
            KernelSpec.parse(folder.resolve("kernels/round.png.txt").toString()).width());
    assertThat(report).content().contains("Kernel, ");
  }
}
