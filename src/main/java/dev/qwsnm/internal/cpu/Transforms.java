package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Fourier transforms of one workspace, which all its kernels share. A step is three passes over
 * memory: down the columns, through the bands of the spectrum, and back up the columns.
 */
final class Transforms implements AutoCloseable {
  /** The values of FourierStep in native/cpu/bands.h. */
  private static final int CONVOLVE = 0;

  private static final int SOLVE = 1;
  private static final int MISFIT = 2;

  /** A task takes whole bunches of strips, which are so many samples across. */
  private static final int BUNCH = 64;

  /** The least in a task, since a band fetches the next while it is transformed. */
  private static final int BANDS_A_TASK = 2;

  private static final Penalty NO_PENALTY = new Penalty(0, 0, 1);

  private final Shape shape;
  private final Processor cpu;
  private final Progress heartbeat;
  private final int bands;
  private final Window whole;
  private final LineFft across;
  private final LineFft down;
  private final Spectrum working;
  private final List<Blur> open = new ArrayList<>();

  /** The part of a periodic image that is not zero. It may wrap around the edges. */
  private record Window(int left, int top, int width, int height) {
    long[] fields() {
      return new long[] {left, top, width, height};
    }
  }

  Transforms(Shape shape, Processor cpu, Progress progress) {
    this.shape = shape;
    this.cpu = cpu;
    heartbeat = fraction -> progress.reached(0);
    bands = Multiples.parts(shape.height() / 2 + 1, cpu.lanes());
    whole = new Window(0, 0, shape.width(), shape.height());
    across = new LineFft(cpu, shape.width());
    down = new LineFft(cpu, shape.height());
    working = new Spectrum(shape.channels());
  }

  /** On a grey image, only the real part of a kernel acts. */
  Fourier of(Psf psf) {
    int parts = psf.isReal() || shape.channels() == 1 ? 1 : 4;
    Window window =
        new Window(
            Math.floorMod(-(psf.width() / 2), shape.width()),
            Math.floorMod(-(psf.height() / 2), shape.height()),
            Math.min(psf.width(), shape.width()),
            Math.min(psf.height(), shape.height()));
    Blur blur = new Blur(new Spectrum(parts));
    open.add(blur);
    float[] taps = halvedTaps(psf, window, parts);
    try (Memory samples = cpu.pool().take(taps.length).put(taps)) {
      blur.kernel.forward(samples, window);
    }
    return blur;
  }

  /** Wraps a kernel into its window, at half its weight, since the transform doubles it. */
  private static float[] halvedTaps(Psf psf, Window window, int parts) {
    float[] taps = new float[Math.multiplyExact(window.width * window.height, parts)];
    for (int part = 0; part < parts; part++) {
      for (int y = 0; y < psf.height(); y++) {
        int row = y % window.height * window.width * parts + part;
        for (int left = 0; left < psf.width(); left += window.width) {
          int count = Math.min(window.width, psf.width() - left);
          for (int x = 0; x < count; x++) {
            taps[row + x * parts] += (float) (0.5 * psf.weight(part, left + x, y));
          }
        }
      }
    }
    return taps;
  }

  @Override
  public void close() {
    List.copyOf(open).forEach(Blur::close);
    working.memory.close();
    across.close();
    down.close();
  }

  /** Half the spectrum of each of some real planes, laid out as in native/cpu/spectrum.h. */
  private final class Spectrum {
    private final int planes;
    private final long bandWords;
    private final Memory memory;

    Spectrum(int planes) {
      this.planes = planes;
      bandWords = ((long) planes * shape.width() + 1) * 2 * cpu.lanes();
      memory = cpu.pool().take(bands * bandWords);
    }

    long address() {
      return memory.address(0, bands * bandWords);
    }

    long[] fields() {
      return new long[] {address(), shape.width(), shape.height(), planes};
    }

    void forward(Memory samples, Window window) {
      forwardColumns(samples, window);
      overBands(alongRows("forwardRows").ints(window.fields()));
    }

    void forwardColumns(Memory samples, Window window) {
      long words = (long) window.width * window.height * planes;
      overStrips(
          alongColumns("forwardColumns").memory(samples, words).ints(window.fields()), window);
    }

    void inverseColumns(Buffer out) {
      overStrips(alongColumns("inverseColumns").images(shape, out), whole);
    }

    Launch alongRows(String stage) {
      return cpu.launch(stage).ints(fields()).ints(across.fields());
    }

    Launch alongColumns(String stage) {
      return cpu.launch(stage).ints(fields()).ints(down.fields()).ints(down.mirrors());
    }

    void overBands(Launch launch) {
      launch.over(bands, perTask(bandWords, BANDS_A_TASK), heartbeat);
    }

    void overStrips(Launch launch, Window window) {
      int bunches = perTask((long) shape.height() * BUNCH, 1);
      launch.over((long) window.width * planes, bunches * BUNCH, heartbeat);
    }
  }

  /** Returns how many items of so many floats make a task that is worth another thread. */
  private static int perTask(long words, int least) {
    return (int) Math.max(least, Launch.SPAN / words);
  }

  private final class Blur implements Fourier {
    private final Spectrum kernel;
    private @Nullable Spectrum observed;

    Blur(Spectrum kernel) {
      this.kernel = kernel;
    }

    @Override
    public void convolve(Buffer out, Buffer image) {
      filter(out, image, CONVOLVE, 0, NO_PENALTY);
    }

    @Override
    public void observe(Buffer data) {
      if (!open.contains(this)) {
        throw new IllegalStateException("this kernel's spectrum has been given back");
      }
      if (observed == null) {
        observed = new Spectrum(shape.channels());
      }
      observed.forward(Memory.of(data), whole);
    }

    @Override
    public void solve(Buffer out, Buffer prior, Penalty penalty) {
      if (observed == null) {
        throw new IllegalStateException("no data have been observed");
      }
      filter(out, prior, SOLVE, observed.address(), penalty);
    }

    @Override
    public void misfit(Buffer out, Buffer data, Penalty penalty) {
      filter(out, data, MISFIT, 0, penalty);
    }

    private void filter(Buffer out, Buffer in, int step, long data, Penalty penalty) {
      working.forwardColumns(Memory.of(in), whole);
      working.overBands(
          working
              .alongRows("filterBands")
              .ints(kernel.fields())
              .ints(step, data)
              .reals(penalty.level(), penalty.gradient(), penalty.chroma())
              .ints(across.laplacian(), down.halfLaplacian()));
      working.inverseColumns(out);
    }

    @Override
    public void close() {
      open.remove(this);
      kernel.memory.close();
      if (observed != null) {
        observed.memory.close();
      }
    }
  }
}
