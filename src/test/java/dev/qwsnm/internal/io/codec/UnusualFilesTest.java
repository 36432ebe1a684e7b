package dev.qwsnm.internal.io.codec;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.internal.io.Document;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.Samples;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.DirectoryReader;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.metadata.TagValue;
import dev.qwsnm.testing.Scenes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of file that are read but never written. */
class UnusualFilesTest {
  private final Directory page = new Directory(BIG_ENDIAN);

  @Test
  void inksBecomeRgbAloud() throws IOException {
    Document read = Samples.decode(tiff(5, 4, 8, 0, 0, 0, 0, 255, 0, 0, 0));
    float[] samples = read.pages().get(0).colour().samples();
    assertThat(Scenes.worstError(Arrays.copyOf(samples, 4), new float[] {1, 1, 1, 0}))
        .isLessThan(0.1);
    assertThat(samples[5]).as("the blue in cyan").isGreaterThan(0.8f);
    assertThat(read.losses()).singleElement().asString().contains("CMYK");
  }

  @Test
  void signedSamplesKeepTheirSign() throws IOException {
    page.put(Tag.SAMPLE_FORMAT, TagValue.SHORT, 2);
    Picture read = Samples.decode(tiff(1, 1, 16, 0x7f, 0xff, 0x80, 0x01)).pages().get(0);
    assertThat(read.colour().samples()).containsExactly(1, -1);
    assertThat(read.depth()).isEqualTo(Depth.SIGNED_16);
  }

  @Test
  void premultipliedColourIsDividedByAlphaAndTurned() throws IOException {
    page.put(Tag.EXTRA_SAMPLES, TagValue.SHORT, 1);
    page.put(Tag.ORIENTATION, TagValue.SHORT, 8);
    Picture read = Samples.decode(tiff(2, 4, 8, 51, 0, 0, 51, 0, 0, 0, 0)).pages().get(0);
    assertThat(read.width()).isOne();
    assertThat(read.colour().samples()).containsExactly(0, 0, 0, 1, 0, 0);
    assertThat(read.alpha().samples()).containsExactly(0, 0.2f);
  }

  @Test
  void thePreviewOfARawFileDoesNotPassForThePhotograph() {
    page.put(Tag.SUBFILE_TYPE, TagValue.LONG, 1);
    page.put(Tag.SUB_IMAGES, TagValue.LONG, 8);
    assertThatThrownBy(() -> Samples.decode(tiff(1, 1, 8, 0, 0))).hasMessageContaining("raw file");
  }

  @Test
  void canonsRawFileIsKnownByItsMark() throws IOException {
    byte[] plain = tiff(1, 1, 8, 0, 0);
    byte[] marked = new Directory(page.order()).header();
    ByteBuffer file =
        ByteBuffer.allocate(1000)
            .order(page.order())
            .put(marked)
            .put("CR\2\0\0\0\0\0".getBytes(ISO_8859_1));
    file.putInt(4, 16).put(page.serialise(16, 0));
    assertThat(Samples.decode(plain).pages()).hasSize(1);
    assertThatThrownBy(() -> Samples.decode(file.array())).hasMessageContaining("raw file");
  }

  /** A microscope's scale is these figures with a unit that the description names. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aTiffKeepsItsResolutionInItsOwnUnit(int unit) throws IOException {
    page.put(Tag.X_RESOLUTION, TagValue.RATIONAL, 19, 2);
    page.put(Tag.Y_RESOLUTION, TagValue.RATIONAL, 19, 2);
    page.put(Tag.RESOLUTION_UNIT, TagValue.SHORT, unit);

    byte[] copy = Samples.encode(Format.TIFF, Samples.decode(tiff(1, 1, 8, 0, 0)).pages().get(0));

    Directory written = new DirectoryReader(Bytes.of(copy)).first();
    long[] across = written.numbers(Tag.X_RESOLUTION);
    assertThat((double) across[0] / across[1]).isCloseTo(9.5, within(1e-6));
    assertThat(written.numbers(Tag.Y_RESOLUTION)).isEqualTo(across);
    assertThat(written.numbers(Tag.RESOLUTION_UNIT)).containsExactly(unit);
  }

  /** A canvas of 6x4, and on it a red frame of 2x1 at (2, 2), then a second frame. */
  @Test
  void theFirstFrameOfAnAnimationLiesOnItsCanvas() throws IOException {
    Document read =
        Samples.decode(
            Base64.getDecoder()
                .decode(
                    "UklGRoQAAABXRUJQVlA4WAoAAAACAAAABQAAAwAAQU5JTQYAAAAAAAAAAABBTk1GKAAAAAEAAAEA"
                        + "AAEAAAAAAAAAAANWUDhMDwAAAC8BAAAABxD9j/4HIqL/AQBBTk1GKAAAAAAAAAAAAAAAAAAAAAAA"
                        + "AABWUDhMDwAAAC8AAAAABxDR//4HIqL/AQA="));
    float[] alpha = new float[6 * 4];
    Arrays.fill(alpha, 14, 16, 1);
    assertThat(read.pages().get(0).alpha().samples()).isEqualTo(alpha);
    assertThat(Arrays.copyOfRange(read.pages().get(0).colour().samples(), 3 * 14, 3 * 15))
        .containsExactly(1, 0, 0);
    assertThat(read.losses()).singleElement().asString().contains("2 frames");
  }

  /** Returns an uncompressed file of 2x1 pixels. */
  private byte[] tiff(int photometric, int bands, int bits, int... data) {
    page.put(Tag.WIDTH, TagValue.LONG, 2);
    page.put(Tag.HEIGHT, TagValue.LONG, 1);
    page.put(Tag.PHOTOMETRIC, TagValue.SHORT, photometric);
    page.put(Tag.SAMPLES_PER_PIXEL, TagValue.SHORT, bands);
    page.put(
        Tag.BITS_PER_SAMPLE,
        TagValue.SHORT,
        IntStream.range(0, bands).mapToLong(i -> bits).toArray());
    page.put(Tag.STRIP_LENGTHS, TagValue.LONG, data.length);
    page.put(Tag.STRIP_OFFSETS, TagValue.LONG, 0);
    page.put(Tag.STRIP_OFFSETS, TagValue.LONG, Exif.bytesOf(page).length);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(Exif.bytesOf(page));
    Arrays.stream(data).forEach(out::write);
    return out.toByteArray();
  }
}
