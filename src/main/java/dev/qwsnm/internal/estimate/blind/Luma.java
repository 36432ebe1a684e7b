package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Tile;
import dev.qwsnm.internal.model.ToneCurve;
import java.util.Arrays;

/**
 * A part of a picture at one scale.
 *
 * @param seen 1 where a pixel is data, and less where it is clipped or hidden
 */
record Luma(Grid values, Grid seen) {
  /** Takes the mean of the channels in some light. */
  static Luma of(Tile tile, ToneCurve light) {
    Shape shape = tile.shape();
    float[] samples = tile.samples().cut().samples();
    int n = shape.channels();
    Luma luma =
        new Luma(new Grid(shape.width(), shape.height()), new Grid(shape.width(), shape.height()));
    Arrays.fill(luma.seen.values(), 1);
    for (int i = 0; i < samples.length; i++) {
      luma.values.values()[i / n] += light.light(samples[i]) / n;
      if (samples[i] >= tile.trust().ceiling() || tile.trust().unseen().get(i)) {
        luma.seen.values()[i / n] = 0;
      }
    }
    // If most pixels are clipped, the picture is probably text on white paper, so they count as
    // data.
    if (luma.unseenShare() > 0.6) {
      Arrays.fill(luma.seen.values(), 1);
    }
    return luma;
  }

  Luma scaled(double factor) {
    int width = (int) (factor * values.width());
    int height = (int) (factor * values.height());
    return factor == 1
        ? this
        : new Luma(
            values.scaled(factor, width, height, false), seen.scaled(factor, width, height, false));
  }

  Luma sharpened(double amount) {
    return new Luma(values.sharpened(amount), seen);
  }

  double deviation() {
    double count = (double) values.width() * values.height();
    return Math.sqrt(Math.max(0, values.squares() / count - Math.pow(values.sum() / count, 2)));
  }

  /**
   * Writes the differences across into the upper half of a wider image, and those down into its
   * lower half. The weights become 1 where they are data.
   */
  void differences(float[] gradients, float[] weights, int line, double gain) {
    int half = gradients.length / 2;
    for (int y = 0; y + 1 < values.height(); y++) {
      for (int x = 0, i = y * line; x + 1 < values.width(); x++, i++) {
        if (seen.at(x, y) + seen.at(x + 1, y) + seen.at(x, y + 1) > 2.5) {
          weights[i] = 1;
          weights[half + i] = 1;
          gradients[i] = (float) (gain * (values.at(x + 1, y) - values.at(x, y)));
          gradients[half + i] = (float) (gain * (values.at(x, y + 1) - values.at(x, y)));
        }
      }
    }
  }

  double unseenShare() {
    return 1 - seen.sum() / seen.width() / seen.height();
  }
}
