package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.ConjugateGradients;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Variational Bayes for the gradients x of the sharp picture, after Levin et al. (2011) and Wipf
 * and Zhang (2014). Each gradient has a variance γ of its own, and the kernel is fitted to their
 * mean and their uncertainty z together. That uncertainty keeps it from settling on no blur.
 *
 * <p>One grey image holds the gradients across in its upper half and those down in its lower half,
 * each with a margin as wide as the kernel.
 */
final class SharpEdges implements AutoCloseable {
  /** At first the noise and the gradients have these shares of the data's variance. */
  private static final double FIRST_NOISE = 0.1;

  private static final double FIRST_VARIANCE = 3;
  private static final int STEPS = 4;
  private static final int SMOOTHINGS = 4;

  private final ComputeBackend host;
  private final Workspace work;
  private final ConjugateGradients solver;
  private final float[] isData;
  private final double seen;
  private final Buffer data;
  private final Buffer weights;
  private final Buffer x;

  /** The data, with the blur of x where there are none. That is the same as leaving those out. */
  private final Buffer filled;

  private final Buffer gradient;
  private final Buffer scratch;

  /**
   * λ/γ, with λ the variance of the noise. An edge has no favoured direction, so both halves agree.
   */
  private final float[] stiffnesses;

  private final float[] inverseDiagonal;
  private final Buffer stiffness;
  private final Buffer preconditioner;
  private final double leastNoise;
  private double noise;
  private double uncertainty;

  /**
   * Takes over a backend.
   *
   * @param largest a kernel of the size that will be tried
   * @param gain brings the picture to a standard contrast
   * @param leastNoise the least λ
   */
  SharpEdges(ComputeBackend host, Luma picture, Grid largest, double gain, double leastNoise) {
    this.host = host;
    this.leastNoise = leastNoise;
    int width = Multiples.fastLength(picture.values().width() + largest.width());
    int height = Multiples.fastLength(picture.values().height() + largest.height());
    work = host.open(new Shape(width, 2 * height, 1), Progress.IGNORED);
    solver = new ConjugateGradients(work);
    float[] differences = new float[work.shape().samples()];
    isData = new float[differences.length];
    picture.differences(differences, isData, width, gain);
    data = work.upload(differences);
    weights = work.upload(isData);
    filled = work.upload(differences);
    x = work.allocate();
    gradient = work.allocate();
    scratch = work.allocate();
    seen = Math.max(1, work.dot(weights, weights));
    double variance = work.dot(data, data) / seen;
    noise = Math.max(leastNoise, FIRST_NOISE * variance);
    stiffnesses = new float[differences.length];
    inverseDiagonal = new float[differences.length];
    Arrays.fill(stiffnesses, (float) (noise / (FIRST_VARIANCE * variance + noise)));
    Arrays.fill(inverseDiagonal, 1);
    stiffness = work.upload(stiffnesses);
    preconditioner = work.upload(inverseDiagonal);
  }

  /** Updates the gradients, their variances and the noise under a kernel. */
  void update(Grid kernel) {
    try (Fourier blur = work.fourier(kernel.toPsf(false));
        Fourier adjoint = work.fourier(kernel.toPsf(true));
        Fourier both = work.fourier(KernelFit.autocorrelation(host, kernel))) {
      // The gradients solve (KᵀK + λ/γ)·x = Kᵀ·y.
      BiConsumer<Buffer, Buffer> system =
          (out, image) -> {
            both.convolve(out, image);
            work.multiply(scratch, stiffness, image);
            work.combine(out, 1, out, 1, scratch);
          };
      system.accept(gradient, x);
      adjoint.convolve(scratch, filled);
      work.combine(gradient, 1, gradient, -1, scratch);
      solver.descend(x, gradient, system, this::precondition, STEPS);
      blur.convolve(filled, x);
    }
    work.combine(scratch, 1, data, -1, filled);
    work.multiply(scratch, scratch, weights);
    work.combine(filled, 1, filled, 1, scratch);
    float squares = (float) kernel.squares();
    uncertainty = noise * reweigh(work.download(x), squares);
    double next = (work.dot(scratch, scratch) + squares * uncertainty) / seen + leastNoise;
    for (int i = 0; i < stiffnesses.length; i++) {
      stiffnesses[i] *= (float) (next / noise);
    }
    noise = next;
    work.write(stiffness, stiffnesses);
    work.write(preconditioner, inverseDiagonal);
  }

