package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Stabiliser;
import dev.qwsnm.internal.model.Tile;
import dev.qwsnm.internal.model.Variation;
import dev.qwsnm.internal.solve.CoarseFirst;
import dev.qwsnm.internal.solve.DenoiseLoop;
import dev.qwsnm.internal.solve.Ensemble;
import dev.qwsnm.internal.solve.FilledFirst;
import dev.qwsnm.internal.solve.Loop;
import dev.qwsnm.internal.solve.MaskStep;
import dev.qwsnm.internal.solve.Transform;
import dev.qwsnm.internal.solve.Transformed;
import dev.qwsnm.internal.solve.preset.PresetTable;
import dev.qwsnm.internal.solve.preset.Recipes;
import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Denoising under a model of the noise, after any impulses have been filled. */
final class Denoising implements Task {
  /** With a smaller share of impulses, the mean of their neighbours is near enough. */
  private static final double FEW = 0.001;

  /**
   * A camera and JPEG smooth chroma more than luma, so less of its noise is left at the finest
   * scale.
   */
  private static final double FINE_CHROMA = 0.7;

  private final Settings settings;
  private final Brightness brightness;
  private final NoiseModel noise;
  private final boolean fills;
  private final @Nullable Transform curve;
  private final @Nullable Field field;

  /** The picture's white once its noise is even, over its white before. */
  private final double stretch;

  Denoising(
      Settings settings, Brightness brightness, Observation whole, int impulses, Workers workers) {
    this.settings = settings;
    this.brightness = brightness;
    noise = whole.noise().times(settings.strength());
    fills = impulses > FEW * whole.shape().samples();
    double unit = brightness.unit();
    Curve there =
        noise.variation().followsBrightness()
            ? Stabiliser.curve(noise.variation(), brightness, unit)
            : null;
    curve = there == null ? null : Transform.of(there);
    double white = brightness.commonWhite() / unit;
    stretch = there == null ? 1 : Math.max(0.05, Math.abs(there.at((float) white)) / white);
    field =
        noise.variation() instanceof Variation.Places map
            ? Stabiliser.field(map, whole.samples(), unit, workers)
            : null;
  }

  @Override
  public double cost(Shape shape) {
    return plan(shape).cost(shape);
  }

  @Override
  public Tiling.Needs needs(Shape shape) {
    Loop loop = plan(shape);
    return new Tiling.Needs(loop.reach(), loop.grid(), false, 0);
  }

  /** Memory per pixel: 4 working images, the aggregation buffers and the half-size copies. */
  @Override
  public double bytesPerPixel(Shape shape) {
    return plan(shape).bytesPerPixel(shape, 7);
  }

  @Override
  public void apply(Tile tile, Runner runner) {
    runner.run(
        loop(tile.shape(), tile.region(), tile.trust().unseen()),
        tile.samples(),
        Margin.none(tile.shape()));
  }

  /** Returns a loop whose passes and sizes can be asked for. */
  private Loop plan(Shape shape) {
    return loop(shape, Margin.none(shape).seen(), new BitSet());
  }

  Loop loop(Shape shape, Region place, BitSet unseen) {
    Loop loop =
        forWhiteNoise(
            noise.fine(),
            noise.correlated() && noise.chroma() != 1 ? FINE_CHROMA : noise.chroma(),
            shape);
    if (noise.correlated()) {
      // The mean of four pixels halves the deviation of white noise.
      loop = new CoarseFirst(forWhiteNoise(noise.sigma() / 2, noise.chroma(), shape.half()), loop);
    }
    if (curve != null) {
      loop = new Transformed(loop, curve);
    }
    if (field != null) {
      loop = new Transformed(loop, Transform.of(field.moved(-place.left(), -place.top())));
    }
    return fills ? new FilledFirst(filling(shape, unseen), unseen, loop) : loop;
  }

  private Loop forWhiteNoise(double sigma, double chroma, Shape shape) {
    double scaled = brightness.scaled(sigma);
    Loop loop =
        Ensemble.of(
            settings.recipes().denoising(brightness.level(sigma) / stretch),
            recipe -> DenoiseLoop.of(recipe, settings.layout().on(shape), shape, scaled));
    return chroma == 1 || shape.channels() == 1
        ? loop
        : new Transformed(loop, Transform.ofChroma(1 / chroma));
  }

  private Loop filling(Shape shape, BitSet unseen) {
    Recipes recipes = new Recipes(PresetTable.load("impulses"), Map.of());
    return MaskStep.loop(
        recipes, settings.layout().on(shape), shape, brightness, noise.middle(), unseen);
  }
}
