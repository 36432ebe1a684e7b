package dev.qwsnm.internal.io.netpbm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;

class PfmCodecTest {
  /** A sample's first bytes may look like the blanks that end the header. */
  @Property(tries = 200)
  void anyFiniteBitsSurvive(@ForAll @Size(min = 1, max = 8) int[] bits) throws IOException {
    float[] samples = new float[bits.length];
    for (int i = 0; i < bits.length; i++) {
      float sample = Float.intBitsToFloat(bits[i]);
      samples[i] = Float.isFinite(sample) ? sample : Float.intBitsToFloat('\n');
    }
    Path file = Files.createTempFile("qwsnm", ".pfm");
    try {
      OutputFiles.write(
          new Picture(Image.wrap(bits.length, 1, 1, samples), null, Depth.FLOAT), file);
      assertThat(PictureFiles.read(file).colour().samples()).isEqualTo(samples);
    } finally {
      Files.delete(file);
    }
  }
}
