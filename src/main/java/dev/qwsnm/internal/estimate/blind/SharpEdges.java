package dev.qwsnm.internal.estimate.blind;

/**
 * Variational Bayes for the gradients x of the sharp picture, after Levin et al. (2011) and Wipf
 * and Zhang (2014). Each gradient has a variance γ of its own, and the kernel is fitted to their
 * mean and their uncertainty z together. That uncertainty keeps it from settling on no blur.
 */
final class SharpEdges {
  /** At first the noise and the gradients have these shares of the data's variance. */
  private static final double FIRST_NOISE = 0.1;

  private static final double FIRST_VARIANCE = 3;
  private static final int STEPS = 4;

  private final Convolver fft;
  private final Pair data;
  private final Grid weights;
  private final double seen;
  private final Pair x;
  private final Pair blurred;
  private final Pair filled;

  /** λ/γ, with λ the variance of the noise. */
  private final Pair stiffness;

  private final Pair preconditioner;
  private final Pair residual;
  private final Pair direction;
  private final Pair product;
  private final Pair scratch;
  private final Pair kernelSpectrum;
  private final Pair spectrum;
  private final Pair otherSpectrum;
  private final Grid power;
  private final double leastNoise;
  private double noise;
  private double uncertainty;
  private boolean started;

  /**
   * Takes the largest kernel, and a gain that brings the picture to a standard contrast, and the
   * least λ.
   */
  SharpEdges(Luma picture, int kernelWidth, int kernelHeight, double gain, double leastNoise) {
    fft =
        new Convolver(
            picture.values().width() + kernelWidth, picture.values().height() + kernelHeight);
    data = fft.newPlanes();
    weights = new Grid(fft.width(), fft.height());
    picture.differences(data, weights, gain);
    seen = Math.max(1, 2 * weights.sum());
    x = fft.newPlanes();
    blurred = fft.newPlanes();
    filled = fft.newPlanes();
    stiffness = fft.newPlanes();
    preconditioner = fft.newPlanes();
    residual = fft.newPlanes();
    direction = fft.newPlanes();
    product = fft.newPlanes();
    scratch = fft.newPlanes();
    kernelSpectrum = fft.newSpectrum();
    spectrum = fft.newSpectrum();
    otherSpectrum = fft.newSpectrum();
    power = new Grid(fft.height(), fft.width());
    this.leastNoise = leastNoise;
    noise = Math.max(leastNoise, FIRST_NOISE * data.dot(data) / seen);
  }

  /** Updates the gradients, their variances and the noise under a kernel. */
  void update(Grid kernel) {
    float squares = (float) kernel.dot(kernel);
    fft.ofKernel(kernelSpectrum, kernel, scratch);
    kernelSpectrum.powerInto(power);
    power.combine((double) fft.width() * fft.height(), 0, power);
    if (!started) {
      started = true;
      float first = (float) (noise / (FIRST_VARIANCE * data.dot(data) / seen + noise));
      stiffness.real().fill(first);
      stiffness.imaginary().fill(first);
      preconditioner.real().fill(1);
      preconditioner.imaginary().fill(1);
      filled.copy(data);
    }
    descend();
    fillIn();
    double relative = 0;
    for (int y = 0; y < fft.height(); y++) {
      relative += reweigh(y, squares);
    }
    uncertainty = noise * relative;
    scratch.copy(filled);
    scratch.combine(1, -1, blurred);
    double next = (scratch.dot(scratch) + squares * uncertainty) / seen + leastNoise;
    stiffness.combine(next / noise, 0, stiffness);
    noise = next;
  }

