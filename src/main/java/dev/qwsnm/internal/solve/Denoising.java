package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Stabiliser;
import dev.qwsnm.internal.model.Variation;
import dev.qwsnm.internal.solve.preset.Pass;
import dev.qwsnm.internal.solve.preset.PresetTable;
import dev.qwsnm.internal.solve.preset.Recipes;
import java.util.Map;

/** Denoising under a model of the noise, after any impulses have been filled. */
final class Denoising implements Solver {
  /** With a smaller share of impulses, the first guess at them is near enough. */
  private static final double FEW = 0.001;

  private final Observation y;
  private final Method method;
  private final Workers workers;
  private final Brightness brightness;
  private final boolean idle;
  private final Loop loop;

  Denoising(Observation y, Method method, Workers workers) {
    this.y = y;
    this.method = method;
    this.workers = workers;
    brightness = y.scene().brightness();
    NoiseModel noise = y.noise().times(method.strength());
    int impulses =
        y.trust().unseen().cardinality() - y.scene().hidden().cardinality() * y.shape().channels();
    idle = method.strength() == 0 || (noise.sigma() == 0 && impulses == 0);
    Loop denoising = stabilised(noise);
    loop =
        impulses > FEW * y.shape().samples()
            ? denoising.after(filling(noise).endingWith(MaskStep::keepSeen))
            : denoising;
  }

  private Loop filling(NoiseModel noise) {
    Recipes recipes = new Recipes(PresetTable.load("impulses"), Map.of());
    return MaskStep.loop(recipes, method.layout().on(y.shape()), brightness, noise.middle());
  }

  /** Noise that varies is made even by a transform, and then removed. */
  private Loop stabilised(NoiseModel noise) {
    double unit = brightness.unit();
    if (noise.variation() instanceof Variation.Places map) {
      return forEvenNoise(noise, 1).through(Stabiliser.field(map, y.samples(), unit, workers));
    }
    if (!noise.variation().followsBrightness()) {
      return forEvenNoise(noise, 1);
    }
    Curve curve = Stabiliser.curve(noise.variation(), brightness, unit);
    float black = (float) (brightness.lowest() / unit);
    double contrast = brightness.contrast() / unit;
    double stretch = Math.max(0.05, (curve.at((float) (black + contrast)) - black) / contrast);
    return forEvenNoise(noise, stretch).through(curve);
  }

  /** The stretch is the factor by which a transform has changed the picture's contrast. */
  private Loop forEvenNoise(NoiseModel noise, double stretch) {
    if (!noise.correlated()) {
      return forWhiteNoise(noise.fine(), noise.chroma(), stretch);
    }
    // The mean of four pixels halves the deviation of white noise.
    return forWhiteNoise(noise.fine(), noise.fineChroma(), stretch)
        .after(atHalfSize(forWhiteNoise(noise.sigma() / 2, noise.chroma(), stretch)));
  }

  /**
   * The blotches of correlated noise are larger than a patch, so they are first removed at half the
   * size, where that noise is nearly white.
   */
  private static Loop atHalfSize(Loop coarse) {
    return new Loop(
        coarse.passes().stream().map(Pass::atHalfSize).toList(),
        0,
        (site, noisy, tracer) -> {
          Workspace work = site.work();
          Buffer calmer = work.allocate();
          work.copy(calmer, noisy);
          try (Workspace half = work.half()) {
            Buffer small = half.allocate();
            work.halve(small, noisy);
            Buffer change = coarse.body().run(site.in(half), small, tracer);
            half.combine(change, 1, change, -1, small);
            work.addEnlarged(calmer, change);
          }
          return calmer;
        });
  }

  private Loop forWhiteNoise(double sigma, double chroma, double stretch) {
    Loop plain =
        DenoiseLoop.of(
            method.recipes("denoise").denoising(brightness.level(sigma) / stretch),
            method.layout().on(y.shape()),
            brightness.scaled(sigma));
    return chroma == 1 || y.shape().channels() == 1 ? plain : plain.withChromaScaled(1 / chroma);
  }

  @Override
  public Loop loop() {
    return loop;
  }

  @Override
  public boolean changes(Region core) {
    return !idle;
  }

  @Override
  public void correct(Raster result) {
    if (y.noise().variation().followsBrightness()) {
      MeanKeeper.correct(result.samples(), y, workers);
    } else if (!y.noise().correlated() && y.noise().chroma() == 1) {
      // The bias comes from the noise that is there, however strongly that is smoothed.
      new Clipping(brightness.lowest(), brightness.highest(), y.noise().sigma())
          .undo(result.samples(), y.samples().samples(), workers);
    }
    if (y.skyFloor().isPresent()) {
      FaintStars.restore(result.samples(), y, workers);
    }
  }
}
