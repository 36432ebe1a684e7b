package dev.qwsnm.internal.estimate.outliers;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Pixels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A small light far brighter than white. It leaves a clipped copy of the kernel, around which any
 * inverse filter rings.
 *
 * @param source the pixels where the light is
 * @param spill the pixels that it reaches
 * @param brightest the brightest of those
 * @param certain whether the clipped pixels have the kernel's shape, so that they are no letter or
 *     window
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Lamp(int[] source, int[] spill, int brightest, boolean certain) {
  /** The source is where the match is within this share of its range from the best. */
  private static final double PLATEAU = 0.04;

  /** Weights under this share of the peak carry no light to speak of. */
  private static final double FAINT = 0.003;

  /** A letter fills less of the kernel than this. */
  private static final double LEAST_MATCH = 0.6;

  private static final int MOST_TAPS = 200;

  private record Tap(int x, int y, double weight) {}

  /** Finds the light in a box by matching the kernel to the picture. */
  static Lamp in(Region box, Raster image, double ceiling, Psf psf) {
    Shape shape = image.shape();
    IntToDoubleFunction light = pixel -> Math.min(1, brightest(image, pixel) / ceiling);
    List<Tap> taps = taps(psf);
    List<Tap> few =
        IntStream.range(0, taps.size())
            .filter(i -> i % (1 + taps.size() / MOST_TAPS) == 0)
            .mapToObj(taps::get)
            .toList();
    int[] pixels =
        IntStream.range(0, box.width() * box.height())
            .map(i -> (box.top() + i / box.width()) * shape.width() + box.left() + i % box.width())
            .toArray();
    double[] match =
        Arrays.stream(pixels).mapToDouble(pixel -> mean(few, pixel, shape, light)).toArray();
    DoubleSummaryStatistics range = Arrays.stream(match).summaryStatistics();
    double plateau = range.getMax() - PLATEAU * (range.getMax() - range.getMin());
    int[] source =
        IntStream.range(0, pixels.length)
            .filter(i -> match[i] >= plateau)
            .map(i -> pixels[i])
            .toArray();
    Region extent = Pixels.box(source, shape);
    int[] reached = reachedFrom(source, extent, taps, psf, shape);
    boolean compact = Math.max(extent.width(), extent.height()) <= 6 + psf.longerSide() / 4;
    boolean covered =
        Arrays.stream(pixels)
            .allMatch(
                pixel ->
                    Arrays.binarySearch(reached, pixel) >= 0 || light.applyAsDouble(pixel) < 1);
    boolean filled = range.getMax() - range.getMin() > LEAST_MATCH * (1 - range.getMin());
    int brightest = reached[0];
    for (int pixel : reached) {
      brightest = total(image, pixel) > total(image, brightest) ? pixel : brightest;
    }
    return new Lamp(source, reached, brightest, compact && covered && filled);
  }

  /**
   * Returns the pixels in rising order. It works in a box, so that many lamps do not each cost a
   * picture.
   */
  private static int[] reachedFrom(
      int[] source, Region extent, List<Tap> taps, Psf psf, Shape shape) {
    int left = Math.max(0, extent.left() - psf.width() - 1);
    int top = Math.max(0, extent.top() - psf.height() - 1);
    Shape box =
        new Shape(
            Math.min(shape.width(), extent.right() + psf.width() + 1) - left,
            Math.min(shape.height(), extent.bottom() + psf.height() + 1) - top,
            1);
    BitSet spill = new BitSet();
    for (int pixel : source) {
      int inBox = (pixel / shape.width() - top) * box.width() + pixel % shape.width() - left;
      taps.forEach(tap -> spill.set(moved(inBox, tap, box)));
    }
    return Pixels.grown(spill, box, 1).stream()
        .map(i -> (top + i / box.width()) * shape.width() + left + i % box.width())
        .toArray();
  }

  private static double total(Raster image, int pixel) {
    int n = image.shape().channels();
    double sum = 0;
    for (int i = pixel * n; i < (pixel + 1) * n; i++) {
      sum += image.samples()[i];
    }
    return sum;
  }

  private static float brightest(Raster image, int pixel) {
    int n = image.shape().channels();
    float[] samples = image.samples();
    return Math.max(
        samples[pixel * n], Math.max(samples[pixel * n + n / 2], samples[pixel * n + n - 1]));
  }

  private static double mean(List<Tap> taps, int pixel, Shape shape, IntToDoubleFunction value) {
    double sum = 0;
    double weights = 0;
    for (Tap tap : taps) {
      sum += tap.weight * value.applyAsDouble(moved(pixel, tap, shape));
      weights += tap.weight;
    }
    return sum / weights;
  }

  private static List<Tap> taps(Psf psf) {
    double[] weights = psf.weights();
    double least = FAINT * weights[psf.peak()];
    return IntStream.range(0, weights.length)
        .filter(i -> weights[i] >= least)
        .mapToObj(
            i ->
                new Tap(
                    i % psf.width() - psf.width() / 2,
                    i / psf.width() - psf.height() / 2,
                    weights[i]))
        .toList();
  }

  /** Past an edge, the nearest pixel stands in. */
  private static int moved(int pixel, Tap tap, Shape shape) {
    int x = Math.max(0, Math.min(shape.width() - 1, pixel % shape.width() + tap.x));
    return Math.max(0, Math.min(shape.height() - 1, pixel / shape.width() + tap.y)) * shape.width()
        + x;
  }
}
