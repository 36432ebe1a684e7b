package dev.qwsnm.internal.cli.option;

import dev.qwsnm.Image;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.io.Picture;
import java.io.IOException;
import java.nio.file.Path;

/** Reads the value of --mask. */
public final class MaskFile {
  private MaskFile() {}

  /** A mask may be painted on a transparent layer, whose hidden colour is often white. */
  public static Image read(Path file, Streams streams) throws IOException {
    Picture mask = streams.read(file, false).pages().get(0);
    Image alpha = mask.alpha();
    float[] samples = mask.colour().samples();
    for (int i = 0; alpha != null && i < samples.length; i++) {
      samples[i] *= alpha.samples()[i / mask.colour().channels()];
    }
    return mask.colour();
  }
}
