package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.PlaneFft;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Reduction;
import java.util.Arrays;

/**
 * The X step of a reduction A = S·K, where S keeps a lattice of the samples: X = Z + Kᵀ·Sᵀ·(A·Aᵀ +
 * ρ)⁻¹·(Y − A·Z). A·Aᵀ is a convolution on the lattice (Zhao et al., 2016), so all that stands
 * before the bracket is one kernel. ρ is in units of A·Aᵀ at frequency zero.
 */
public final class LatticeStep implements DataStep {
  /** That kernel has died out within a square of so many blocks, or of so many lengths of K. */
  private static final int LEAST_BLOCKS = 32;

  private static final int LENGTHS = 6;

  private final Workspace work;
  private final Buffer y;
  private final Buffer lattice;
  private final Buffer misfit;
  private final Fourier blur;
  private final PlaneFft fft;
  private final int scale;

  /** The spectrum of Kᵀ, and that of s²·A·Aᵀ. */
  private final double[] adjoint;

  private final double[] passed;

  /** The workspace's sides are multiples of the scale, and y holds the data on the lattice. */
  public LatticeStep(Workspace work, Buffer y, Reduction reduction) {
    this.work = work;
    this.y = y;
    scale = reduction.scale();
    lattice = work.allocate();
    misfit = work.allocate();
    work.markSamples(lattice, reduction.lattice(work.shape()));
    work.multiply(lattice, lattice, lattice);
    blur = work.fourier(reduction.psf());
    int side =
        scale
            * Multiples.fastLength(
                Math.max(LEAST_BLOCKS, LENGTHS * reduction.psf().longerSide() / scale));
    fft = new PlaneFft(Math.min(side, work.shape().width()), Math.min(side, work.shape().height()));
    adjoint = fft.forward(reduction.psf());
    passed = new double[fft.pixels() / scale / scale];
    for (int k = 0; k < fft.pixels(); k++) {
      adjoint[2 * k + 1] = -adjoint[2 * k + 1];
      passed[alias(k)] += PlaneFft.power(adjoint, k);
    }
  }

  /** Returns the frequency of the small picture on which one of the large picture falls. */
  private int alias(int k) {
    int width = fft.width() / scale;
    return k / fft.width() % (fft.height() / scale) * width + k % width;
  }

  @Override
  public void solve(Buffer x, Penalty penalty, double level, int effort) {
    blur.convolve(misfit, x);
    work.combine(misfit, 1, y, -1, misfit);
    work.multiply(misfit, misfit, lattice);
    try (Fourier back = work.fourier(inverse(penalty.level() + penalty.gradient()))) {
      back.convolve(misfit, misfit);
    }
    work.combine(x, 1, x, 1, misfit);
  }

  private Psf inverse(double rho) {
    double[] wrapped = fft.inverse(adjoint, k -> scale * scale / (passed[alias(k)] + rho));
    Psf centred = new Psf(fft.width(), fft.height(), wrapped);
    Shape shape = new Shape(fft.width(), fft.height(), 1);
    double[] weights = new double[wrapped.length];
    Arrays.setAll(
        weights, i -> wrapped[centred.wrappedPixel(i % fft.width(), i / fft.width(), shape)]);
    return new Psf(fft.width(), fft.height(), weights);
  }
}
