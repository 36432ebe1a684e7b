package dev.qwsnm.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.codec.Encoding;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripsTest {
  private static byte[] encode(Picture picture, Format format, int threads) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new Encoding(format, null, 90).write(List.of(picture), threads, bytes);
    return bytes.toByteArray();
  }

  /** Noise does not compress, so every strip outgrows the deflater's first buffer. */
  @ParameterizedTest
  @CsvSource({"PNG, 701, 600", "TIFF, 701, 600", "PNG, 50001, 3"})
  void manyStripsComeBackWholeAndTheThreadsChangeNoByte(Format format, int width, int height)
      throws IOException {
    Random random = new Random(1);
    float[] samples = new float[width * height * 3];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = random.nextInt(0x10000) / 65535f;
    }
    Picture picture = new Picture(Image.wrap(width, height, 3, samples), null, Depth.SIXTEEN_BIT);

    byte[] file = encode(picture, format, 1);

    assertThat(encode(picture, format, 3)).isEqualTo(file);
    // Our reader checks the sum of the stream, and the JDK's is a second opinion on the pixels.
    Document ours = Samples.decode(file);
    assertThat(ours.pages().get(0).colour().samples()).isEqualTo(samples);
    assertThat(Image.of(ImageIO.read(new ByteArrayInputStream(file))).samples()).isEqualTo(samples);
  }
}
