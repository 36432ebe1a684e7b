package dev.qwsnm.internal.estimate.outliers;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds letterbox bars and frames: lines of one colour at an edge, which end in a sharp step. */
public final class Bars {
  /** A mat may have a line inside it, and that another. */
  private static final int MOST_NESTED = 3;

  private static final int LEAST_SIDE = 16;
  private static final int MOST_PROBES = 512;

  /** A sharp step has most of its height after one line, where a blurred one goes on rising. */
  private static final double SHARP = 0.7;

  private static final int STEP_REACH = 5;

  private final Raster image;
  private final double tolerance;

  private Bars(Raster image, double tolerance) {
    this.image = image;
    this.tolerance = tolerance;
  }

  /** Returns the picture inside the bars. */
  public static Region inside(Raster image, double sigma, double white) {
    Bars bars = new Bars(image, 1.2 * sigma + 1.5 / 255 * white);
    Region frame = image.all();
    for (int round = 0; round < MOST_NESTED; round++) {
      int before = frame.width() + frame.height();
      frame = bars.withoutColumns(bars.withoutRows(frame));
      if (frame.width() + frame.height() == before) {
        break;
      }
    }
    return frame;
  }

  private Region withoutRows(Region r) {
    int stride = image.shape().width();
    int top = depth(r.top() * stride + r.left(), 1, r.width(), stride, r.height());
    int bottom =
        depth((r.bottom() - 1) * stride + r.left(), 1, r.width(), -stride, r.height() - top);
    return new Region(r.left(), r.top() + top, r.width(), r.height() - top - bottom);
  }

  private Region withoutColumns(Region r) {
    int stride = image.shape().width();
    int left = depth(r.top() * stride + r.left(), stride, r.height(), 1, r.width());
    int right = depth(r.top() * stride + r.right() - 1, stride, r.height(), -1, r.width() - left);
    return new Region(r.left() + left, r.top(), r.width() - left - right, r.height());
  }

  /** Returns how many lines the bar at one edge has. The steps are in pixels. */
  private int depth(int corner, int along, int length, int inwards, int lines) {
    if (length < LEAST_SIDE) {
      return 0;
    }
    int[] probes =
        IntStream.range(0, Math.min(length, MOST_PROBES))
            .map(i -> corner + (int) ((long) i * length / Math.min(length, MOST_PROBES)) * along)
            .toArray();
    double[] colour = meanColour(probes);
    IntToDoubleFunction distance = line -> distance(probes, line * inwards, colour);
    int flat = 0;
    while (flat < lines - LEAST_SIDE && distance.applyAsDouble(flat) <= tolerance) {
      flat++;
    }
    if (flat == 0 || flat >= lines - LEAST_SIDE) {
      return 0;
    }
    // JPEG's ringing may spoil the bar's last lines, up to a block from the step.
    for (int line = flat; line < flat + 8; line++) {
      double height = distance.applyAsDouble(line + STEP_REACH);
      double before = distance.applyAsDouble(line - 1);
      double after = distance.applyAsDouble(line + 1);
      double here = distance.applyAsDouble(line);
      if (after > 4 * tolerance
          && before < 0.12 * after
          && after > SHARP * height
          && here > 0.12 * after
          && isBroad(probes, (line + 1) * inwards, colour)) {
        return here > 0.85 * after ? line : line + 1;
      }
    }
    return 0;
  }

  /**
   * A row of stars or letters is far from the bar's colour on average too, but only at a few
   * places.
   */
  private boolean isBroad(int[] probes, int shift, double[] colour) {
    return Arrays.stream(probes)
            .filter(pixel -> distance(new int[] {pixel}, shift, colour) > 3 * tolerance)
            .count()
        > 0.4 * probes.length;
  }

  private double[] meanColour(int[] pixels) {
    int n = image.shape().channels();
    double[] colour = new double[n];
    Arrays.setAll(
        colour,
        c ->
            Arrays.stream(pixels).mapToDouble(p -> image.samples()[p * n + c]).sum()
                / pixels.length);
    return colour;
  }

  private double distance(int[] pixels, int shift, double[] colour) {
    double sum = 0;
    for (int pixel : pixels) {
      for (int c = 0; c < colour.length; c++) {
        sum += Math.abs(image.samples()[(pixel + shift) * colour.length + c] - colour[c]);
      }
    }
    return sum / pixels.length / colour.length;
  }
}
