package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Run.qwsnm;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.qwsnm.Image;
import dev.qwsnm.internal.cli.result.NoiseFile;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseOptionsTest {
  @TempDir private Path folder;
  private Path input;
  private Path model;

  @BeforeEach
  void makeAPictureWhoseNoiseGrows() throws IOException {
    input = folder.resolve("in.tif");
    model = folder.resolve("noise.json");
    Random random = new Random(1);
    Image noisy =
        Shots.mapped(
            Shots.photograph(128),
            value -> 0.05 + value / 2 + 0.04 * Math.sqrt(value) * random.nextGaussian());
    OutputFiles.write(new Picture(noisy, null, Depth.SIXTEEN_BIT), input);
  }

  private Image denoised(Object... options) throws IOException {
    Path output = folder.resolve("out.pfm");
    qwsnm(
            Stream.concat(
                    Stream.of("denoise", input, "-o", output, "--overwrite", "--backend=cpu"),
                    Stream.of(options))
                .toArray())
        .succeeds();
    return PictureFiles.read(output).colour();
  }

  @Test
  void aSavedModelAndTheSensorsNumbersGiveWhatTheEstimateGives() throws IOException {
    assertThat(qwsnm("estimate", input, "--save-noise", model).succeeds().out())
        .contains("photon noise, gain");
    qwsnm("estimate", input, "--save-noise", model).failsInOneLine(1, "--overwrite");
    Image estimated = denoised();
    assertThat(Scenes.decibels(denoised("--noise", model), estimated)).isGreaterThan(100);
    Files.writeString(model, Files.readString(model), StandardCharsets.UTF_16);
    assertThat(Scenes.decibels(denoised("--noise", model), estimated)).isGreaterThan(100);
    assertThat(
            Scenes.decibels(
                denoised("--gain", 0.0032 * 65535, "--offset", 0.05 * 65535), estimated))
        .isGreaterThan(45);
  }

  @Test
  void theReportPlotsTheModel() throws IOException {
    denoised("--report", folder.resolve("report.html"));
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("Noise by brightness", "photon noise");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"version\":1,\"sigma\":9,\"fine_sigma\":7,\"correlated\":true,\"chroma_ratio\":1.4,\"curve\":{\"values\":[0,255],\"factors\":[0.5,2]}}",
        "{\"version\":1,\"sigma\":9,\"fine_sigma\":9,\"correlated\":false,\"chroma_ratio\":1,\"map\":{\"columns\":2,\"factors\":[0.5,2]}}"
      })
  void version1IsReadAndWrittenAlike(String text) throws IOException {
    Files.writeString(model, text);
    assertThat(NoiseFile.toJson(NoiseFile.read(model))).isEqualTo(JsonParser.parseString(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|no noise model",
        "[1]|no noise model",
        "{\"version\":2}|newer qwsnm",
        "{\"version\":1}|lacks sigma",
        "{\"version\":1,\"sigma\":-1}|out of range",
        "{\"version\":1,\"sigma\":NaN}|out of range"
      })
  void aBadModelIsOneLine(String text, String words) throws IOException {
    Files.writeString(model, text);
    qwsnm("denoise", input, "-o", folder.resolve("o.png"), "--noise", model)
        .failsInOneLine(1, "noise.json", words);
  }

  @ParameterizedTest
  @CsvSource({
    "--gain=2, --sigma=5, give one",
    "--offset=2, --quiet, add its --gain",
    "--gain=0, --quiet, above 0"
  })
  void optionsThatDoNotGoTogetherAreRefused(String first, String second, String words) {
    qwsnm("denoise", input, "-o", folder.resolve("o.png"), first, second).failsInOneLine(2, words);
  }
}
