package dev.qwsnm.internal.io.codec;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Admission;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.OpenFile;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.Samples;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.kernel.KernelFiles;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.metadata.TagValue;
import dev.qwsnm.internal.io.png.PngChunk;
import dev.qwsnm.testing.Scenes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The files here end after their header, so a refusal for size can have come from nothing else. */
class LimitsTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @EnumSource(Format.class)
  void aPicturePastTheLimitIsRefused(Format format) throws IOException {
    assertThatThrownBy(() -> Samples.decode(header(format, 25_000, 20_001)))
        .hasMessageContainingAll("25000x20001", "500 megapixels");
    assertThatThrownBy(() -> Samples.decode(header(format, 25_000, 0)))
        .isInstanceOf(FileException.class);
    DocumentReader.extentOf(format, Bytes.of(header(format, 25_000, 20_000)), true)
        .checkLimits(folder);
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void aKernelPicturePastTheLimitIsRefused(Format format) throws IOException {
    Path file = Files.write(folder.resolve("kernel"), header(format, 3, 1024));
    assertThatThrownBy(() -> KernelFiles.read(file)).hasMessageContainingAll("3x1024", "1023");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"WEBP", "GIF", "FITS"})
  void aHeaderNeverPromisesFewerSamplesThanComeOut(Format format) throws IOException {
    for (int bands = 1; bands <= 4; bands++) {
      Image alpha = bands % 2 == 0 ? Scenes.image(7, 5, 1) : null;
      byte[] file =
          Samples.encode(
              format, new Picture(Scenes.image(7, 5, bands < 3 ? 1 : 3), alpha, Depth.EIGHT_BIT));
      Extent extent = DocumentReader.extentOf(format, Bytes.of(file), true);
      assertThat(extent.describe()).isEqualTo("7x5 pixels");
      assertThat(extent.sampleBytes())
          .isBetween(4L * 7 * 5 * Samples.decode(file).pages().get(0).bands(), 16L * 7 * 5);
    }
  }

  @Test
  void longInputFromStdinIsReadAndEndlessInputPastTheLimitIsRefused() throws IOException {
    Image image = Scenes.image(700, 600, 3);
    byte[] file = Samples.encode(Format.PFM, new Picture(image, null, Depth.FLOAT));
    assertThat(
            Arrays.equals(Samples.decode(file).pages().get(0).colour().samples(), image.samples()))
        .isTrue();
    InputStream zeros =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            return length;
          }
        };
    InputStream endless =
        new SequenceInputStream(
            new ByteArrayInputStream(header(Format.PNM, 90_000, 90_000)), zeros);
    assertThatThrownBy(() -> PictureFiles.open(endless, true, Admission.ANY, OpenFile::readAll))
        .hasMessageContaining("500 megapixels");
  }

  private static byte[] header(Format format, int width, int height) {
    ByteBuffer b = ByteBuffer.allocate(2880);
    switch (format) {
      case PNG ->
          b.put(bytes(PngChunk.SIGNATURE))
              .putInt(13)
              .put(bytes("IHDR"))
              .putInt(width)
              .putInt(height)
              .put(bytes("\b\2"));
      case JPEG ->
          b.putInt(0xffd8ffc0)
              .putShort((short) 8)
              .put((byte) 8)
              .putChar((char) height)
              .putChar((char) width)
              .put((byte) 3)
              .putChar('\uffda');
      case TIFF -> {
        Directory page = new Directory(LITTLE_ENDIAN);
        page.put(Tag.WIDTH, TagValue.LONG, width);
        page.put(Tag.HEIGHT, TagValue.LONG, height);
        b.put(page.header()).put(page.serialise(Directory.HEADER_BYTES, 0));
      }
      case WEBP ->
          b.order(LITTLE_ENDIAN)
              .put(bytes("RIFF....WEBPVP8X........"))
              .putInt(24, width - 1)
              .putInt(27, height - 1);
      case BMP ->
          b.order(LITTLE_ENDIAN)
              .put(bytes("BM............"))
              .putInt(40)
              .putInt(width)
              .putInt(-height);
      case PNM -> b.put(bytes("P6 " + width + " " + height + " 255\n"));
      case PAM ->
          b.put(
              bytes(
                  "P7\nWIDTH " + width + "\nHEIGHT " + height + "\nDEPTH 3\nMAXVAL 255\nENDHDR\n"));
      case GIF ->
          b.order(LITTLE_ENDIAN).put(bytes("GIF89a")).putChar((char) width).putChar((char) height);
      case FITS ->
          b.put(
              bytes(
                  Stream.of(
                          "SIMPLE  = T",
                          "BITPIX  = 8",
                          "NAXIS   = 2",
                          "NAXIS1  = " + width,
                          "NAXIS2  = " + height,
                          "END")
                      .map(card -> String.format("%-80s", card))
                      .collect(Collectors.joining())));
      case PFM -> b.put(bytes("PF\n" + width + " " + height + "\n-1\n"));
    }
    return b.array();
  }

  private static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
