package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Run.qwsnm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.Encoding;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.metadata.ChannelOrder;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StackNoiseTest {
  private static final int SIDE = 192;

  @TempDir private Path folder;

  private static Image plane(double sigma, int seed) {
    Image scene = Shots.mapped(Scenes.image(SIDE, SIDE, 1), value -> 0.5);
    return Noise.add(scene, sigma, seed);
  }

  /** Returns what was found in each plane of a stack. */
  private List<JsonObject> findings(String description, Stream<Image> planes) throws IOException {
    Directory root = new Directory(ByteOrder.LITTLE_ENDIAN);
    root.putText(Tag.DESCRIPTION, description);
    Metadata metadata = new Metadata(null, Exif.bytesOf(root), null, null, List.of());
    Path input = folder.resolve("in.tif");
    try (OutputStream out = Files.newOutputStream(input)) {
      new Encoding(Format.TIFF, null, Encoding.DEFAULT_QUALITY)
          .write(
              planes.map(plane -> new Picture(plane, null, Depth.FLOAT, metadata)).toList(), out);
    }
    Run run =
        qwsnm(
                "denoise",
                input,
                "-o",
                folder.resolve("out.tif"),
                "--backend=cpu",
                "--crop=8x8+0+0",
                "--json")
            .succeeds();
    assertThat(run.err()).contains("shared in the stack");
    JsonObject file = run.firstFile();
    return file.getAsJsonArray("findings").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private List<Double> levels(String description, double... sigmas) throws IOException {
    return findings(
            description, IntStream.range(0, sigmas.length).mapToObj(i -> plane(sigmas[i], i)))
        .stream()
        .map(page -> page.get("sigma").getAsDouble())
        .toList();
  }

  @Test
  void planesShareTheMedianUnlessTheyAreApart() throws IOException {
    List<Double> levels = levels("ImageJ=1.53", 10, 9, 0, 11, 25, 10, 4);
    double shared = levels.get(0);
    assertThat(shared).isCloseTo(10, withinPercentage(6));
    assertThat(Stream.of(1, 2, 3, 5).map(levels::get)).containsOnly(shared);
    assertThat(levels.get(4)).isCloseTo(25, withinPercentage(6));
    assertThat(levels.get(6)).isCloseTo(4, withinPercentage(6));
  }

  @Test
  void eachChannelHasItsModel() throws IOException {
    List<Double> levels = levels("ImageJ=1.53\nchannels=2\nframes=3", 10, 13, 10, 13, 10, 13);
    assertThat(Stream.of(2, 4).map(levels::get)).containsOnly(levels.get(0));
    assertThat(Stream.of(3, 5).map(levels::get)).containsOnly(levels.get(1));
    assertThat(levels.get(1) / levels.get(0)).isCloseTo(1.3, withinPercentage(5));
  }

  @Test
  void photonNoiseIsSharedThroughBleaching() throws IOException {
    Random random = new Random(1);
    Image scene = Shots.photograph(SIDE);
    Stream<Image> planes =
        Stream.of(1.0, 0.5, 0.3, 0.2, 0.1)
            .map(
                light ->
                    Shots.mapped(
                        scene,
                        value ->
                            light * value
                                + 0.05 * Math.sqrt(light * value) * random.nextGaussian()));
    List<JsonObject> pages = findings("ImageJ=1.53", planes);
    assertThat(pages)
        .hasSize(5)
        .allSatisfy(
            page -> {
              assertThat(page.get("shared_noise").getAsBoolean()).isTrue();
              assertThat(page.get("noise")).isEqualTo(pages.get(0).get("noise"));
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ImageJ=1.53|1|00000000",
        "<Pixels DimensionOrder=\"XYCZT\" SizeC=\"2\" SizeZ=\"4\">|1|01010101",
        "<Pixels DimensionOrder=\"XYZCT\" SizeC=\"2\" SizeZ=\"3\">|1|00011100",
        "<Pixels DimensionOrder=\"XYCZT\" SizeC=\"3\" SizeZ=\"8\">|3|00000000",
        "{\"shape\": [2, 2, 2, 9, 9], \"axes\": \"TCZYX\"}|1|00110011",
        "{\"shape\": [9], \"axes\": \"TCZYX\"}|1|00000000"
      })
  void theDescriptionTellsTheChannels(String description, int samples, String channels) {
    ChannelOrder order = ChannelOrder.of(description, samples);
    assertThat(
            IntStream.range(0, 8)
                .mapToObj(page -> String.valueOf(order.channelOf(page)))
                .collect(Collectors.joining()))
        .isEqualTo(channels);
  }
}