  private Buffer precondition(Buffer residual) {
    work.multiply(scratch, preconditioner, residual);
    return scratch;
  }

  /** Sets γ = x² + z for z = λ/(‖k‖² + λ/γ), and returns the sum of z/λ over the data. */
  private double reweigh(float[] gradients, float squares) {
    int half = gradients.length / 2;
    float perNoise = (float) (1 / noise);
    double sum = 0;
    for (int i = 0; i < half; i++) {
      float z = 1 / (squares + stiffnesses[i]);
      float power = gradients[i] * gradients[i] + gradients[half + i] * gradients[half + i];
      stiffnesses[i] = 1 / (power * perNoise / 2 + z);
      inverseDiagonal[i] = 1 / (squares + stiffnesses[i]);
      sum += isData[i] * z;
    }
    System.arraycopy(stiffnesses, 0, stiffnesses, half, half);
    System.arraycopy(inverseDiagonal, 0, inverseDiagonal, half, half);
    return 2 * sum;
  }

  /** Returns the kernel that best explains the data by the gradients of the last update. */
  Grid fit(Grid start, double doubt, Temper temper) {
    try (Fourier correlation = work.fourier(plane(x).toPsf(true))) {
      correlation.convolve(gradient, filled);
      correlation.convolve(scratch, x);
    }
    // As a kernel, x has its centre in its middle, so a lag of 0 falls there.
    int left = (work.shape().width() - 1) / 2;
    int top = (work.shape().height() - 1) / 2;
    int rim = temper == Temper.CAREFUL ? SMOOTHINGS : 0;
    Grid system =
        plane(scratch)
            .around(left, top, 2 * (start.width() + rim) - 1, 2 * (start.height() + rim) - 1);
    system.values()[system.values().length / 2] += (float) (doubt * uncertainty);
    Grid target =
        plane(gradient).around(left, top, start.width() + 2 * rim, start.height() + 2 * rim);
    return KernelFit.solve(
        host, highPassed(system, rim), noise, highPassed(target, rim), start, temper);
  }

  /** Takes off what so many smoothings leave, and as wide a rim. */
  private static Grid highPassed(Grid plane, int smoothings) {
    Grid low =
        Stream.iterate(plane, last -> last.sharpened(-0.2))
            .skip(smoothings)
            .findFirst()
            .orElseThrow();
    return smoothings == 0
        ? plane
        : Grid.of(
            plane.width() - 2 * smoothings,
            plane.height() - 2 * smoothings,
            (u, v) ->
                plane.at(u + smoothings, v + smoothings) - low.at(u + smoothings, v + smoothings));
  }

  private Grid plane(Buffer image) {
    return new Grid(work.shape().width(), work.shape().height(), work.download(image));
  }

  /**
   * Returns the free energy for each gradient, less a constant. A better kernel has a lower one.
   */
  double surprise(Grid kernel) {
    double squares = kernel.squares();
    double sum = 0;
    for (int i = 0; i < isData.length / 2; i++) {
      sum += isData[i] == 0 ? 0 : 2 * Math.log(1 + squares / stiffnesses[i]);
    }
    return Math.log(noise) + sum / seen;
  }

  /**
   * Returns the same for each square of a side, with a λ of its own; NaN where few gradients are
   * data.
   */
  double[] surprises(Grid kernel, int side) {
    float[] misfits = work.download(scratch);
    int width = work.shape().width();
    int half = isData.length / 2;
    int columns = Multiples.parts(width, side);
    double[] counts = new double[columns * Multiples.parts(half / width, side)];
    double[] variances = new double[counts.length];
    double[] costs = new double[counts.length];
    double squares = kernel.squares();
    for (int i = 0; i < half; i++) {
      if (isData[i] != 0) {
        int cell = i / width / side * columns + i % width / side;
        counts[cell]++;
        variances[cell] +=
            (misfits[i] * misfits[i] + misfits[half + i] * misfits[half + i]) / 2
                + squares * noise / (squares + stiffnesses[i]);
        costs[cell] += Math.log(1 + squares / stiffnesses[i]);
      }
    }
    return IntStream.range(0, counts.length)
        .mapToDouble(
            cell ->
                counts[cell] < side * side / 2.0
                    ? Double.NaN
                    : Math.log(variances[cell] / counts[cell] + leastNoise)
                        + costs[cell] / counts[cell])
        .toArray();
  }

  @Override
  public void close() {
    work.close();
    host.close();
  }
}
