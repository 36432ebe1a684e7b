package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Stabiliser;
import dev.qwsnm.internal.model.Variation;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * An image as the noise estimate reads it.
 *
 * @param gain puts the samples on the scale where white is 255
 * @param hidden the pixels that are no data
 * @param impulses the samples that their neighbours stand in for
 * @param curve makes the noise even over brightness; null if it is
 * @param ignored says of a pixel, by its column and row, that it is in a drawing or a quiet margin
 */
record BlockSource(
    Raster image,
    Brightness brightness,
    double gain,
    BitSet hidden,
    BitSet impulses,
    @Nullable Curve curve,
    BlockSource.Area ignored) {
  @FunctionalInterface
  interface Area {
    boolean holds(int x, int y);
  }

  static BlockSource of(Scene scene, BitSet impulses) {
    Brightness brightness = scene.brightness();
    return new BlockSource(
        scene.samples(),
        brightness,
        255 / brightness.commonWhite(),
        scene.hidden(),
        impulses,
        null,
        (x, y) -> false);
  }

  Shape shape() {
    return image.shape();
  }

  BlockSource without(Area area) {
    return new BlockSource(image, brightness, gain, hidden, impulses, curve, area);
  }

  BlockSource evenUnder(Variation variation) {
    return new BlockSource(
        image,
        brightness,
        gain,
        hidden,
        impulses,
        Stabiliser.curve(variation, brightness, 1),
        ignored);
  }

  /** Copies a square of samples, and returns false if it touches what is to be left out. */
  boolean read(int left, int top, int side, float[] square) {
    int width = shape().width();
    int line = side * shape().channels();
    if (ignored.holds(left, top)
        || ignored.holds(left + side - 1, top)
        || ignored.holds(left, top + side - 1)
        || ignored.holds(left + side - 1, top + side - 1)) {
      return false;
    }
    for (int y = 0; y < side; y++) {
      int pixel = (top + y) * width + left;
      if (!hidden.isEmpty() && !hidden.get(pixel, pixel + side).isEmpty()) {
        return false;
      }
      int first = pixel * shape().channels();
      System.arraycopy(image.samples(), first, square, y * line, line);
      for (int i = 0; i < line && !impulses.isEmpty(); i++) {
        square[y * line + i] = impulses.get(first + i) ? standIn(first + i) : square[y * line + i];
      }
    }
    return true;
  }

  private float standIn(int sample) {
    int n = shape().channels();
    int line = shape().width() * n;
    float sum = 0;
    int count = 0;
    for (int other : new int[] {sample - n, sample + n, sample - line, sample + line}) {
      if (other >= 0 && other < shape().samples() && !impulses.get(other)) {
        sum += image.samples()[other];
        count++;
      }
    }
    return count == 0 ? image.samples()[sample] : sum / count;
  }
}
