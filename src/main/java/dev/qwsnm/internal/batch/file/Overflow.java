package dev.qwsnm.internal.batch.file;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Keeps the flux of a sharpened star whose peak a file of whole numbers cannot hold. */
final class Overflow {
  private static final int FURTHEST = 16;

  private Overflow() {}

  /** A deep grey picture is taken to hold measurements, whose sums matter. */
  static boolean mattersIn(Picture picture) {
    return picture.colour().channels() == 1 && picture.depth().bytes() > 1;
  }

  /**
   * Moves what a result has above 1 to the nearest samples with room for it. A saturated input has
   * lost its flux already, and stays clipped.
   */
  static void spread(Image input, Image result) {
    float[] samples = result.samples();
    for (int i = 0; i < samples.length; i++) {
      if (samples[i] > 1 && input.samples()[i] < 1) {
        double excess = samples[i] - 1;
        samples[i] = 1;
        for (int reach = 1; reach <= FURTHEST && excess > 0; reach++) {
          int[] ring = ring(result, i, reach).filter(at -> samples[at] < 1).toArray();
          double room = Arrays.stream(ring).mapToDouble(at -> 1 - samples[at]).sum();
          for (int at : ring) {
            samples[at] += (float) (Math.min(1, excess / room) * (1 - samples[at]));
          }
          excess -= room;
        }
      }
    }
  }

  /** Returns the samples of the same channel whose distance rounds to the reach. */
  private static IntStream ring(Image image, int sample, int reach) {
    int n = image.channels();
    int x = sample / n % image.width();
    int y = sample / n / image.width();
    return IntStream.rangeClosed(Math.max(0, y - reach), Math.min(image.height() - 1, y + reach))
        .flatMap(
            v ->
                IntStream.rangeClosed(
                        Math.max(0, x - reach), Math.min(image.width() - 1, x + reach))
                    .filter(u -> Math.round(Math.hypot(u - x, v - y)) == reach)
                    .map(u -> (v * image.width() + u) * n + sample % n));
  }
}
