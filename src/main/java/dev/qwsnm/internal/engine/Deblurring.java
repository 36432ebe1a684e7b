package dev.qwsnm.internal.engine;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.engine.model.Blur;
import dev.qwsnm.internal.engine.model.Brightness;
import dev.qwsnm.internal.engine.model.LinearLight;
import dev.qwsnm.internal.engine.model.NoiseModel;
import dev.qwsnm.internal.engine.model.Tile;
import dev.qwsnm.internal.engine.model.ToneCurve;
import dev.qwsnm.internal.engine.model.Transform;
import dev.qwsnm.internal.engine.model.Trust;
import dev.qwsnm.internal.engine.preset.DeblurSchedule;
import dev.qwsnm.internal.engine.solver.DataSteps;
import dev.qwsnm.internal.engine.solver.Ensemble;
import dev.qwsnm.internal.engine.solver.Loop;
import dev.qwsnm.internal.engine.solver.QadmmLoop;
import dev.qwsnm.internal.engine.solver.Transformed;
import dev.qwsnm.internal.engine.tile.Tiling;
import java.util.BitSet;

/** Deblurring, on the image itself if it is periodic, and else on the image with a margin. */
record Deblurring(Settings settings, Brightness brightness, NoiseModel noise, Blur blur)
    implements Task {
  /** The ringing from an unknown border dies out within this many kernel lengths. */
  private static final double RINGING = 2;

  @Override
  public Tiling.Needs needs(Shape shape) {
    Loop loop = plan(shape);
    int side = Math.max(blur.psf().width(), blur.psf().height());
    int ringing = (int) (RINGING * side);
    return new Tiling.Needs(loop.reach() + ringing, loop.grid(), blur.periodic(), side - 1);
  }

  /**
   * Ten working images, the noise of each sample in linear light, three spectra and the aggregation
   * buffers.
   */
  @Override
  public double bytesPerPixel(Shape shape) {
    return plan(shape).bytesPerPixel(shape, blur.light() == null ? 15 : 16);
  }

  @Override
  public Task onTiles() {
    return new Deblurring(settings, brightness, noise, blur.withUnknownBorders());
  }

  @Override
  public double cost(Shape shape) {
    Shape whole = margin(shape).whole();
    return plan(whole).cost(whole);
  }

  @Override
  public void apply(Tile tile, Runner runner) {
    Margin margin = margin(tile.shape());
    runner.run(loop(margin, tile.trust()), tile.samples(), margin);
  }

  private Margin margin(Shape shape) {
    return blur.periodic()
        ? Margin.none(shape)
        : Margin.around(shape, blur.psf(), plan(shape).grid());
  }

  /** Returns a loop whose passes and sizes can be asked for. */
  private Loop plan(Shape shape) {
    return loop(Margin.none(shape), Trust.allBut(new BitSet()));
  }

  private Loop loop(Margin margin, Trust trust) {
    // Below the table's lowest level, the recipe would not hold back the inverse filter's rounding.
    double least = settings.recipes().leastLevel() / 255 * brightness.commonWhite();
    double sigma = Math.max(least, noise.times(settings.strength()).middle());
    LinearLight light = blur.light();
    if (light == null) {
      return loop(
          margin,
          new DataSteps(blur, trust, margin.seen(), brightness.scaled(sigma), null),
          brightness.level(sigma));
    }
    double unit = brightness.unit();
    ToneCurve curve = light.curve();
    Transform toLight = curve.toLight(unit);
    Curve spread =
        new Curve(
            0,
            1 / unit,
            value ->
                Math.max(1, curve.slope(unit * toLight.back().at((float) value)) / light.gain()));
    double inLight = light.gain() * sigma;
    DataSteps data =
        new DataSteps(
            blur,
            trust.through(toLight.there()),
            margin.seen(),
            brightness.scaled(inLight),
            spread);
    return new Transformed(
        loop(
            margin,
            data,
            inLight == 0 ? 0 : 255 * inLight / curve.light((float) brightness.commonWhite())),
        toLight);
  }

  private Loop loop(Margin margin, DataSteps data, double level) {
    Shape shape = margin.whole();
    Layout layout = settings.layout().on(shape);
    return Ensemble.of(
        settings.recipes().deblurring(level),
        recipe ->
            new QadmmLoop(
                recipe,
                DeblurSchedule.of(recipe, layout, shape, data.sigma()),
                layout,
                data.sigma(),
                data));
  }
}
