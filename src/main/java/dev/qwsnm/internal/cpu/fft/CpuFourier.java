package dev.qwsnm.internal.cpu.fft;

import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.KernelPlanes;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.cpu.Samples;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * Convolution and the X step through the QFFT, for the sizes and kernels that {@link RealFilters}
 * does not take.
 */
public final class CpuFourier implements Fourier {
  private final Qfft qfft;
  private final int width;
  private final float[][] kernel;
  private final float[][] spectrum;
  private final float[] acrossLaplacian;
  private final float[] downLaplacian;
  private float[][] data = {};

  public CpuFourier(Qfft qfft, Psf psf) {
    this.qfft = qfft;
    width = qfft.shape().width();
    kernel = KernelPlanes.of(psf, qfft.shape());
    qfft.transform(kernel);
    spectrum = qfft.newSpectrum();
    acrossLaplacian = secondDifference(width);
    downLaplacian = secondDifference(qfft.shape().height());
  }

  /** Returns the second difference's response at a frequency. */
  static double secondDifference(int frequency, int length) {
    return 2 - 2 * Math.cos(2 * Math.PI * frequency / length);
  }

  private static float[] secondDifference(int length) {
    float[] response = new float[length];
    for (int k = 0; k < length; k++) {
      response[k] = (float) secondDifference(k, length);
    }
    return response;
  }

  @Override
  public void convolve(Buffer out, Buffer image) {
    filter(out, image, kernel.length == 1 ? this::convolveRow : y -> mixing().convolveRow(y));
  }

  @Override
  public void observe(Buffer observed) {
    if (data.length == 0) {
      data = qfft.newSpectrum();
    }
    qfft.forward(Samples.of(observed), data);
  }

  @Override
  public void solve(Buffer out, Buffer prior, Penalty penalty) {
    filter(
        out,
        prior,
        kernel.length == 1
            ? y -> solveRow(y, penalty)
            : y -> mixing().solveRow(y, data, weights(penalty), penalty.chroma()));
  }

  @Override
  public void misfit(Buffer out, Buffer observed, Penalty penalty) {
    filter(
        out,
        observed,
        kernel.length == 1
            ? y -> misfitRow(y, penalty)
            : y -> mixing().misfitRow(y, weights(penalty), penalty.chroma()));
  }

  private IntToDoubleFunction weights(Penalty penalty) {
    return k ->
        penalty.level()
            + penalty.gradient() * (acrossLaplacian[k % width] + downLaplacian[k / width]);
  }

  private void filter(Buffer out, Buffer in, IntConsumer row) {
    qfft.forward(Samples.of(in), spectrum);
    qfft.forEachRow(row);
    qfft.inverse(spectrum, Samples.of(out));
  }

  private ColourMixing mixing() {
    return new ColourMixing(qfft.shape(), kernel, spectrum);
  }

  /** The part of ρ that is the same all along a row of frequencies. */
  private float rowLevel(Penalty penalty, int plane, int y) {
    return planeWeight(penalty, plane, penalty.level() + penalty.gradient() * downLaplacian[y]);
  }

  private static float planeWeight(Penalty penalty, int plane, double onLuma) {
    return (float) (plane == 0 ? onLuma : penalty.chroma() * onLuma);
  }

  private void convolveRow(int y) {
    float[] a = kernel[0];
    for (float[] v : spectrum) {
      for (int i = 2 * y * width; i < 2 * (y + 1) * width; i += 2) {
        float real = a[i] * v[i] - a[i + 1] * v[i + 1];
        v[i + 1] = a[i] * v[i + 1] + a[i + 1] * v[i];
        v[i] = real;
      }
    }
  }

  /** Y − A·X = ρ·Y / (|A|² + ρ). */
  private void misfitRow(int y, Penalty penalty) {
    float[] a = kernel[0];
    for (int plane = 0; plane < spectrum.length; plane++) {
      float[] v = spectrum[plane];
      float level = rowLevel(penalty, plane, y);
      float gradient = planeWeight(penalty, plane, penalty.gradient());
      for (int x = 0, i = 2 * y * width; x < width; x++, i += 2) {
        float rho = level + gradient * acrossLaplacian[x];
        float scale = rho / (a[i] * a[i] + a[i + 1] * a[i + 1] + rho);
        v[i] *= scale;
        v[i + 1] *= scale;
      }
    }
  }

  /** X = (conj(A)·Y + ρ·V) / (|A|² + ρ). */
  private void solveRow(int y, Penalty penalty) {
    float[] a = kernel[0];
    for (int plane = 0; plane < spectrum.length; plane++) {
      float[] v = spectrum[plane];
      float[] d = data[plane];
      float level = rowLevel(penalty, plane, y);
      float gradient = planeWeight(penalty, plane, penalty.gradient());
      for (int x = 0, i = 2 * y * width; x < width; x++, i += 2) {
        float rho = level + gradient * acrossLaplacian[x];
        float scale = 1 / (a[i] * a[i] + a[i + 1] * a[i + 1] + rho);
        v[i] = scale * (a[i] * d[i] + a[i + 1] * d[i + 1] + rho * v[i]);
        v[i + 1] = scale * (a[i] * d[i + 1] - a[i + 1] * d[i] + rho * v[i + 1]);
      }
    }
  }
}
