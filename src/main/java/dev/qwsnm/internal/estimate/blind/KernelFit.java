package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.PlaneFft;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.Arrays;

/** Least squares for a kernel with no negative weight, by accelerated projected gradients. */
final class KernelFit {
  private static final int STEPS = 20;

  /**
   * A lone weight is penalised by this many deviations of its noise, beyond what its {@link Temper}
   * says.
   */
  private static final double NOISE_PENALTY = 1.5;

  private KernelFit() {}

  /** Noise leaves a haze of small weights. Returns 1 where a weight stands alone, and less else. */
  private static double loneliness(Grid kernel, int x, int y, double faint) {
    double around = kernel.at(x, y);
    for (int i = 0; i < 9; i++) {
      around += kernel.at(x + i % 3 - 1, y + i / 3 - 1);
    }
    return faint / (faint + around / 10);
  }

  /**
   * Minimises kᵀ·A·k/2 − bᵀ·k, where A convolves with an autocorrelation. The sum is then made 1.
   */
  static Grid solve(
      ComputeBackend host, Grid autocorrelation, double noise, Grid b, Grid start, Temper temper) {
    double power = autocorrelation.highest();
    double peak = start.highest();
    double penalty = temper.penalty * power * peak + NOISE_PENALTY * Math.sqrt(noise * power);
    float[] target =
        Grid.of(
                b.width(),
                b.height(),
                (x, y) -> b.at(x, y) - penalty * loneliness(start, x, y, temper.faint * peak))
            .values();
    Shape shape = room(autocorrelation.width(), autocorrelation.height());
    Psf system = autocorrelation.toPsf(false);
    double[] spectrum = new PlaneFft(shape.width(), shape.height()).forward(system);
    float step = (float) (1 / Arrays.stream(spectrum).reduce(0, Math::max));
    Grid kernel = new Grid(b.width(), b.height(), start.values().clone());
    Grid ahead = new Grid(b.width(), b.height(), start.values().clone());
    try (Workspace work = host.open(shape, Progress.IGNORED)) {
      Fourier fourier = work.fourier(system);
      Buffer image = work.allocate();
      for (int k = 0; k < STEPS && Float.isFinite(step); k++) {
        float[] product = convolved(work, fourier, image, ahead).values();
        for (int i = 0; i < product.length; i++) {
          float at = ahead.values()[i];
          float next = Math.max(0, at - step * (product[i] - target[i]));
          ahead.values()[i] = next + k / (k + 3f) * (next - kernel.values()[i]);
          kernel.values()[i] = next;
        }
      }
    }
    return kernel.sum() > 0 ? Taps.normalised(kernel) : start;
  }

  /** Returns the kernel of KᵀK. */
  static Psf autocorrelation(ComputeBackend host, Grid kernel) {
    int across = kernel.width() / 2;
    int down = kernel.height() / 2;
    Grid padded = kernel.part(new Region(-across, -down, 4 * across + 1, 4 * down + 1));
    try (Workspace work = host.open(room(padded.width(), padded.height()), Progress.IGNORED)) {
      return convolved(work, work.fourier(kernel.toPsf(true)), work.allocate(), padded)
          .toPsf(false);
    }
  }

  private static Shape room(int width, int height) {
    return new Shape(Multiples.fastLength(width), Multiples.fastLength(height), 1);
  }

  /** Convolves a plane that lies in the corner of a workspace. */
  private static Grid convolved(Workspace work, Fourier fourier, Buffer scratch, Grid plane) {
    Raster small = new Raster(new Shape(plane.width(), plane.height(), 1), plane.values());
    Raster padded = new Raster(work.shape());
    padded.paste(small.all(), small, 0, 0, 1);
    work.write(scratch, padded.samples());
    fourier.convolve(scratch, scratch);
    Raster result = new Raster(work.shape(), work.download(scratch)).copy(small.all(), 1);
    return new Grid(plane.width(), plane.height(), result.samples());
  }
}
