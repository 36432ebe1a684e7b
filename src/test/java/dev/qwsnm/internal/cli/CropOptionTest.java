package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Run.qwsnm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Image;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.testing.Outside;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CropOptionTest {
  private static final String CROP = "--crop=20x12+7+5";

  @TempDir private Path folder;

  private Run run(String task, String input, String output, Object... options) {
    Stream<Object> fixed =
        Stream.of(
            task,
            folder.resolve(input),
            "-o",
            folder.resolve(output),
            "--backend=cpu",
            "--preset=fast");
    return qwsnm(Stream.concat(fixed, Stream.of(options)).toArray());
  }

  private Image write(String name, int side) throws IOException {
    Image noisy = Shots.recorded(Shots.photograph(side), 10);
    OutputFiles.write(
        new Picture(noisy, Scenes.image(side, side, 1), Depth.EIGHT_BIT), folder.resolve(name));
    return noisy;
  }

  @ParameterizedTest
  @CsvSource({"denoise, --amount=0.5, 1", "upscale, --scale=2, 2"})
  void colourAndAlphaAreThoseOfAWholeRun(String task, String option, int scale) throws IOException {
    write("in.png", 64);
    run(task, "in.png", "whole.png", option).succeeds();
    run(task, "in.png", "part.png", option, CROP).succeeds();
    Picture whole =
        PictureFiles.read(folder.resolve("whole.png"))
            .cropped(new Region(7, 5, 20, 12).enlarged(scale));
    Picture part = PictureFiles.read(folder.resolve("part.png"));
    assertThat(Scenes.decibels(part.colour(), whole.colour())).isGreaterThan(45);
    assertThat(Objects.requireNonNull(part.alpha()).samples())
        .isEqualTo(Objects.requireNonNull(whole.alpha()).samples());
  }

  @Test
  void theTruthMayBeWholeOrThePart() throws IOException {
    Image noisy = write("in.png", 64);
    Image clean = Shots.photograph(64);
    Image part = Shots.part(clean, 7, 5, 20, 12);
    String before =
        String.format(Locale.ROOT, "%.2f", Scenes.decibels(Shots.part(noisy, 7, 5, 20, 12), part));
    for (Image truth : List.of(clean, part)) {
      Path file = folder.resolve(truth.width() + ".png");
      Path report = folder.resolve(truth.width() + ".html");
      OutputFiles.write(new Picture(truth, null, Depth.EIGHT_BIT), file);
      run("denoise", "in.png", "out.png", CROP, "--overwrite", "--truth", file, "--report", report)
          .succeeds();
      assertThat(report).content().contains(before);
    }
  }

  @Test
  void inAFolderOnlyThePicturesThatLackThePartFail() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    write("in/large.png", 40);
    write("in/small.png", 16);
    Run run = run("denoise", "in", "out", CROP);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("small.png: the crop 20x12+7+5 reaches outside", "1 restored");
    assertThat(PictureFiles.read(folder.resolve("out/large.png")).width()).isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({
    "--crop=20x12, as in 400x300+120+80",
    "--crop=0x4+0+0, at least 1x1",
    "--crop=20x12+30+0, move it",
    "--crop=900000x900000+0+0, reaches outside",
    "--amount=2, from 0 to 1"
  })
  void aBadValueIsOneLine(String option, String words) throws IOException {
    write("in.png", 40);
    run("denoise", "in.png", "out.png", option).failsInOneLine(2, words);
    assertThat(folder.resolve("out.png")).doesNotExist();
  }

  @Test
  void stacksKeepTheirDigitsAndTheirDescriptions() throws IOException {
    Outside.assumePresent();
    Outside.python(
        folder,
        """
        data = field(3, 30, 40)
        tf.imwrite("shaped.tif", data, photometric="minisblack")
        tf.imwrite("ome.tif", data, ome=True, metadata={"axes": "TYX"})
        tf.imwrite("imagej.tif", data.astype("f4"), imagej=True, metadata={"xorigin": 2.5})
        tf.imwrite("turned.tif", data[0], extratags=[(274, "H", 1, 6)])
        """);
    for (String name : List.of("shaped", "ome", "imagej", "turned")) {
      run("denoise", name + ".tif", name + "-part.tif", CROP, "--amount=0").succeeds();
    }
    Outside.python(
        folder,
        """
        for name in "shaped", "ome", "imagej":
            assert np.array_equal(tf.imread(name + "-part.tif"), tf.imread(name + ".tif")[:, 5:17, 7:27]), name
        with tf.TiffFile("imagej-part.tif") as file: assert file.imagej_metadata["xorigin"] == -4.5
        assert np.array_equal(tf.imread("turned-part.tif"), np.rot90(tf.imread("turned.tif"), -1)[5:17, 7:27])
        """);
  }

  @Test
  void aMapStaysInPlace() throws IOException {
    Outside.assumePresent();
    Outside.python(folder, "tf.imwrite('plain.tif', field(30, 40).astype('f4'))");
    Outside.run(
        folder,
        "gdal_translate -a_srs EPSG:32633 -a_ullr 1000 900 1400 600 plain.tif map.tif".split(" "));
    run("upscale", "map.tif", "part.tif", CROP, "--scale=2").succeeds();
    assertThat(Outside.run(folder, "gdalinfo", "part.tif"))
        .contains(
            "Size is 40, 24",
            "Origin = (1070.000000000000000,850.000000000000000)",
            "Pixel Size = (5.0");
  }

  @Test
  void aSkyKeepsItsCoordinates() throws IOException {
    String header =
        Stream.of(
                "SIMPLE=T",
                "BITPIX=8",
                "NAXIS=2",
                "NAXIS1=40",
                "NAXIS2=30",
                "CRPIX1=10.0",
                "CRPIX2=20.0")
            .map(
                card ->
                    String.format(
                        "%-8s= %20s%50s", card.split("=", -1)[0], card.split("=", -1)[1], ""))
            .collect(Collectors.joining("", "", "END"));
    byte[] file = String.format("%-5760s", header).getBytes(StandardCharsets.US_ASCII);
    file[2880 + 19 * 40 + 9] = (byte) 255;
    Files.write(folder.resolve("sky.fits"), file);
    run("denoise", "sky.fits", "part.fits", CROP, "--sigma=0").succeeds();
    byte[] part = Files.readAllBytes(folder.resolve("part.fits"));
    assertThat(new String(part, StandardCharsets.ISO_8859_1))
        .containsPattern("CRPIX1  = +3\\.0")
        .containsPattern("CRPIX2  = +7\\.0");
    assertThat(part[2880 + 6 * 20 + 2]).isEqualTo((byte) 255);
  }
}
