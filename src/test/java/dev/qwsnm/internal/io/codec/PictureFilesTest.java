package dev.qwsnm.internal.io.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Quality;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureFilesTest {
  private final Random random = new Random(1);
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"png,8 16,true", "tif,8 16 32,true", "pam,8 16,true", "pnm,8 16,false", "bmp,8,true"})
  void losslessFormatsKeepEverySample(String extension, String depths, boolean holdsAlpha)
      throws IOException {
    for (String bits : depths.split(" ")) {
      Depth depth = Depth.holding(Integer.parseInt(bits));
      int white = depth == Depth.EIGHT_BIT ? 255 : 65535;
      for (int bands = 1; bands <= 4; bands += holdsAlpha ? 1 : 2) {
        Picture picture =
            new Picture(
                noise(bands < 3 ? 1 : 3, white), bands % 2 == 0 ? noise(1, white) : null, depth);
        Picture read = roundTrip(picture, "a." + extension);
        if (extension.equals("bmp") && bands == 2) {
          assertThat(read.alpha().samples()).isEqualTo(picture.alpha().samples());
          assertThat(read.colour().samples()[4]).isEqualTo(picture.colour().samples()[1]);
        } else {
          assertThat(read)
              .as(bands + " x " + bits)
              .usingRecursiveComparison()
              .withEqualsForType(Arrays::equals, float[].class)
              .isEqualTo(picture);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "P1 2 2 0110 | 1 0 0 1",
        "P2 # grey~2 1 4~1#one~4 | 0.25 1",
        "P3 1 1 1000 0 500 1000 | 0 0.5 1",
        "P4 2 2 @0 | 1 0 1 1",
        "P5 1 1 128^~@ | 0.5"
      })
  void readsEachKindOfPnm(String content, String samples) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a"), content.replace('~', '\n').replace('^', '\r'));
    float[] read = PictureFiles.read(file).colour().samples();
    assertThat(IntStream.range(0, read.length).mapToDouble(i -> read[i]).toArray())
        .isEqualTo(Arrays.stream(samples.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_INT_ARGB,
        BufferedImage.TYPE_3BYTE_BGR,
        BufferedImage.TYPE_BYTE_INDEXED
      })
  void readsAnInterlacedPngAsTheJdkWroteIt(int type) throws IOException {
    BufferedImage image = new BufferedImage(13, 3, type);
    image.setRGB(0, 0, 13, 3, random.ints(39).toArray(), 0, 13);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam parameters = writer.getDefaultWriteParam();
    parameters.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
    try (var out = ImageIO.createImageOutputStream(folder.resolve("a").toFile())) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), parameters);
    }
    float[] read = PictureFiles.read(folder.resolve("a")).colour().samples();
    for (int i = 0; i < 39 * 3; i++) {
      assertThat(read[i])
          .isEqualTo(((image.getRGB(i / 3 % 13, i / 39) >> (16 - i % 3 * 8)) & 0xff) / 255f);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,a.pfm", "3,a.pfm", "1,a.tif", "3,a.tif"})
  void floatsAreNeverClipped(int channels, String name) throws IOException {
    Picture picture = new Picture(noise(channels, 1000), null, Depth.FLOAT);
    picture.colour().samples()[0] = -3.5f;
    picture.colour().samples()[1] = 1e6f;
    assertThat(roundTrip(picture, name)).usingRecursiveComparison().isEqualTo(picture);
  }

  @Test
  void pfmRowsRunUpwardsAndAPositiveScaleMeansBigEndian() throws IOException {
    byte[] header = "Pf\n1 2\n1.0\n".getBytes(ISO_8859_1);
    byte[] bytes =
        ByteBuffer.allocate(header.length + 8).put(header).putFloat(7).putFloat(9).array();
    assertThat(PictureFiles.read(Files.write(folder.resolve("a"), bytes)).colour().samples())
        .containsExactly(9, 7);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void jpegKeepsPixelSizedColourDetail(int channels) throws IOException {
    Picture picture = new Picture(noise(channels, 255), noise(1, 255), Depth.SIXTEEN_BIT);
    // With 4:2:0 colour noise falls to about 13 dB.
    assertThat(Quality.psnr(picture.colour(), roundTrip(picture, "a.JPEG").colour()))
        .isGreaterThan(35);
  }

  @Test
  void integerOutputSaturates() throws IOException {
    Picture picture =
        new Picture(Image.wrap(2, 1, 1, new float[] {-0.2f, 1.2f}), null, Depth.FLOAT);
    Picture read = roundTrip(picture, "a.png");
    assertThat(read.colour().samples()).containsExactly(0, 1);
    assertThat(read.depth()).isEqualTo(Depth.SIXTEEN_BIT);
  }

  @Test
  void expandsAPaletteAndReadsByContent() throws IOException {
    byte[] second = {0, -1};
    byte[] first = {-1, 0};
    IndexColorModel palette = new IndexColorModel(1, 2, first, second, second, first);
    BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_BYTE_BINARY, palette);
    image.getRaster().setSample(1, 0, 0, 1);
    Path file = folder.resolve("not a.jpg");
    ImageIO.write(image, "png", file.toFile());
    Picture picture = PictureFiles.read(file);
    assertThat(picture.colour().samples()).containsExactly(1, 0, 0, 0, 1, 1);
    assertThat(picture.alpha().samples()).containsExactly(1, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.png", "a.jpg", "a.pfm", "a.tif", "a.bmp", "a.ppm", "a.pam"})
  void aTruncatedFileIsAnError(String name) throws IOException {
    Path file = folder.resolve(name);
    OutputFiles.write(new Picture(noise(3, 255), null, Depth.EIGHT_BIT), file);
    byte[] whole = Files.readAllBytes(file);
    for (int length : new int[] {16, 40, whole.length / 2, whole.length - 5}) {
      assertUnreadable(Files.write(file, Arrays.copyOf(whole, length)), "damaged");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', empty",
    "P5 1 1 9 x, maximum",
    "P6 20000 20000 255 x, ends too early",
    "hello, not PNG",
    "PF 0 4 -1 x, header",
    "PF 20000 20000 -1 x, ends too early"
  })
  void saysWhatIsWrongWithTheContent(String content, String cause) throws IOException {
    assertUnreadable(Files.writeString(folder.resolve("a.png"), content), cause);
  }

  @Test
  void keepsANaNInItsPlace() throws IOException {
    Picture picture = new Picture(noise(3, 255), null, Depth.FLOAT);
    picture.colour().samples()[(2 * 37 + 5) * 3 + 1] = Float.NaN;
    OutputFiles.write(picture, folder.resolve("a.pfm"));
    float[] read = PictureFiles.read(folder.resolve("a.pfm")).colour().samples();
    assertThat(IntStream.range(0, read.length).filter(i -> Float.isNaN(read[i])))
        .containsExactly((2 * 37 + 5) * 3 + 1);
  }

  @Test
  void namesEachLoss() throws IOException {
    Picture deep = new Picture(noise(3, 255), noise(1, 255), Depth.SIXTEEN_BIT);
    assertThat(losses(deep, Path.of("a.png"))).isEmpty();
    assertThat(losses(deep, Path.of("a.pfm"))).singleElement().asString().contains("transparency");
    assertThat(losses(deep, Path.of("a.jpg"))).hasSize(2).last().asString().contains("16-bit");
    Picture floats = new Picture(noise(3, 255), null, Depth.FLOAT);
    assertThat(losses(floats, Path.of("a.png"))).singleElement().asString().contains("clipped");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.png", "a.tif"})
  void aChangedByteIsFoundWhereTheFormatHasAChecksum(String name) throws IOException {
    Path file = folder.resolve(name);
    OutputFiles.write(new Picture(noise(3, 255), null, Depth.EIGHT_BIT), file);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    assertUnreadable(Files.write(file, bytes), "damaged");
  }

  @Test
  void aJpegWithAHoleIsAnError() throws IOException {
    Path file = folder.resolve("a.jpg");
    OutputFiles.write(new Picture(noise(3, 255), null, Depth.EIGHT_BIT), file);
    String whole = Files.readString(file, ISO_8859_1);
    String holed = whole.substring(0, whole.length() / 2) + whole.substring(whole.length() * 3 / 4);
    assertUnreadable(Files.writeString(file, holed, ISO_8859_1), "damaged");
  }

  @Test
  void zerosBeforeAJpegsEndArePaddingAndOtherBytesAreDamage() throws IOException {
    Path file = folder.resolve("a.jpg");
    OutputFiles.write(new Picture(noise(3, 255), null, Depth.EIGHT_BIT), file);
    float[] pixels = PictureFiles.read(file).colour().samples();
    String whole = Files.readString(file, ISO_8859_1);
    int end = whole.length() - 2;

    Files.writeString(
        file, whole.substring(0, end) + "\0".repeat(500) + whole.substring(end), ISO_8859_1);
    assertThat(PictureFiles.read(file).colour().samples()).isEqualTo(pixels);

    Files.writeString(
        file, whole.substring(0, end) + "data".repeat(125) + whole.substring(end), ISO_8859_1);
    assertUnreadable(file, "damaged");
  }

  private static List<String> losses(Picture picture, Path file) throws IOException {
    return new Encoding(PictureFiles.outputFormat(file), null, Encoding.DEFAULT_QUALITY)
        .losses(List.of(picture));
  }

  private static void assertUnreadable(Path file, String cause) {
    assertThatExceptionOfType(FileException.class)
        .isThrownBy(() -> PictureFiles.read(file))
        .withMessageContainingAll(file.toString(), cause);
  }

  private Picture roundTrip(Picture picture, String name) throws IOException {
    OutputFiles.write(picture, folder.resolve(name));
    return PictureFiles.read(folder.resolve(name));
  }

  private Image noise(int channels, int white) {
    float[] samples = new float[37 * 29 * channels];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = random.nextInt(white + 1) / (float) white;
    }
    return Image.wrap(37, 29, channels, samples);
  }
}
