package dev.qwsnm.internal.io.kernel;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.output.OutputFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** Writes a kernel in a form that {@link KernelFiles} reads back. */
public final class KernelWriter {
  private KernelWriter() {}

  /** Writes a picture if the name is one's, and otherwise a text matrix with every digit. */
  public static void write(Kernel kernel, Path file, boolean replace) throws IOException {
    double[] weights = kernel.weights();
    if (Format.ofName(file).isPresent()) {
      OutputFiles.write(new Picture(toImage(kernel), null, Depth.FLOAT), file, replace);
      return;
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < weights.length; i++) {
      text.append(weights[i]).append((i + 1) % kernel.width() == 0 ? '\n' : ' ');
    }
    OutputFiles.write(
        file, replace, out -> out.write(text.toString().getBytes(StandardCharsets.US_ASCII)));
  }

  /** Returns the weights as a grey picture whose peak is white. */
  public static Image toImage(Kernel kernel) {
    double[] weights = kernel.weights();
    double peak = Arrays.stream(weights).max().orElseThrow();
    float[] samples = new float[weights.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (weights[i] / peak);
    }
    return Image.wrap(kernel.width(), kernel.height(), 1, samples);
  }
}
