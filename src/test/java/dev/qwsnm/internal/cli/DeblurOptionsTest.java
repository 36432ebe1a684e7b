package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Run.qwsnm;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.testing.Shots;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeblurOptionsTest {
  private static final int SIDE = 128;

  @TempDir private Path folder;

  private Run deblur(String input, String output, Object... options) {
    Stream<Object> fixed =
        Stream.of(
            "deblur",
            folder.resolve(input),
            "-o",
            folder.resolve(output),
            "--backend=cpu",
            "--preset=fast");
    return qwsnm(Stream.concat(fixed, Stream.of(options)).toArray());
  }

  private Image write(String name, Image picture, Metadata metadata) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    OutputFiles.write(new Picture(picture, null, Depth.EIGHT_BIT, metadata), file);
    return PictureFiles.read(file).colour();
  }

  private static Image blurred() {
    return Shots.recorded(Shots.blurred(Shots.scene(SIDE), Kernel.disk(3)), 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--region=20x12|as in 400x300+120+80",
        "--region=0x4+0+0|a region must be at least 1x1",
        "--region=100x100+50+0|the region 100x100+50+0 reaches outside",
        "--kernel=trail:5|as in trail:120,80",
        "--kernel=trail:-1,4|as in trail:120,80",
        "--kernel=trail:500,4|lies outside the picture"
      })
  void aBadValueIsOneLine(String option, String words) throws IOException {
    write("in.png", blurred(), Metadata.NONE);

    deblur("in.png", "out.png", option).failsInOneLine(2, words);

    assertThat(folder.resolve("out.png")).doesNotExist();
  }

  @Test
  void aMaskInTheFolderKeepsItsBlackPartAndIsNotRestored() throws IOException {
    Image input = write("in/a.png", blurred(), Metadata.NONE);
    Image mask = Image.wrap(SIDE, SIDE, 1, new float[SIDE * SIDE]);
    Shots.paint(mask, 0, 64, SIDE, 64, 1);
    write("in/mask.png", mask, Metadata.NONE);

    deblur("in", "out", "--kernel=disk:3", "--mask", folder.resolve("in/mask.png")).succeeds();

    Image result = PictureFiles.read(folder.resolve("out/a.png")).colour();
    assertThat(Shots.part(result, 0, 0, SIDE, 64).samples())
        .isEqualTo(Shots.part(input, 0, 0, SIDE, 64).samples());
    assertThat(Shots.gain(input, result, Shots.photograph(SIDE))).isGreaterThan(1);
    assertThat(folder.resolve("out/mask.png")).doesNotExist();
  }

  @Test
  void aMaskOfAnotherSizeIsRefused() throws IOException {
    write("in.png", blurred(), Metadata.NONE);
    write("mask.png", Shots.photograph(20), Metadata.NONE);

    deblur("in.png", "out.png", "--mask", folder.resolve("mask.png"))
        .failsInOneLine(2, "the mask is 20x20");
  }

  @Test
  void aFolderListsItsDoubtfulFiles() throws IOException {
    write("in/blurred.png", blurred(), Metadata.NONE);
    write("in/sharp.png", Shots.photograph(SIDE), Metadata.NONE);
    String sharp = folder.resolve("in/sharp.png").toString();

    Run run = deblur("in", "out", "--kernel=disk:3", "--json");

    assertThat(run.err()).contains("1 doubtful, for the reasons above: " + sharp);
    assertThat(JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonArray("doubtful"))
        .map(JsonElement::getAsString)
        .containsExactly(sharp);
  }

  @Test
  void dataThatAreLinearAreNotLinearisedAgain() throws IOException {
    Metadata.Extra gamma =
        new Metadata.Extra(
            Format.PNG,
            ByteBuffer.wrap("gAMA".getBytes(StandardCharsets.US_ASCII)).getInt(),
            "colour space chunks",
            ByteBuffer.allocate(4).putInt(100_000).array());
    write("linear.png", blurred(), new Metadata(null, null, null, null, List.of(gamma)));
    write("linear.fits", blurred(), Metadata.NONE);
    write("plain.png", blurred(), Metadata.NONE);

    for (String name : List.of("linear.png", "linear.fits", "plain.png")) {
      assertThat(deblur(name, "out-" + name, "--kernel=disk:3", "--light=linear").err())
          .contains(name.startsWith("linear") ? "stored light" : "linear light");
    }
  }
}
