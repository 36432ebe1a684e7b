package dev.qwsnm.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.testing.Scenes;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The QFFT's convolution against Hamilton products, and the X step against its objective. */
public interface FourierContract {
  ComputeBackend backend();

  static Stream<Object[]> cases() {
    return Stream.of(
        new Object[] {new Shape(16, 8, 3), psf(3, 3, 1)},
        new Object[] {new Shape(13, 7, 3), psf(4, 5, 1)},
        new Object[] {new Shape(12, 9, 1), psf(5, 2, 1)},
        new Object[] {new Shape(25, 40, 1), psf(2, 3, 1)},
        new Object[] {new Shape(240, 2, 3), psf(3, 1, 1)},
        new Object[] {new Shape(9, 8, 1), psf(9, 8, 1)},
        new Object[] {new Shape(3, 2, 3), psf(7, 5, 1)},
        new Object[] {new Shape(1, 1, 3), psf(3, 3, 4)},
        new Object[] {new Shape(1, 11, 3), psf(1, 4, 4)},
        new Object[] {new Shape(10, 6, 3), psf(4, 3, 4)},
        new Object[] {new Shape(11, 7, 3), psf(3, 5, 4)});
  }

  private static Psf psf(int width, int height, int parts) {
    Random random = new Random(9);
    double[][] weights = new double[parts][];
    Arrays.setAll(weights, part -> random.doubles(width * height, -0.1, 0.2).toArray());
    return new Psf(width, height, weights);
  }

