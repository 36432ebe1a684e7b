package dev.qwsnm.internal.cpu.fft;

import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.cpu.Crew;
import dev.qwsnm.internal.cpu.Loans;
import dev.qwsnm.internal.cpu.Samples;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.FourierLoops;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Convolution and the X step for real kernels, on the vector units. A real kernel treats the
 * colours alike, so the QFFT comes down to a real transform of each. A band of the spectrum is
 * transformed along the rows, filtered and transformed back while it is in the cache.
 */
public final class RealFilters {
  private final Shape shape;
  private final Crew crew;
  private final FourierLoops loops;
  private final Loans loans;
  private final Progress heartbeat;
  private final LaneFft across;
  private final HalfSpectra colour;
  private final HalfSpectra grey;
  private final float[] spectrum;

  /**
   * The frequency of each point of a transformed row, and the second difference's response there.
   */
  private final int[] frequencies;

  private final float[] acrossLaplacian;

  /** Filters one plane of a band into the scratch memory. */
  @FunctionalInterface
  private interface BandFilter {
    void run(float[] m, FourierLoops.Band values, int band, int plane, int levels);
  }

  public RealFilters(Shape shape, Crew crew, FourierLoops loops, Loans loans, Progress progress) {
    this.loans = loans;
    this.shape = shape;
    this.crew = crew;
    this.loops = loops;
    heartbeat = fraction -> progress.reached(0);
    across = new LaneFft(loops, crew.loops().lanes(), shape.width());
    LaneFft down = new LaneFft(loops, crew.loops().lanes(), shape.height());
    colour = new HalfSpectra(shape, crew, loops, heartbeat, down);
    grey =
        new HalfSpectra(new Shape(shape.width(), shape.height(), 1), crew, loops, heartbeat, down);
    spectrum = colour.newSpectrum(loans);
    frequencies = new int[shape.width()];
    acrossLaplacian = new float[shape.width()];
    for (int k = 0; k < shape.width(); k++) {
      frequencies[across.places()[k]] = k;
      acrossLaplacian[across.places()[k]] = (float) CpuFourier.secondDifference(k, shape.width());
    }
  }

  public static boolean takes(Shape shape, Psf psf) {
    return psf.isReal() && LaneFft.takes(shape.width()) && LaneFft.takes(shape.height());
  }

  /** Takes room for at least one float a pixel, all zeros. */
  public Fourier of(Psf psf, float[] plane) {
    for (int y = 0; y < psf.height(); y++) {
      for (int x = 0; x < psf.width(); x++) {
        plane[psf.wrappedPixel(x, y, shape)] += (float) psf.weight(0, x, y) / 2;
      }
    }
    float[] kernel = grey.newSpectrum(loans);
    grey.forward(plane, kernel);
    crew.workers()
        .forEach(
            grey.bands(), heartbeat, (worker, band) -> across.transform(kernel, grey.start(band)));
    return new Blur(kernel);
  }

  private void reflect(float[] values, int band) {
    if (shape.channels() > 1) {
      loops.reflect(values, colour.start(band), across.floats());
    }
  }

  private final class Blur implements Fourier {
    private final float[] kernel;
    private float @Nullable [] data;

    Blur(float[] kernel) {
      this.kernel = kernel;
    }

    @Override
    public void convolve(Buffer out, Buffer image) {
      filter(out, image, false, (m, values, band, plane, levels) -> loops.convolve(m, values));
    }

    @Override
    public void observe(Buffer observed) {
      float[] own = Objects.requireNonNullElseGet(data, () -> colour.newSpectrum(loans));
      data = own;
      colour.forward(Samples.of(observed), own);
      crew.workers()
          .forEach(
              colour.bands(),
              heartbeat,
              (worker, band) -> {
                reflect(own, band);
                for (int plane = 0; plane < shape.channels(); plane++) {
                  across.transform(own, colour.start(band) + plane * across.floats());
                }
              });
    }

    @Override
    public void solve(Buffer out, Buffer prior, Penalty penalty) {
      filter(out, prior, true, solver(Objects.requireNonNull(data), 1, penalty));
    }

    /** Y − A·X = ρ·Y / (|A|² + ρ), which is the solution for the prior Y and no data. */
    @Override
    public void misfit(Buffer out, Buffer observed, Penalty penalty) {
      filter(out, observed, true, solver(spectrum, 0, penalty));
    }

    @Override
    public void close() {
      loans.giveBack(kernel);
      if (data != null) {
        loans.giveBack(data);
      }
    }

    private BandFilter solver(float[] observed, float share, Penalty penalty) {
      int lanes = crew.loops().lanes();
      return (m, values, band, plane, levels) -> {
        double weight = plane == 0 ? 1 : penalty.chroma();
        for (int lane = 0; lane < lanes; lane++) {
          double down =
              CpuFourier.secondDifference(colour.frequency(band * lanes + lane), shape.height());
          m[levels + lane] = (float) (weight * (penalty.level() + penalty.gradient() * down));
        }
        loops.solve(
            m,
            values,
            observed,
            share,
            levels,
            (float) (weight * penalty.gradient()),
            acrossLaplacian);
      };
    }

    private void filter(Buffer out, Buffer in, boolean byLuma, BandFilter filter) {
      colour.forward(Samples.of(in), spectrum);
      crew.workers()
          .forEach(
              colour.bands(),
              heartbeat,
              (worker, band) -> {
                if (byLuma) {
                  reflect(spectrum, band);
                }
                filterBand(crew.usedArena(worker), band, filter);
                if (byLuma) {
                  reflect(spectrum, band);
                }
              });
      colour.inverse(spectrum, Samples.of(out));
    }

    private void filterBand(Arena arena, int band, BandFilter filter) {
      int point = 2 * crew.loops().lanes();
      int line = arena.take(across.floats());
      int levels = arena.take(point);
      float[] m = arena.memory();
      for (int plane = 0; plane < shape.channels(); plane++) {
        int at = colour.start(band) + plane * across.floats();
        across.transform(spectrum, at);
        filter.run(
            m,
            new FourierLoops.Band(
                spectrum, at, kernel, grey.start(band), frequencies, line, 0.5f / shape.pixels()),
            band,
            plane,
            levels);
        across.transform(m, line);
        loops.copyPoints(m, line, point, across.places(), 0, shape.width(), spectrum, at, point);
      }
    }
  }
}
