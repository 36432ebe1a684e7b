package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Run.qwsnm;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inputs on which restoration tools commonly go wrong, through the command line. */
class AwkwardPicturesTest {
  @TempDir private Path folder;

  @FunctionalInterface
  private interface Scene {
    double at(int x, int y, int channel);
  }

  @Test
  void aCropOfALargerBlurredPhotoDoesNotRingAtTheFrame() throws IOException {
    Image photo = Crops.centre(PictureFiles.read(Path.of("examples/clean.png")).colour(), 100, 100);
    Image blurred = Crops.centre(run(photo, "degrade --kernel box:7 --sigma 2"), 64, 64);
    Image sharp = Crops.centre(photo, 64, 64);
    Image restored = run(blurred, "deblur --kernel box:7 --sigma 2");
    assertThat(Scenes.decibels(sharp, restored)).isGreaterThan(Scenes.decibels(sharp, blurred) + 2);
    assertThat(Scenes.decibels(frameOf(sharp), frameOf(restored)))
        .isGreaterThan(Scenes.decibels(frameOf(sharp), frameOf(blurred)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "denoise",
        "denoise --sigma 20",
        "deblur --kernel box:3",
        "deblur --kernel box:3 --sigma 5"
      })
  void flatStaysFlatAndASquareStaysFinite(String command) throws IOException {
    for (Image flat :
        List.of(draw(24, 24, 3, (x, y, c) -> 0), draw(24, 24, 3, (x, y, c) -> 0.2 + 0.3 * c))) {
      assertThat(Scenes.worstError(flat.samples(), run(flat, command).samples()))
          .isLessThan(0.5 / 255);
    }
    Image square = draw(32, 32, 3, (x, y, c) -> x / 11 == 1 && y / 11 == 1 ? 1 : 0);
    Image input = command.startsWith("deblur") ? run(square, "degrade --kernel box:3") : square;
    assertThat(Scenes.decibels(square, run(input, command))).isGreaterThan(25);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,50", "50,1", "45,44", "37,13"})
  void anySizeComesOutAsItWentIn(int width, int height) throws IOException {
    Image noisy = Noise.add(Scenes.image(width, height, 3), 10, 1);
    for (String command :
        List.of("denoise", "denoise --sigma 10", "deblur --kernel box:5 --iterations 2")) {
      Image result = run(noisy, command);
      assertThat(List.of(result.width(), result.height())).containsExactly(width, height);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 1 1 1\n1 1 1 1\n1 1 1 1\n1 1 1 1",
        "1 1 1 1 1\n1 2 2 2 1\n1 2 4 2 1\n1 2 2 2 1\n1 1 1 1 1",
        "0 0 0 1 2 3 4"
      })
  void aBrightDotReturnsToItsPlace(String matrix) throws IOException {
    Path kernel = Files.writeString(folder.resolve("k.txt"), matrix);
    Image dot = draw(32, 32, 1, (x, y, c) -> x == 13 && y == 17 ? 1 : 0);
    float[] restored =
        run(run(dot, "degrade --kernel", kernel), "deblur --sigma 0.5 --kernel", kernel).samples();
    assertThat(
            IntStream.range(0, restored.length).boxed().max(Comparator.comparing(i -> restored[i])))
        .contains(17 * 32 + 13);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aKernelPictureIsNormalisedAndABlackOneRefused(int channels) throws IOException {
    Image scene = Scenes.image(24, 24, 3);
    Path kernel = folder.resolve("k.png");
    OutputFiles.write(
        new Picture(draw(3, 3, channels, (x, y, c) -> 1), null, Depth.EIGHT_BIT), kernel);
    assertThat(
            Scenes.worstError(
                run(scene, "deblur --sigma 5 --kernel", kernel).samples(),
                run(scene, "deblur --sigma 5 --kernel box:3").samples()))
        .isLessThan(1e-4);
    OutputFiles.write(
        new Picture(draw(3, 3, channels, (x, y, c) -> 0), null, Depth.EIGHT_BIT), kernel);
    qwsnm("deblur", folder.resolve("in.tif"), "--kernel", kernel, "-o", folder.resolve("o.png"))
        .failsInOneLine(1, "all zero");
  }

  @Test
  void sigmaZeroChangesNothingEvenUnderTransparency() throws IOException {
    Image colour = Noise.add(Scenes.image(24, 24, 3), 10, 1);
    Picture result =
        run(
            new Picture(colour, draw(24, 24, 1, (x, y, c) -> x / 12), Depth.FLOAT),
            "denoise --sigma 0");
    assertThat(result.colour().samples()).isEqualTo(colour.samples());
  }

  @Test
  void aNoisyGreyPictureStoredAsRgbHasTheRightSigmaAndStaysGrey() throws IOException {
    float[] grey = Noise.add(Scenes.image(64, 64, 1), 15, 1).samples();
    float[] result = run(draw(64, 64, 3, (x, y, c) -> grey[y * 64 + x]), "denoise").samples();
    assertThat(estimateOfInput()).isCloseTo(15, within(1.5));
    assertThat(result).isEqualTo(draw(64, 64, 3, (x, y, c) -> result[3 * (y * 64 + x)]).samples());
    assertThat(
            Scenes.decibels(
                Scenes.image(64, 64, 1), draw(64, 64, 1, (x, y, c) -> result[3 * (y * 64 + x)])))
        .isGreaterThan(30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"denoise", "deblur --kernel gaussian:0.5"})
  void starsOnAFaintBackgroundAreRestoredAlikeAtAnyScale(String command) throws IOException {
    Image sky = draw(48, 48, 3, (x, y, c) -> x % 23 == 11 && y % 29 == 7 ? 1 : 0.001);
    Image noisy = run(sky, "degrade --sigma 0.0255" + command.replaceFirst("\\w+", ""));
    double plain = Scenes.decibels(sky, run(noisy, command));
    assertThat(plain).isGreaterThan(Scenes.decibels(sky, noisy) + 3);
    assertThat(Scenes.decibels(sky, times(run(times(noisy, 4096), command), 1.0 / 4096)))
        .isCloseTo(plain, within(0.3));
  }

  @Test
  void floatDataInTheThousandsIsRestoredAsWellAsAnyOther() throws IOException {
    Image clean = Scenes.image(48, 48, 3);
    Image noisy = Noise.add(clean, 20, 1);
    assertThat(
            Scenes.decibels(
                clean, times(run(times(noisy, 5000), "denoise --sigma 100000"), 1 / 5000.0)))
        .isCloseTo(Scenes.decibels(clean, run(noisy, "denoise --sigma 20")), within(0.3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"denoise --sigma 8", "deblur --kernel gaussian:0.6 --sigma 8"})
  void clippedHighlightsNeitherWrapRoundNorTint(String command) throws IOException {
    Image scene = draw(48, 48, 3, (x, y, c) -> x < 24 ? 0.3 + 0.2 * c : 1.2);
    Image degraded = run(scene, command.replaceFirst("\\w+", "degrade"));
    float[] result =
        run(new Picture(degraded, null, Depth.SIXTEEN_BIT), command).colour().samples();
    for (int i = 0; i < result.length; i++) {
      int x = i / 3 % 48;
      // The blur wrapped white into the first column, which unknown borders take for the scene.
      // The rim of an overexposed area stays as it came.
      float truth = Math.min(1, scene.samples()[i]);
      float atEdges =
          Math.max(
              x == 0 ? 0.3f : 0.2f, Math.abs(Math.min(1, degraded.samples()[i]) - truth) + 1e-4f);
      assertThat(result[i])
          .as("column %d", x)
          .isCloseTo(truth, within(x >= 28 && x < 44 ? 0.01f : atEdges));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"denoise", "deblur --kernel box:3"})
  void aTransparentBackgroundLeavesNoFringe(String command) throws IOException {
    Image alpha =
        draw(
            80,
            80,
            1,
            (x, y, c) -> Math.max(0, Math.min(1, Math.rint(32 - Math.hypot(x - 40, y - 40)) / 5)));
    float[] noisy = Noise.add(draw(80, 80, 3, (x, y, c) -> 0.7), 10, 1).samples();
    Image colour =
        draw(
            80,
            80,
            3,
            (x, y, c) -> alpha.samples()[y * 80 + x] > 0 ? noisy[3 * (y * 80 + x) + c] : 0);
    Picture result = run(new Picture(colour, alpha, Depth.FLOAT), command);
    assertThat(estimateOfInput()).isCloseTo(10, within(1.0));
    assertThat(result.alpha().samples()).isEqualTo(alpha.samples());
    Image expected = draw(80, 80, 3, (x, y, c) -> alpha.samples()[y * 80 + x] > 0 ? 0.7 : 0);
    assertThat(Scenes.worstError(expected.samples(), result.colour().samples())).isLessThan(0.08);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a png.jpg", "UPPER.PNG", "no extension"})
  void theContentDecidesAndNotTheName(String name) throws IOException {
    Path png = Path.of("examples/clean.png");
    Path output = folder.resolve("MY RESULT.TIFF");
    qwsnm("denoise", Files.copy(png, folder.resolve(name)), "--sigma", 0, "-o", output).succeeds();
    assertThat(qwsnm("compare", png, output).out()).contains("inf dB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"denoise", "deblur --kernel disk:2 --iterations 3"})
  void runsGiveEqualBytesOnAnyNumberOfThreads(String command) throws IOException {
    Image noisy = Noise.add(Scenes.image(70, 60, 3), 15, 1);
    Set<String> outputs = new HashSet<>();
    for (int threads : new int[] {1, 4, 4}) {
      run(noisy, command + " --threads " + threads);
      outputs.add(Files.readString(folder.resolve("out.tif"), ISO_8859_1));
    }
    assertThat(outputs.size()).isOne();
  }

  private double estimateOfInput() {
    return Double.parseDouble(
        qwsnm("estimate", folder.resolve("in.tif")).succeeds().out().split(" ")[0]);
  }

  private Image run(Image image, String command, Object... more) throws IOException {
    return run(new Picture(image, null, Depth.FLOAT), command, more).colour();
  }

  /** Reading the result also shows that it is finite. */
  private Picture run(Picture picture, String command, Object... more) throws IOException {
    OutputFiles.write(picture, folder.resolve("in.tif"));
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    words.addAll(List.of(more));
    words.addAll(List.of(folder.resolve("in.tif"), "-o", folder.resolve("out.tif"), "--overwrite"));
    qwsnm(words.toArray()).succeeds();
    return PictureFiles.read(folder.resolve("out.tif"));
  }

  /** Returns the image with black in place of all but its outer four pixels. */
  private static Image frameOf(Image image) {
    int side = image.width();
    return draw(
        side,
        side,
        3,
        (x, y, c) ->
            Math.min(x, y) < 4 || Math.max(x, y) >= side - 4
                ? image.samples()[3 * (y * side + x) + c]
                : 0);
  }

  private static Image times(Image image, double factor) {
    return draw(
        image.width(),
        image.height(),
        3,
        (x, y, c) -> factor * image.samples()[3 * (y * image.width() + x) + c]);
  }

  private static Image draw(int width, int height, int channels, Scene scene) {
    float[] samples = new float[width * height * channels];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) scene.at(i / channels % width, i / channels / width, i % channels);
    }
    return Image.wrap(width, height, channels, samples);
  }
}
