package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Resolution;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FillAndEnlargeTest {
  @TempDir private Path folder;

  private Path photograph(String name, int side) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    OutputFiles.write(new Picture(Shots.photograph(side), null, Depth.EIGHT_BIT), file);
    return file;
  }

  @Test
  void oneMaskServesAFolderAndIsNotRestoredItself() throws IOException {
    Path clean = photograph("clean.png", 64);
    Path in = Files.createDirectory(folder.resolve("in"));
    Run.qwsnm(
            "degrade",
            clean,
            "--missing=0.5",
            "--save-mask",
            in.resolve("mask.png"),
            "-o",
            in.resolve("a.png"))
        .succeeds();
    photograph("in/other-size.png", 40);
    Run run =
        Run.qwsnm(
            "inpaint",
            in,
            "--mask",
            in.resolve("mask.png"),
            "-o",
            folder.resolve("out"),
            "--report",
            folder.resolve("r.html"));
    assertThat(run.err())
        .contains(
            "other-size.png: the mask is 64x64 and the picture 40x40",
            "1 restored, 0 skipped, 1 failed, 1 passed over")
        .doesNotContain("estimated");
    assertThat(
            Scenes.decibels(
                PictureFiles.read(folder.resolve("out/a.png")).colour(), Shots.photograph(64)))
        .isGreaterThan(33);
  }

  @Test
  void alphaAndResolutionAreEnlargedAndTheReportComparesWithTheTruth() throws IOException {
    Image alpha = Image.wrap(60, 60, 1, new float[3600]);
    Shots.paint(alpha, 0, 0, 30, 60, 1);
    Path clean = folder.resolve("clean.png");
    OutputFiles.write(
        new Picture(
            Shots.photograph(60),
            alpha,
            Depth.EIGHT_BIT,
            new Metadata(null, null, null, new Resolution(300, 300, true, false), List.of())),
        clean);
    Path small = folder.resolve("small.png");
    Run.qwsnm("degrade", clean, "--scale=3", "-o", small).succeeds();
    assertThat(PictureFiles.read(small).metadata().resolution().x()).isEqualTo(100);
    Run.qwsnm(
            "upscale",
            small,
            "--scale=3",
            "-o",
            folder.resolve("large.png"),
            "--report",
            folder.resolve("r.html"),
            "--truth",
            clean)
        .succeeds();
    Picture large = PictureFiles.read(folder.resolve("large.png"));
    assertThat(large.metadata().resolution().x()).isEqualTo(300);
    assertThat(Scenes.decibels(large.alpha(), alpha)).isGreaterThan(24);
    assertThat(
            Scenes.decibels(
                Shots.part(large.colour(), 27, 0, 4, 60),
                Shots.part(Shots.photograph(60), 27, 0, 4, 60)))
        .isGreaterThan(24);
    assertThat(folder.resolve("r.html")).content().contains("60×60", "PSNR after");
  }

  @Test
  void theLimitsAreThoseOfTheResult() throws IOException {
    Path wide = folder.resolve("wide.png");
    OutputFiles.write(
        new Picture(Image.wrap(20_000, 1, 1, new float[20_000]), null, Depth.EIGHT_BIT), wide);
    Run.qwsnm("upscale", wide, "--scale=4", "-o", folder.resolve("o.jpg"))
        .failsInOneLine(1, "JPEG ends at");
    Path huge = Files.writeString(folder.resolve("huge.pgm"), "P5 8000 8000 255\n");
    Run.qwsnm("upscale", huge, "--scale=4", "-o", folder.resolve("o.png"))
        .failsInOneLine(1, "32000x32000", "lower --scale");
    Run.qwsnm("upscale", wide, "--scale=5", "-o", folder.resolve("o.png"))
        .failsInOneLine(2, "2, 3 or 4");
  }

  @ParameterizedTest
  @CsvSource({"--scale=2, upscale", "--missing=0.5, inpaint"})
  void benchTimesTheTask(String damage, String task) {
    assertThat(
            Run.qwsnm("bench", damage, "--size=32", "--preset=fast", "--backend=cpu", "--json")
                .succeeds()
                .out())
        .contains("\"task\":\"" + task + "\",\"width\":32");
  }
}
