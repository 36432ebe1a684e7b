package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Run.qwsnm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonParser;
import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountsTest {
  @TempDir private Path folder;

  private Path noisy(Depth depth) throws IOException {
    Path file = folder.resolve("in.tif");
    Image grey = Shots.mapped(Scenes.image(160, 160, 1), value -> 0.4 + value / 50);
    OutputFiles.write(new Picture(Noise.add(grey, 0.02 * 255, 1), null, depth), file);
    return file;
  }

  private Run denoise(Path input, String output, String option) {
    return qwsnm(
        "denoise", input, "-o", folder.resolve(output), "--backend=cpu", "--preset=fast", option);
  }

  @ParameterizedTest
  @CsvSource({"SIXTEEN_BIT, 1310.7", "SIGNED_16, 655.34", "UNSIGNED_32, 85899345.9", "FLOAT, 0.02"})
  void theLevelIsPrintedAndAcceptedInCounts(Depth depth, double planted) throws IOException {
    Path input = noisy(depth);
    double counts =
        JsonParser.parseString(qwsnm("estimate", input, "--json").succeeds().out())
            .getAsJsonObject()
            .get("sigma_counts")
            .getAsDouble();
    assertThat(counts).isCloseTo(planted, withinPercentage(8));
    String line = qwsnm("estimate", input).succeeds().out().strip();
    assertThat(Double.parseDouble(line.replaceFirst(".*, or (.*) in the file's counts", "$1")))
        .isCloseTo(counts, withinPercentage(0.1));

    Run run = denoise(input, "estimated.tif", "--json").succeeds();
    assertThat(run.err()).contains("estimated sigma " + line);
    assertThat(run.out()).contains("\"sigma_counts\":" + counts);

    assertThat(denoise(input, "counts.pfm", "--sigma-counts=" + planted).succeeds().err())
        .doesNotContain("estimated");
    denoise(input, "sigma.pfm", "--sigma=5.1").succeeds();
    assertThat(
            Scenes.decibels(
                PictureFiles.read(folder.resolve("counts.pfm")).colour(),
                PictureFiles.read(folder.resolve("sigma.pfm")).colour()))
        .isGreaterThan(100);
  }

  @Test
  void eightBitsAreTheUsualScale() throws IOException {
    assertThat(qwsnm("estimate", noisy(Depth.EIGHT_BIT)).succeeds().out()).doesNotContain("counts");
  }

  @ParameterizedTest
  @CsvSource({"-1, --quiet, from 0 up", "NaN, --quiet, from 0 up", "5, --sigma=5, give one"})
  void aBadLevelIsOneLine(String level, String other, String words) {
    qwsnm("denoise", "in.tif", "-o", folder.resolve("o.tif"), "--sigma-counts=" + level, other)
        .failsInOneLine(2, "--sigma-counts", words);
  }
}