  /** Sets γ = x² + z for z = λ/(‖k‖² + λ/γ), and returns the sum of z/λ over the data. */
  private double reweigh(int y, float squares) {
    float[] across = x.real().row(y);
    float[] down = x.imaginary().row(y);
    float[] first = stiffness.real().row(y);
    float[] second = stiffness.imaginary().row(y);
    float[] seenRow = weights.row(y);
    float[] firstInverse = preconditioner.real().row(y);
    float[] secondInverse = preconditioner.imaginary().row(y);
    float perNoise = (float) (1 / noise);

    float sum = 0;
    for (int i = 0; i < across.length; i++) {
      float zAcross = 1 / (squares + first[i]);
      float zDown = 1 / (squares + second[i]);
      float a = across[i] * across[i] * perNoise + zAcross;
      float b = down[i] * down[i] * perNoise + zDown;
      // An edge has no favoured direction, so both gradients share one variance.
      first[i] = 2 / (a + b);
      second[i] = first[i];
      firstInverse[i] = 1 / (squares + first[i]);
      secondInverse[i] = 1 / (squares + second[i]);
      sum += seenRow[i] * (zAcross + zDown);
    }
    return sum;
  }

  /** Preconditioned conjugate gradients on (KᵀK + λ/γ)·x = Kᵀ·y. */
  private void descend() {
    scratch.copy(filled);
    scratch.combine(1, 0, scratch);
    fft.forward(otherSpectrum, scratch);
    otherSpectrum.multiply(kernelSpectrum, -1);
    transform(spectrum, x);
    spectrum.scale(power);
    spectrum.combine(1, -1, otherSpectrum);
    fft.inverse(residual, spectrum);
    residual.addProduct(1, stiffness, x);
    direction.addProduct(0, preconditioner, residual);
    double squares = residual.dot(direction);

    for (int step = 0; step < STEPS && squares > 1e-20; step++) {
      transform(spectrum, direction);
      spectrum.scale(power);
      fft.inverse(product, spectrum);
      product.addProduct(1, stiffness, direction);
      double length = squares / direction.dot(product);
      x.combine(1, -length, direction);
      residual.combine(1, -length, product);
      scratch.addProduct(0, preconditioner, residual);
      double before = squares;
      squares = residual.dot(scratch);
      direction.combine(squares / before, 1, scratch);
    }
  }

  private void transform(Pair out, Pair planes) {
    scratch.copy(planes);
    fft.forward(out, scratch);
  }

  /** What is not data takes the blur of the estimate, which is the same as leaving it out. */
  private void fillIn() {
    transform(otherSpectrum, x);
    spectrum.copy(otherSpectrum);
    spectrum.multiply(kernelSpectrum, 1);
    fft.inverse(blurred, spectrum);
    filled.copy(data);
    filled.combine(1, -1, blurred);
    filled.scale(weights);
    filled.combine(1, 1, blurred);
  }

  /** Returns the kernel that best explains the data by the gradients of the last update. */
  Grid fit(Grid start, double doubt) {
    transform(spectrum, filled);
    spectrum.multiply(otherSpectrum, -1);
    fft.inverse(product, spectrum);
    Grid correlation = fft.aroundOrigin(product.real(), start.width(), start.height());
    spectrum.copy(otherSpectrum);
    spectrum.multiply(otherSpectrum, -1);
    fft.inverse(product, spectrum);
    Grid autocorrelation =
        fft.aroundOrigin(product.real(), 2 * start.width() - 1, 2 * start.height() - 1);
    return KernelFit.solve(
        autocorrelation,
        doubt * uncertainty * fft.width() * fft.height(),
        noise * fft.width() * fft.height(),
        correlation,
        start);
  }

  /**
   * Returns the free energy for each gradient, less a constant: the lower, the better the kernel
   * explains the data.
   */
  double surprise(Grid kernel) {
    double squares = kernel.dot(kernel);
    double sum = 0;
    for (int y = 0; y < fft.height(); y++) {
      for (int i = 0; i < fft.width(); i++) {
        sum +=
            weights.row(y)[i] == 0
                ? 0
                : Math.log(
                    (1 + squares / stiffness.real().row(y)[i])
                        * (1 + squares / stiffness.imaginary().row(y)[i]));
      }
    }
    return Math.log(noise) + sum / seen;
  }
}
