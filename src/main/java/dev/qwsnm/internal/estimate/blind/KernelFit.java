package dev.qwsnm.internal.estimate.blind;

/** Least squares for a kernel with no negative weight, by accelerated projected gradients. */
final class KernelFit {
  private static final int STEPS = 20;

  /** The share of the peak under which a weight is charged. */
  private static final float FAINT = 0.02f;

  /** The charge is a share of the peak, plus so many deviations of a weight's noise. */
  private static final double PEAK_TAX = 0.003;

  private static final double NOISE_TAX = 1.5;

  private KernelFit() {}

  /**
   * Noise leaves a haze of small weights. This charge falls on those with no weight around them.
   */
  private static Grid tax(Grid kernel) {
    Grid tax = new Grid(kernel.width(), kernel.height());
    float peak = kernel.highest();
    float faint = FAINT * peak;
    for (int y = 0; y < tax.height(); y++) {
      for (int x = 0; x < tax.width(); x++) {
        float around = kernel.at(x, y);
        for (int i = 0; i < 9; i++) {
          around += kernel.at(x + i % 3 - 1, y + i / 3 - 1);
        }
        tax.row(y)[x] = faint / (faint + around / 10);
      }
    }
    return tax;
  }

  /**
   * Minimises kᵀ·(A + ridge)·k/2 − bᵀ·k, where A convolves with an autocorrelation. The sum is then
   * made 1.
   */
  static Grid solve(Grid autocorrelation, double ridge, double noise, Grid b, Grid start) {
    Convolver fft = new Convolver(autocorrelation.width(), autocorrelation.height());
    Pair planes = fft.newPlanes();
    Pair system = fft.newSpectrum();
    Pair spectrum = fft.newSpectrum();
    fft.ofKernel(system, autocorrelation, planes);
    double points = (double) fft.width() * fft.height();
    double step = 1 / (points * system.real().highest() + ridge);
    b.combine(
        1,
        -PEAK_TAX * (autocorrelation.highest() + ridge) * start.highest()
            - NOISE_TAX * Math.sqrt(noise * autocorrelation.highest()),
        tax(start));
    Grid kernel = start;
    Grid ahead = start;
    for (int k = 0; k < STEPS && Double.isFinite(step); k++) {
      fft.ofKernel(spectrum, ahead, planes);
      spectrum.multiply(system, 1);
      fft.inverse(planes, spectrum);
      Grid next = fft.aroundOrigin(planes.real(), b.width(), b.height());
      next.combine(-step * points, 1 - step * ridge, ahead);
      next.combine(1, step, b);
      Taps.clip(next);
      ahead = new Grid(b.width(), b.height());
      double momentum = k / (k + 3.0);
      ahead.combine(0, 1 + momentum, next);
      ahead.combine(1, -momentum, kernel);
      kernel = next;
    }
    return kernel.sum() > 0 ? Taps.normalised(kernel) : start;
  }
}
