package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.Image;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.io.Admission;
import dev.qwsnm.internal.io.OpenFile;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.SharedData;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that other programs wrote, through the packaged jar, against what other programs read. */
class FormatsIT {
  private static final Path JAR = Path.of("target/qwsnm.jar").toAbsolutePath();

  /** Arithmetic coding, which only some JDKs decode. The others must refuse it. */
  private static final String JDK_DEPENDENT = "jpeg/testimgari.jpg";

  /** The table has this file's stored values, which are multiplied by alpha. */
  private static final String PREMULTIPLIED = "tiff/tiff_strip_planar_16bit_RGBa.tiff";

  @TempDir private static Path folder;

  /** Runs the jar's command line on each pair of input and output, in one JVM. */
  static final class Driver {
    public static void main(String[] pairs) {
      PrintWriter err = new PrintWriter(System.err, true);
      for (int i = 0; i < pairs.length; i += 2) {
        String[] words = {
          "denoise", pairs[i], "-o", pairs[i + 1], "--sigma=0", "--backend=cpu", "-q"
        };
        Main.run(words, new Streams(System.in, System.out), err, err, false);
      }
    }
  }

  @Test
  void everyFileKeepsItsSizeMeansDepthAndPages() throws Exception {
    List<String[]> rows =
        Files.readAllLines(SharedData.file("formats/expected.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t"))
            .toList();
    assertThat(rows).hasSize(67);
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Djava.awt.headless=true",
                "-cp",
                JAR + File.pathSeparator + Path.of("target/test-classes").toAbsolutePath(),
                Driver.class.getName()));
    for (String[] row : rows) {
      command.addAll(
          List.of(SharedData.file("formats/" + row[0]).toAbsolutePath(), outputOf(row[0])));
    }
    String messages = Child.start(folder, Map.of(), command.toArray()).finish().succeeds().err();
    assertThat(messages.lines().filter(line -> !line.contains(JDK_DEPENDENT)))
        .noneMatch(line -> line.contains("error"));
    assertThat(messages)
        .contains("anim.webp: only the first of its 6 frames", "cymk.jpg: its CMYK");
    SoftAssertions softly = new SoftAssertions();
    for (String[] row : rows) {
      if (!messages.contains(JDK_DEPENDENT + ": damaged or unsupported")
          || !row[0].equals(JDK_DEPENDENT)) {
        check(softly, row, PictureFiles.read(outputOf(row[0]), true).pages());
      }
    }
    for (int tag = 2; tag <= 8; tag++) {
      softly
          .assertThat(
              Scenes.decibels(
                  read("exif/Landscape_1.jpg").colour(),
                  read("exif/Landscape_" + tag + ".jpg").colour()))
          .isGreaterThan(22);
    }
    softly
        .assertThat(read("made/display-p3-lossless.webp").metadata().profile())
        .isNotNull()
        .isEqualTo(read("made/display-p3-orient6.jpg").metadata().profile())
        .isEqualTo(read("made/rgb16-lzw-predictor-p3.tif").metadata().profile());
    softly
        .assertThat(read("jpeg/Kiara_limited_progressive_four_components.jpg").metadata().profile())
        .isNull();

    softly.assertAll();
  }

  @Test
  void everyFileIsRefusedWhenCutShort() throws IOException {
    for (String line :
        Files.readAllLines(SharedData.file("formats/expected.tsv")).stream().skip(1).toList()) {
      byte[] whole = Files.readAllBytes(SharedData.file("formats/" + line.split("\t")[0]));
      assertThatExceptionOfType(FileException.class)
          .as(line)
          .isThrownBy(
              () ->
                  PictureFiles.open(
                      new ByteArrayInputStream(whole, 0, whole.length * 2 / 3),
                      true,
                      Admission.ANY,
                      OpenFile::readAll));
    }
  }

  private static Path outputOf(String name) {
    return folder.resolve(name.replace('/', '-') + ".tif");
  }

  private static Picture read(String name) throws IOException {
    return PictureFiles.read(outputOf(name));
  }

  /** Columns: file, width, height, channels, alpha, bits, pages, then each channel's mean. */
  private static void check(SoftAssertions softly, String[] row, List<Picture> pages) {
    Picture picture = pages.get(0);
    Image image = picture.colour();
    softly
        .assertThat(
            List.of(
                image.width(), image.height(), image.channels(), picture.alpha() == null ? 0 : 1))
        .as(row[0])
        .map(String::valueOf)
        .containsExactly(row[1], row[2], row[3], row[4]);
    int bits = Integer.parseInt(row[5]);
    softly
        .assertThat(picture.depth())
        .as(row[0])
        .isEqualTo(bits <= 8 ? Depth.EIGHT_BIT : bits <= 16 ? Depth.SIXTEEN_BIT : Depth.FLOAT);
    softly
        .assertThat(pages)
        .as(row[0])
        .hasSize(row[0].endsWith(".webp") ? 1 : Integer.parseInt(row[6]));
    double tolerance = row[0].matches("webp/.*|.*565.*|.*palette.*") ? 2e-3 : 1e-4;
    for (int c = 0; 7 + c < row.length; c++) {
      softly
          .assertThat(mean(picture, c, row[0].equals(PREMULTIPLIED)))
          .as(row[0])
          .isCloseTo(Double.parseDouble(row[7 + c]), within(tolerance));
    }
  }

  private static double mean(Picture picture, int channel, boolean timesAlpha) {
    Image image = picture.colour();
    return IntStream.range(0, image.width() * image.height())
        .mapToDouble(
            p ->
                image.samples()[p * image.channels() + channel]
                    * (timesAlpha ? picture.alpha().samples()[p] : 1))
        .average()
        .orElseThrow();
  }
}
