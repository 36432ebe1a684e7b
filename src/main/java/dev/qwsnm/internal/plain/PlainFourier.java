package dev.qwsnm.internal.plain;

import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.KernelPlanes;
import dev.qwsnm.internal.backend.Opponent;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.PlaneFft;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Convolution and the X step, in double precision. The quaternion transform about the grey axis is
 * two complex ones: of luma, and of the two chroma coordinates.
 */
final class PlainFourier implements Fourier {
  private final Shape shape;
  private final Workers workers;
  private final Progress progress;
  private final PlaneFft fft;
  private final double[][] kernel;
  private final double[] acrossLaplacian;
  private final double[][] spectrum;
  private double[][] data = {};

  PlainFourier(Shape shape, Psf psf, Workers workers, Progress progress) {
    this.shape = shape;
    this.workers = workers;
    this.progress = progress;
    fft = new PlaneFft(shape.width(), shape.height(), workers);
    kernel =
        Stream.of(KernelPlanes.of(psf, shape))
            .map(taps -> IntStream.range(0, taps.length).mapToDouble(i -> taps[i]).toArray())
            .toArray(double[][]::new);
    transform(kernel, true);
    spectrum = new double[shape.channels() == 1 ? 1 : 2][2 * shape.pixels()];
    acrossLaplacian = new double[shape.width()];
    Arrays.setAll(acrossLaplacian, k -> secondDifference(k, shape.width()));
  }

  /** Returns the second difference's response at a frequency. */
  private static double secondDifference(int frequency, int length) {
    return 2 - 2 * Math.cos(2 * Math.PI * frequency / length);
  }

  @Override
  public void convolve(Buffer out, Buffer image) {
    filter(out, image, kernel.length == 1 ? this::convolveRow : y -> mixing().convolveRow(y));
  }

  @Override
  public void observe(Buffer observed) {
    data = data.length == 0 ? new double[spectrum.length][spectrum[0].length] : data;
    forward(Samples.of(observed), data);
  }

  @Override
  public void solve(Buffer out, Buffer prior, Penalty penalty) {
    filter(
        out,
        prior,
        kernel.length == 1
            ? y -> solveRow(y, penalty, data, 1)
            : y -> mixing().solveRow(y, data, weights(penalty, y), penalty.chroma()));
  }

  /** For a real kernel, Y − A·X = ρ·Y / (|A|² + ρ): the solution for the prior Y and no data. */
  @Override
  public void misfit(Buffer out, Buffer observed, Penalty penalty) {
    filter(
        out,
        observed,
        kernel.length == 1
            ? y -> solveRow(y, penalty, spectrum, 0)
            : y -> mixing().misfitRow(y, weights(penalty, y), penalty.chroma()));
  }

  /** Returns luma's ρ at the frequencies of a row. */
  private IntToDoubleFunction weights(Penalty penalty, int y) {
    double down = secondDifference(y, shape.height());
    return k -> penalty.level() + penalty.gradient() * (acrossLaplacian[k % shape.width()] + down);
  }

  private ColourMixing mixing() {
    return new ColourMixing(shape, kernel, spectrum);
  }

  private void filter(Buffer out, Buffer in, IntConsumer row) {
    forward(Samples.of(in), spectrum);
    workers.forEach(shape.height(), (worker, y) -> row.accept(y));
    transform(spectrum, false);
    float[] image = Samples.of(out);
    float scale = 1f / shape.pixels();
    for (int i = 0; i < shape.pixels(); i++) {
      float luma = scale * (float) spectrum[0][2 * i];
      if (spectrum.length == 1) {
        image[i] = luma;
      } else {
        Opponent.toRgb(
            luma,
            scale * (float) spectrum[1][2 * i],
            scale * (float) spectrum[1][2 * i + 1],
            image,
            3 * i);
      }
    }
  }

  private void forward(float[] image, double[][] planes) {
    for (int pixel = 0, i = 0; pixel < shape.pixels(); pixel++, i += shape.channels()) {
      planes[0][2 * pixel + 1] = 0;
      if (planes.length == 1) {
        planes[0][2 * pixel] = image[i];
      } else {
        planes[0][2 * pixel] = Opponent.luma(image[i], image[i + 1], image[i + 2]);
        planes[1][2 * pixel] = Opponent.redGreen(image[i], image[i + 1]);
        planes[1][2 * pixel + 1] = Opponent.yellowBlue(image[i], image[i + 1], image[i + 2]);
      }
    }
    transform(planes, true);
  }

  private void transform(double[][] planes, boolean forward) {
    for (double[] plane : planes) {
      progress.reached(0);
      fft.transform(plane, forward);
    }
  }

  private void convolveRow(int y) {
    double[] a = kernel[0];
    for (double[] v : spectrum) {
      for (int i = 2 * y * shape.width(); i < 2 * (y + 1) * shape.width(); i += 2) {
        double real = a[i] * v[i] - a[i + 1] * v[i + 1];
        v[i + 1] = a[i] * v[i + 1] + a[i + 1] * v[i];
        v[i] = real;
      }
    }
  }

  /** X = (share·conj(A)·Y + ρ·V) / (|A|² + ρ). */
  private void solveRow(int y, Penalty penalty, double[][] observed, double share) {
    double[] a = kernel[0];
    IntToDoubleFunction weights = weights(penalty, y);
    for (int plane = 0; plane < spectrum.length; plane++) {
      double[] v = spectrum[plane];
      double[] d = observed[plane];
      for (int x = 0, i = 2 * y * shape.width(); x < shape.width(); x++, i += 2) {
        double rho = weights.applyAsDouble(x) * (plane == 0 ? 1 : penalty.chroma());
        double scale = 1 / (a[i] * a[i] + a[i + 1] * a[i + 1] + rho);
        v[i] = scale * (share * (a[i] * d[i] + a[i + 1] * d[i + 1]) + rho * v[i]);
        v[i + 1] = scale * (share * (a[i] * d[i + 1] - a[i + 1] * d[i]) + rho * v[i + 1]);
      }
    }
  }
}
