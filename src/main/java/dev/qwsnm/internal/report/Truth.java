package dev.qwsnm.internal.report;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.quality.Quality;

/** The clean picture. What is held against it is clipped to 0–1, unless it has float samples. */
public final class Truth {
  private final Image clean;
  private final boolean clips;

  /**
   * Takes the truth of a degraded picture.
   *
   * @throws IllegalArgumentException if the two differ in size, or in their channels
   */
  public Truth(Picture truth, Picture degraded) {
    clean = truth.colour();
    clips = truth.depth().isOrdinary();
    Quality.requireComparable(clean, degraded.colour());
  }

  double squaredError(int left, int top, Image part) {
    float[] samples = part.samples();
    int line = part.width() * clean.channels();
    double sum = 0;
    for (int y = 0; y < part.height(); y++) {
      int row = ((top + y) * clean.width() + left) * clean.channels();
      for (int i = 0; i < line; i++) {
        double sample = samples[y * line + i];
        double error =
            (clips ? Math.max(0, Math.min(1, sample)) : sample) - clean.samples()[row + i];
        sum += error * error;
      }
    }
    return sum;
  }

  double psnr(double squaredError) {
    return 10 * Math.log10(clean.samples().length / squaredError);
  }

  double psnr(Image image) {
    return psnr(squaredError(0, 0, image));
  }
}
