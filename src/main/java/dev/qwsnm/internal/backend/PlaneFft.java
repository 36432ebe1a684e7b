package dev.qwsnm.internal.backend;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The Fourier transform of planes of any size on the host, by JTransforms. A spectrum is
 * [pixel][real, imaginary].
 */
public final class PlaneFft {
  /** Neighbouring columns go to one thread, so that two seldom write to one cache line. */
  private static final int COLUMNS = 32;

  private final int width;
  private final int height;
  private final DoubleFFT_1D rows;
  private final DoubleFFT_1D columns;

  private final Workers workers;

  public PlaneFft(int width, int height) {
    this(width, height, Workers.ALONE);
  }

  public PlaneFft(int width, int height, Workers workers) {
    this.workers = workers;
    this.width = width;
    this.height = height;
    rows = new DoubleFFT_1D(width);
    columns = new DoubleFFT_1D(height);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int pixels() {
    return width * height;
  }

  /** Returns the frequency at an index of the spectrum, in cycles a pixel. */
  public double frequency(int k) {
    double across = (double) Math.min(k % width, width - k % width) / width;
    int row = k / width;
    double down = (double) Math.min(row, height - row) / height;
    return Math.sqrt(across * across + down * down);
  }

  public double[] forward(double[] plane) {
    double[] spectrum = new double[2 * plane.length];
    for (int i = 0; i < plane.length; i++) {
      spectrum[2 * i] = plane[i];
    }
    transform(spectrum, true);
    return spectrum;
  }

  /** Returns the transform of a real kernel whose centre lies at 0, 0. */
  public double[] forward(Psf psf) {
    double[] plane = new double[pixels()];
    Shape shape = new Shape(width, height, 1);
    for (int y = 0; y < psf.height(); y++) {
      for (int x = 0; x < psf.width(); x++) {
        plane[psf.wrappedPixel(x, y, shape)] += psf.at(x, y);
      }
    }
    return forward(plane);
  }

  /** Returns the plane of a spectrum, after multiplying each frequency by a real gain. */
  public double[] inverse(double[] spectrum, IntToDoubleFunction gain) {
    double[] work = new double[spectrum.length];
    for (int k = 0; k < pixels(); k++) {
      double factor = gain.applyAsDouble(k) / pixels();
      work[2 * k] = factor * spectrum[2 * k];
      work[2 * k + 1] = factor * spectrum[2 * k + 1];
    }
    transform(work, false);
    double[] plane = new double[pixels()];
    for (int i = 0; i < plane.length; i++) {
      plane[i] = work[2 * i];
    }
    return plane;
  }

  /** Returns the plane whose spectrum is real, and the same at opposite frequencies. */
  public double[] inverse(double[] real) {
    double[] spectrum = forward(real);
    double[] plane = new double[pixels()];
    Arrays.setAll(plane, i -> spectrum[2 * i] / pixels());
    return plane;
  }

  public static double power(double[] spectrum, int k) {
    return spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
  }

  /** Transforms a complex plane in place, without scaling. */
  public void transform(double[] values, boolean forward) {
    workers.forEach(height, (worker, y) -> line(rows, values, 2 * y * width, forward));
    workers.forEach(
        Multiples.parts(width, COLUMNS),
        (worker, part) -> transformColumns(values, part * COLUMNS, forward));
  }

  private void transformColumns(double[] values, int left, boolean forward) {
    double[] column = new double[2 * height];
    for (int x = left; x < Math.min(width, left + COLUMNS); x++) {
      for (int y = 0; y < height; y++) {
        column[2 * y] = values[2 * (y * width + x)];
        column[2 * y + 1] = values[2 * (y * width + x) + 1];
      }
      line(columns, column, 0, forward);
      for (int y = 0; y < height; y++) {
        values[2 * (y * width + x)] = column[2 * y];
        values[2 * (y * width + x) + 1] = column[2 * y + 1];
      }
    }
  }

  private static void line(DoubleFFT_1D fft, double[] values, int from, boolean forward) {
    if (forward) {
      fft.complexForward(values, from);
    } else {
      fft.complexInverse(values, from, false);
    }
  }
}