  @ParameterizedTest
  @MethodSource("cases")
  default void convolvesAsHamiltonProductsDo(Shape shape, Psf psf) {
    float[] image = Scenes.withNoise(Scenes.pattern(shape), 0.1, 10);
    try (Workspace work = backend().open(shape, Progress.IGNORED)) {
      Buffer buffer = work.upload(image);
      work.fourier(psf).convolve(buffer, buffer);
      assertThat(Scenes.worstError(work.download(buffer), convolve(shape, psf, image)))
          .isLessThan(1e-5);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  default void solvesToAPointWhereTheObjectiveIsLevel(Shape shape, Psf psf) {
    float[] data = Scenes.withNoise(Scenes.pattern(shape), 0.1, 11);
    float[] prior = Scenes.withNoise(Scenes.pattern(shape), 0.1, 12);
    Penalty penalty = new Penalty(0.05, 0.02, 2.5);
    float[] x;
    try (Workspace work = backend().open(shape, Progress.IGNORED)) {
      Fourier fourier = work.fourier(psf);
      fourier.observe(work.upload(data));
      Buffer buffer = work.upload(prior);
      fourier.solve(buffer, buffer, penalty);
      x = work.download(buffer);
    }
    for (int i = 0; i < x.length; i += 2) {
      float[] up = x.clone();
      float[] down = x.clone();
      up[i] += 0.5f;
      down[i] -= 0.5f;
      assertThat(objective(shape, psf, up, data, prior, penalty))
          .isCloseTo(objective(shape, psf, down, data, prior, penalty), within(5e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  default void theMisfitIsWhatTheSolutionLeavesOfTheData(Shape shape, Psf psf) {
    Penalty penalty = new Penalty(0.05, 0.02, 2.5);
    try (Workspace work = backend().open(shape, Progress.IGNORED)) {
      Fourier fourier = work.fourier(psf);
      Buffer data = work.upload(Scenes.withNoise(Scenes.pattern(shape), 0.1, 13));
      Buffer left = work.allocate();
      fourier.observe(data);
      fourier.solve(left, left, penalty);
      fourier.convolve(left, left);
      work.combine(left, 1, data, -1, left);
      fourier.misfit(data, data, penalty);
      assertThat(Scenes.worstError(work.download(data), work.download(left))).isLessThan(1e-5);
    }
  }

  /** Conjugate gradients need a symmetric misfit. */
  @ParameterizedTest
  @MethodSource("cases")
  default void eachOperatorHasTheAdjointThatTheSolverAssumes(Shape shape, Psf psf) {
    try (Workspace work = backend().open(shape, Progress.IGNORED);
        Fourier blur = work.fourier(psf);
        Fourier adjoint = work.fourier(adjointOf(psf))) {
      Buffer x = work.upload(Scenes.withNoise(new float[shape.samples()], 0.3, 14));
      Buffer y = work.upload(Scenes.withNoise(new float[shape.samples()], 0.3, 15));
      Buffer ofX = work.allocate();
      Buffer ofY = work.allocate();
      blur.convolve(ofX, x);
      adjoint.convolve(ofY, y);
      assertThat(work.dot(ofX, y)).isCloseTo(work.dot(x, ofY), within(1e-5));
      blur.misfit(ofX, x, new Penalty(0.05, 0.02, 2.5));
      blur.misfit(ofY, y, new Penalty(0.05, 0.02, 2.5));
      assertThat(work.dot(ofX, y)).isCloseTo(work.dot(x, ofY), within(1e-5));
    }
  }

  /** Mirrors the kernel about its centre, and conjugates its weights. */
  private static Psf adjointOf(Psf psf) {
    int width = psf.width() | 1;
    int height = psf.height() | 1;
    double[][] parts = new double[psf.isReal() ? 1 : 4][width * height];
    for (int part = 0; part < parts.length; part++) {
      for (int tap = 0; tap < psf.width() * psf.height(); tap++) {
        int x = tap % psf.width();
        int y = tap / psf.width();
        parts[part][(height - 1 - y) * width + width - 1 - x] =
            (part == 0 ? 1 : -1) * psf.weight(part, x, y);
      }
    }
    return new Psf(width, height, parts);
  }

  private static double objective(
      Shape shape, Psf psf, float[] x, float[] data, float[] prior, Penalty penalty) {
    float[] blurred = convolve(shape, psf, x);
    double total = 0;
    for (int i = 0; i < x.length; i++) {
      total += Math.pow(blurred[i] - data[i], 2);
    }
    int n = shape.channels();
    IntToDoubleFunction d = i -> (double) x[i] - prior[i];
    for (int pixel = 0; pixel < shape.pixels(); pixel++) {
      int here = pixel * n;
      total += penalty.level() * cost(n, c -> d.applyAsDouble(here + c), penalty);
      for (int next : new int[] {moved(shape, pixel, 1, 0), moved(shape, pixel, 0, 1)}) {
        IntToDoubleFunction step = c -> d.applyAsDouble(next * n + c) - d.applyAsDouble(here + c);
        total += penalty.gradient() * cost(n, step, penalty);
      }
    }
    return total;
  }

  private static double cost(int channels, IntToDoubleFunction pixel, Penalty penalty) {
    double luma = Math.pow(IntStream.range(0, channels).mapToDouble(pixel).sum(), 2) / channels;
    double all = IntStream.range(0, channels).mapToDouble(pixel).map(v -> v * v).sum();
    return luma + penalty.chroma() * (all - luma);
  }

  private static int moved(Shape shape, int pixel, int dx, int dy) {
    return Math.floorMod(pixel / shape.width() + dy, shape.height()) * shape.width()
        + Math.floorMod(pixel % shape.width() + dx, shape.width());
  }

  private static float[] convolve(Shape shape, Psf psf, float[] image) {
    int n = shape.channels();
    float[] out = new float[image.length];
    for (int pixel = 0; pixel < shape.pixels(); pixel++) {
      for (int tap = 0; tap < psf.width() * psf.height(); tap++) {
        int x = tap % psf.width();
        int y = tap / psf.width();
        int from = moved(shape, pixel, psf.width() / 2 - x, psf.height() / 2 - y);
        double[] a = IntStream.range(0, 4).mapToDouble(part -> psf.weight(part, x, y)).toArray();
        double[] q = new double[4];
        for (int c = 0; c < n; c++) {
          q[1 + c] = image[from * n + c];
        }
        double[] product = hamilton(a, q);
        for (int c = 0; c < n; c++) {
          out[pixel * n + c] += (float) product[1 + c];
        }
      }
    }
    return out;
  }

  private static double[] hamilton(double[] a, double[] b) {
    return new double[] {
      a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3],
      a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2],
      a[0] * b[2] - a[1] * b[3] + a[2] * b[0] + a[3] * b[1],
      a[0] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[0]
    };
  }
}
