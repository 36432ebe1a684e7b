package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.ToneCurve;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  private static final double GENTLE = 0.4;

  /** What a free kernel pays for its many weights, in nats for each sample. */
  private static final double FREE_WEIGHTS = 0.08;

  /** The progress once the free kernel is sketched, and once it is finished. */
  private static final double SKETCHED = 0.5;

  private static final double SEARCHED = 0.8;

  private final Parts parts;
  private final double sigma;
  private final Workers workers;
  private final Progress progress;

  public BlindSearch(Observation picture, Region frame, Workers workers, Progress progress) {
    parts = new Parts(picture, frame);
    sigma = picture.noise().middle() / Math.sqrt(picture.shape().channels());
    this.workers = workers;
    this.progress = progress;
  }

  /** Looks for a kernel whose sides are at most so long. */
  public FoundBlur find(int most, Spectra spectra) {
    int shorter = Math.min(parts.frame().width(), parts.frame().height());
    Luma window =
        shorter < LEAST_SIDE ? null : parts.luma(parts.strongest(Math.max(WINDOW, 4 * most)));
    if (window == null || !(window.deviation() > 0)) {
      return FoundBlur.none(
          0,
          "the picture is too small or too plain to show a blur, and is left as it is; give --kernel if you know it");
    }
    int longest = (Math.min(most, shorter / KERNELS_A_SIDE) - 1) | 1;
    FreeKernel search = new FreeKernel(window, longest, sigma);
    FreeKernel.Sketch[] sketches = new FreeKernel.Sketch[FreeKernel.STARTS.size()];
    workers.forEach(
        sketches.length,
        (worker, i) ->
            sketches[i] =
                search.sketch(
                    FreeKernel.STARTS.get(i),
                    fraction -> progress.reached(SKETCHED * (i == 0 ? fraction : 0))));
    FreeKernel.Sketch sketch =
        Stream.of(sketches)
            .min(Comparator.comparingDouble(FreeKernel.Sketch::surprise))
            .orElseThrow();
    AtomicReference<Grid> free = new AtomicReference<>();
    AtomicReference<Shapes> shapes = new AtomicReference<>();
    workers.forEach(
        2,
        (worker, task) -> {
          if (task == 0) {
            free.set(
                search.finish(
                    sketch,
                    fraction -> progress.reached(SKETCHED + (SEARCHED - SKETCHED) * fraction)));
          } else {
            shapes.set(Shapes.of(spectra.behind(null), most));
          }
        });
    Grid found = Taps.balanced(Objects.requireNonNull(free.get()));
    NamedKernel named = NamedKernel.of(Taps.toPsf(found));
    Shapes fitted = Objects.requireNonNull(shapes.get());
    // In the wrong light the right shape fits badly, where a free kernel bends to the error.
    ToneCurve light = spectra.lightUnder(named.psf());
    Shapes inLight = light == null ? fitted : new Shapes(spectra.behind(light), fitted.fitted());
    return checked(likeliest(named, inLight.withLineLike(found), light), fitted, window);
  }

  /**
   * Two models judge: that of the spectrum is exact about round shapes, and that of the edges about
   * phase.
   */
  private NamedKernel likeliest(NamedKernel free, Shapes shapes, @Nullable ToneCurve light) {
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
    FreeKernel trial = new FreeKernel(light == null ? window : window.through(light), side, sigma);
    double[] surprises = new double[candidates.size()];
    workers.forEach(
        surprises.length,
        (worker, i) -> {
          Psf psf = candidates.get(i).psf();
          surprises[i] =
              trial.surprise(Taps.of(psf), fraction -> progress.reached(SEARCHED))
                  + bySpectrum[near[i]];
        });
    return candidates.get(
        IntStream.range(0, surprises.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> surprises[i]))
            .orElseThrow());
  }

  private FoundBlur checked(NamedKernel kernel, Shapes shapes, Luma window) {
    Grid taps = Taps.of(kernel.psf());
    if (Taps.spread(taps) < SHARP
        || shapes.contradict(
            kernel.psf(), parts.picture().noise().middle(), window.values().highest())) {
      return FoundBlur.none(
          1,
          "the picture is sharp already, and is left as it is; try denoise, or --kernel gaussian for a slight softness");
    }
    Agreement agreement =
        Agreement.of(
            parts,
            taps,
            sigma,
            workers,
            fraction -> progress.reached(SEARCHED + (1 - SEARCHED) * fraction));
    if (agreement.hasSharpParts()) {
      return FoundBlur.none(
          agreement.fit(),
          "parts of the picture are sharp, so no one kernel explains it, and it is left as it is; crop it to the blurred part, or give --kernel");
    }
    if (agreement.fit() < GOOD_FIT) {
      return new FoundBlur(
          kernel,
          agreement.fit(),
          GENTLE,
          "no one kernel explains the whole picture, as when the subject moves or the camera turns, so the result is gentle; crop it to the part that matters");
    }
    if (!kernel.isShape() && window.unseenShare() > MOST_CLIPPED) {
      return new FoundBlur(
          kernel,
          agreement.fit(),
          GENTLE,
          "so much of the picture is overexposed that the kernel is doubtful, so the result is gentle; crop it to a part without bright lights, or give --kernel");
    }
    return new FoundBlur(kernel, agreement.fit(), 1, null);
  }
}
