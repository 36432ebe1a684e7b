package dev.qwsnm.internal.estimate.focus;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Host;
import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.View;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.ToneCurve;
import java.util.Arrays;

/**
 * How far a picture has more at the frequencies that a kernel removes than noise and a blurred
 * scene would leave. It is summed over square cells.
 */
final class Excess {
  static final int CELL = 8;
  private static final int TILE = 96 * CELL;

  /**
   * A cell may have so many times the power that noise, or a blurred scene of its contrast, leaves.
   */
  private static final double OVER_NOISE = 4;

  private static final double OVER_BLURRED = 4;

  /** Beyond those, it may have this share of a sharp scene's. */
  private static final double OF_SHARP = 0.05;

  /**
   * The error of a sample that is no data, and of a clipped one, as shares of the picture's range.
   */
  private static final double UNSEEN = 0.1;

  private static final double CLIPPED = 3;

  private final Observation picture;
  private final Bands bands;
  private final ToneCurve light;

  /** Leads from a stored value to the variance of its light. */
  private final Curve variance;

  private final Shape cells;
  private final double[] found;
  private final double[] allowed;
  private final double[] contrast;
  private final double[] noise;

  /** Takes the deviation of the noise and the compression, in the stored values. */
  Excess(Observation picture, Bands bands, ToneCurve light, double sigma, Host host) {
    this.picture = picture;
    this.bands = bands;
    this.light = light;
    variance =
        new Curve(
            0,
            1,
            value -> Math.pow(sigma / picture.scene().brightness().unit() * light.slope(value), 2));
    Region frame = picture.frame();
    cells =
        new Shape(Multiples.parts(frame.width(), CELL), Multiples.parts(frame.height(), CELL), 1);
    found = new double[cells.pixels()];
    allowed = new double[cells.pixels()];
    contrast = new double[cells.pixels()];
    noise = new double[cells.pixels()];
    int across = Multiples.parts(frame.width(), TILE);
    host.workers()
        .forEach(
            across * Multiples.parts(frame.height(), TILE),
            (worker, i) -> {
              try (ComputeBackend backend = host.open()) {
                add(
                    new Region(i % across * TILE, i / across * TILE, TILE, TILE)
                        .moved(frame.left(), frame.top())
                        .within(frame),
                    backend);
              }
            });
  }

  private void add(Region core, ComputeBackend backend) {
    Psf removed = bands.removed();
    Region read = core.grown(removed.width() / 2).within(picture.frame());
    Margin margin = Margin.around(new Shape(read.width(), read.height(), 1), removed, 1);
    float[] variances = new float[margin.whole().pixels()];
    Raster luma = luma(read, margin, variances);
    try (Workspace work = backend.open(margin.whole(), Progress.IGNORED)) {
      Buffer values = work.load(View.of(luma), margin.seen());
      Buffer high = power(work, values, removed);
      Buffer low = power(work, values, bands.passed());
      Buffer limit = work.adopt(variances);
      work.combine(limit, OVER_NOISE, limit, perContrast(), low);
      // The filter spreads each error as far as it reaches.
      work.fourier(
              new Psf(
                  removed.width(),
                  removed.height(),
                  Arrays.stream(removed.weights()).map(w -> w * w).toArray()))
          .convolve(limit, limit);
      Region place = core.relativeTo(read).moved(margin.seen().left(), margin.seen().top());
      Region target = core.relativeTo(picture.frame());
      sum(new Raster(work.shape(), work.release(high)), place, target, found);
      sum(new Raster(work.shape(), work.release(limit)), place, target, allowed);
      sum(new Raster(work.shape(), work.release(low)), place, target, contrast);
    }
    sumNoise(core);
  }

  private double perContrast() {
    return OVER_BLURRED * bands.blurredRatio() + OF_SHARP * bands.sharpRatio();
  }

  private static Buffer power(Workspace work, Buffer image, Psf filter) {
    Buffer out = work.allocate();
    work.fourier(filter).convolve(out, image);
    work.multiply(out, out, out);
    return out;
  }

  /** Powers vary slowly, so every other pixel is enough. */
  private void sum(Raster plane, Region place, Region target, double[] sums) {
    for (int y = 0; y < place.height(); y += 2) {
      int from = (place.top() + y) * plane.shape().width() + place.left();
      int to = (target.top() + y) / CELL * cells.width() + target.left() / CELL;
      for (int x = 0; x < place.width(); x += 2) {
        sums[to + x / CELL] += plane.samples()[from + x];
      }
    }
  }

  private void sumNoise(Region core) {
    int n = picture.shape().channels();
    Region target = core.relativeTo(picture.frame());
    for (int y = 0; y < core.height(); y += 2) {
      int from = ((core.top() + y) * picture.shape().width() + core.left()) * n + n / 2;
      int to = (target.top() + y) / CELL * cells.width() + target.left() / CELL;
      for (int x = 0; x < core.width(); x += 2) {
        noise[to + x / CELL] += variance.at(picture.samples().samples()[from + x * n]);
      }
    }
  }

  /**
   * Returns the light in the picture's unit, and sets the variances of its errors in a plane with
   * the margin.
   */
  private Raster luma(Region region, Margin margin, float[] variances) {
    int n = picture.shape().channels();
    float[] samples = picture.samples().samples();
    Brightness brightness = picture.scene().brightness();
    double unit = brightness.unit();
    float scale = (float) (1 / Math.sqrt(n) / unit);
    float ceiling = (float) picture.trust().ceiling();
    float unseen = (float) (n * Math.pow(UNSEEN * brightness.swing() / unit, 2));
    float clipped = (float) Math.pow(CLIPPED * brightness.swing() / unit, 2);

    Raster luma = new Raster(new Shape(region.width(), region.height(), 1));
    Arrays.fill(variances, unseen);
    for (int y = 0; y < region.height(); y++) {
      int first = ((region.top() + y) * picture.shape().width() + region.left()) * n;
      int row = (margin.seen().top() + y) * margin.whole().width() + margin.seen().left();
      for (int x = 0, i = first; x < region.width(); x++) {
        float sum = 0;
        float error = 0;
        for (int c = 0; c < n; c++, i++) {
          sum += light.light(samples[i]);
          error += samples[i] >= ceiling ? clipped : variance.at(samples[i]) / n;
        }
        variances[row + x] = error;
        luma.samples()[y * region.width() + x] = scale * sum;
      }
      picture.trust().unseen().get(first, first + region.width() * n).stream()
          .forEach(i -> variances[row + i / n] += unseen / n);
    }
    return luma;
  }

  Shape cells() {
    return cells;
  }

  /** Returns the power around a cell, over what is allowed there. */
  double around(int cell) {
    return around(found, cell) / around(allowed, cell);
  }

  /** The same, with no allowance for what is clipped or unseen nearby. */
  double plainlyAround(int cell) {
    return around(found, cell)
        / (OVER_NOISE * around(noise, cell) + perContrast() * around(contrast, cell));
  }

  /** Returns whether there is enough contrast for a sharp scene to show. */
  boolean tellsAround(int cell) {
    return bands.sharpRatio() * around(contrast, cell) > 2 * around(allowed, cell);
  }

  private double around(double[] sums, int cell) {
    double sum = 0;
    for (int near = 0; near < 9; near++) {
      int x = cell % cells.width() + near % 3 - 1;
      int y = cell / cells.width() + near / 3 - 1;
      sum +=
          x >= 0 && y >= 0 && x < cells.width() && y < cells.height()
              ? sums[y * cells.width() + x]
              : 0;
    }
    return sum;
  }
}
