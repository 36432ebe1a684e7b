package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Run.qwsnm;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.Encoding;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileOptionsTest {
  private final Image clean = Scenes.image(64, 64, 3);

  @TempDir private Path folder;

  @Test
  void theEstimateIsPrintedUsedAndOfferedAsACommand() throws IOException {
    Path noisy = write("=\"n\\.pfm", Depth.FLOAT, Noise.add(clean, 20, 1));
    JsonObject json =
        JsonParser.parseString(qwsnm("estimate", noisy, "--json").succeeds().out())
            .getAsJsonObject();
    assertThat(json.get("version").getAsInt()).isOne();
    assertThat(json.get("file").getAsString()).isEqualTo(noisy.toString());
    assertThat(json.get("sigma").getAsDouble()).isCloseTo(20, within(2.0));
    assertThat(json.get("correlated").getAsBoolean()).isFalse();
    String line = qwsnm("estimate", noisy).succeeds().out().strip();
    assertThat(Double.parseDouble(line.split(" ")[0]))
        .isCloseTo(json.get("sigma").getAsDouble(), within(0.01));
    Path output = folder.resolve("o.pfm");
    assertThat(qwsnm("denoise", noisy, "-o", output).succeeds().err())
        .contains("estimated sigma " + line, "white");
    double full = Scenes.decibels(clean, PictureFiles.read(output).colour());
    assertThat(full).isGreaterThan(30);
    qwsnm("denoise", noisy, "-o", output, "--overwrite", "--strength", 0.3).succeeds();
    assertThat(Scenes.decibels(clean, PictureFiles.read(output).colour())).isLessThan(full - 3);
  }

  @Test
  void everyPageOfATiffIsRestoredWithItsOwnEstimate() throws IOException {
    Image grey = Scenes.image(70, 50, 1);
    Path input = write("in.tif", Depth.FLOAT, Noise.add(clean, 10, 1), Noise.add(grey, 30, 2));
    assertThat(qwsnm("denoise", input, "-o", folder.resolve("o.tif")).succeeds().err())
        .contains("page 1: estimated", "page 2: estimated")
        .doesNotContain("warning");
    List<Picture> pages = PictureFiles.read(folder.resolve("o.tif"), true).pages();
    assertThat(Scenes.decibels(clean, pages.get(0).colour())).isGreaterThan(33);
    assertThat(Scenes.decibels(grey, pages.get(1).colour()))
        .isGreaterThan(20 * Math.log10(255.0 / 30) + 5);
    assertThat(qwsnm("estimate", input).out()).hasLineCount(2);
    assertThat(
            qwsnm("denoise", input, "--sigma", 0, "-q", "-o", folder.resolve("o.pfm"))
                .succeeds()
                .err())
        .contains("first of its 2 pages");
  }

  @Test
  void aDashIsStdinAndStdoutInTheInputsFormatOrTheOneAskedFor() throws IOException {
    byte[] input = Files.readAllBytes(write("in.tif", Depth.SIXTEEN_BIT, clean));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(
            Run.piped(new ByteArrayInputStream(input), out, "denoise", "-", "--sigma", 0, "-o", "-")
                .succeeds()
                .out())
        .isEmpty();
    assertThat(out.toByteArray()).isEqualTo(input);
    out.reset();
    Run.piped(new ByteArrayInputStream(input), out, "degrade", "-", "-o", "-", "--format", "ppm")
        .succeeds();
    assertThat(out.toString(ISO_8859_1)).startsWith("P6\n64 64\n65535\n");
  }

  @Test
  void aClosedStdoutIsAnError() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    Run.piped(
            InputStream.nullInputStream(),
            closed,
            "degrade",
            write("in.png", Depth.EIGHT_BIT, clean),
            "-o",
            "-")
        .failsInOneLine(1, "stdout");
  }

  @ParameterizedTest
  @CsvSource({"8, EIGHT_BIT, true", "16, SIXTEEN_BIT, false", "float, FLOAT, false"})
  void depthChoosesTheSamplesAndALossIsNamed(String word, Depth depth, boolean loses)
      throws IOException {
    Path output = folder.resolve("o.tif");
    Run run =
        qwsnm(
            "denoise",
            write("in.png", Depth.SIXTEEN_BIT, clean),
            "--sigma",
            0,
            "--depth",
            word,
            "-o",
            output);
    assertThat(run.succeeds().err().contains("rounded")).isEqualTo(loses);
    assertThat(PictureFiles.read(output).depth()).isEqualTo(depth);
  }

  @Test
  void qualityTradesSize() throws IOException {
    Path input = write("in.png", Depth.EIGHT_BIT, clean);
    qwsnm("degrade", input, "-o", folder.resolve("high.jpg")).succeeds();
    qwsnm("degrade", input, "-o", folder.resolve("low.jpg"), "--quality", 40).succeeds();
    assertThat(Files.size(folder.resolve("low.jpg")))
        .isLessThan(Files.size(folder.resolve("high.jpg")) / 2);
  }

  @Test
  void aPictureTooWideForJpegIsRefusedBeforeTheWork() throws IOException {
    Path wide = write("in.png", Depth.EIGHT_BIT, Image.wrap(70_000, 1, 1, new float[70_000]));
    qwsnm("denoise", wide, "-o", folder.resolve("o.jpg")).failsInOneLine(1, "65500");
  }

  private Path write(String name, Depth depth, Image... pages) throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream out = Files.newOutputStream(file)) {
      new Encoding(PictureFiles.outputFormat(file), null, 100)
          .write(Arrays.stream(pages).map(page -> new Picture(page, null, depth)).toList(), out);
    }
    return file;
  }
}
