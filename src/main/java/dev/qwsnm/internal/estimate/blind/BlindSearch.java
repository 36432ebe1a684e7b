package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.estimate.blur.Windows;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.ToneCurve;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a picture's blur, as a free kernel or a shape, and checks it all over the frame. */
public final class BlindSearch {
  /** The side of the largest kernel that is looked for, unless the user says otherwise. */
  public static final int LONGEST = 101;

  private static final int LEAST_SIDE = 48;
  private static final int KERNELS_A_SIDE = 5;

  private static final int WINDOW = 512;
  private static final int TRIAL_WINDOW = 320;

  /** A sharp photograph has a kernel of its own, up to about this deviation in pixels. */
  private static final double SHARP = 1.05;

  /** Past this share of overexposed pixels, their streaks mislead the search. */
  private static final double MOST_CLIPPED = 0.15;

  /** Under this fit, the result takes only a share of the change. */
  private static final double GOOD_FIT = 0.8;

  /** What a free kernel pays for its many weights, in nats for each sample. */
  private static final double FREE_WEIGHTS = 0.08;

  /** The progress once the free kernel is sketched, and once it is finished. */
  private static final double SKETCHED = 0.5;

  private static final double SEARCHED = 0.8;

  private final Parts parts;
  private final Windows windows;
  private final Supplier<ComputeBackend> host;
  private final double sigma;
  private final Workers workers;
  private final Progress progress;

  public BlindSearch(
      Observation picture,
      Windows windows,
      Workers workers,
      Supplier<ComputeBackend> host,
      Progress progress) {
    parts = new Parts(picture);
    this.windows = windows;
    this.host = host;
    // Gradients hold the finest of the noise.
    sigma = picture.noise().fine() / Math.sqrt(picture.shape().channels());
    this.workers = workers;
    this.progress = progress;
  }

  /**
   * Looks for a kernel whose sides are at most so long.
   *
   * @param stated the light that is assumed until there is a kernel to test it with
   * @param lightTest tells which light a kernel blurred
   */
  public FoundBlur find(int most, ToneCurve stated, Function<Psf, ToneCurve> lightTest) {
    Region frame = parts.picture().frame();
    int shorter = Math.min(frame.width(), frame.height());
    if (shorter < LEAST_SIDE) {
      return FoundBlur.none(0, FoundBlur.Doubt.TOO_PLAIN);
    }
    Luma window = parts.luma(parts.strongest(Math.max(WINDOW, 4 * most)));
    if (!(window.deviation() > 0)) {
      return FoundBlur.none(0, FoundBlur.Doubt.TOO_PLAIN);
    }
    FreeKernel search =
        new FreeKernel(host, window, (Math.min(most, shorter / KERNELS_A_SIDE) - 1) | 1, sigma);
    FreeKernel.Sketch[] sketches = new FreeKernel.Sketch[FreeKernel.STARTS.size()];
    workers.forEach(
        sketches.length,
        (worker, i) ->
            sketches[i] =
                search.sketch(
                    FreeKernel.STARTS.get(i), progress.between(0, i == 0 ? SKETCHED : 0)));
    FreeKernel.Sketch sketch =
        Stream.of(sketches)
            .min(Comparator.comparingDouble(FreeKernel.Sketch::surprise))
            .orElseThrow();
    Grid[] free = new Grid[1];
    Shapes[] shapes = new Shapes[1];
    workers.forEach(
        2,
        (worker, task) -> {
          if (task == 0) {
            free[0] = Taps.balanced(search.finish(sketch, progress.between(SKETCHED, SEARCHED)));
          } else {
            shapes[0] = Shapes.of(windows, stated, most);
          }
        });
    NamedKernel named =
        NamedKernel.of(
            KernelShapes.normalised(free[0].width(), free[0].height(), free[0].stream().toArray()));
    // In the wrong light the right shape fits badly, where a free kernel bends to the error.
    ToneCurve light = lightTest.apply(named.psf());
    Shapes inLight = new Shapes(Shapes.spectrum(windows, light), shapes[0].fitted());
    return checked(
        likeliest(named, inLight.withLineLike(free[0]), light), light, shapes[0], window);
  }

  /**
   * Two models judge: that of the spectrum is exact about round shapes, and that of the edges about
   * phase.
   */
  private NamedKernel likeliest(NamedKernel free, Shapes shapes, ToneCurve light) {
    double[] bySpectrum = new double[1 + shapes.fitted().size()];
    List<NamedKernel> all = Stream.concat(Stream.of(free), shapes.fitted().stream()).toList();
    workers.forEach(
        all.size(),
        (worker, i) ->
            bySpectrum[i] = shapes.surprise(all.get(i).psf()) + (i == 0 ? FREE_WEIGHTS : 0));
    int[] near =
        IntStream.range(0, all.size())
            .filter(i -> bySpectrum[i] < bySpectrum[0] + FREE_WEIGHTS)
            .toArray();
    if (near.length == 1) {
      return free;
    }
    List<NamedKernel> candidates = IntStream.of(near).mapToObj(all::get).toList();
    int side =
        candidates.stream().mapToInt(kernel -> kernel.psf().longerSide()).max().orElseThrow();
    Luma window = parts.luma(parts.strongest(Math.max(TRIAL_WINDOW, 4 * side)));
    FreeKernel trial = new FreeKernel(host, window.through(light), side, sigma);
    double[] surprises = new double[candidates.size()];
    workers.forEach(
        surprises.length,
        (worker, i) -> {
          Psf psf = candidates.get(i).psf();
          surprises[i] =
              trial.surprise(Grid.of(psf), fraction -> progress.reached(SEARCHED))
                  + bySpectrum[near[i]];
        });
    return candidates.get(
        IntStream.range(0, surprises.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> surprises[i]))
            .orElseThrow());
  }

  private FoundBlur checked(NamedKernel kernel, ToneCurve light, Shapes shapes, Luma window) {
    Grid taps = Grid.of(kernel.psf());
    if (Taps.axes(taps).longer() < SHARP
        || shapes.contradict(
            kernel.psf(), parts.picture().noise().middle(), window.values().highest())) {
      return FoundBlur.none(1, FoundBlur.Doubt.SHARP);
    }
    Agreement agreement =
        Agreement.of(parts, taps, sigma, host, workers, progress.between(SEARCHED, 1));
    if (agreement.hasSharpParts()) {
      return FoundBlur.none(agreement.fit(), FoundBlur.Doubt.SHARP_PARTS);
    }
    Optional<FoundBlur.Doubt> doubt = Optional.empty();
    if (agreement.fit() < GOOD_FIT) {
      doubt = Optional.of(FoundBlur.Doubt.UNEVEN);
    } else if (!kernel.isShape() && window.unseenShare() > MOST_CLIPPED) {
      doubt = Optional.of(FoundBlur.Doubt.OVEREXPOSED);
    }
    return new FoundBlur(kernel, light, agreement.fit(), doubt);
  }
}
