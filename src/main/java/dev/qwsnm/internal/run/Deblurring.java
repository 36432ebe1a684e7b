package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.LinearLight;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Stabiliser;
import dev.qwsnm.internal.model.Tile;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Trust;
import dev.qwsnm.internal.model.Variation;
import dev.qwsnm.internal.solve.DataStep;
import dev.qwsnm.internal.solve.DataSteps;
import dev.qwsnm.internal.solve.Floored;
import dev.qwsnm.internal.solve.Loop;
import dev.qwsnm.internal.solve.QadmmLoop;
import dev.qwsnm.internal.solve.Spread;
import dev.qwsnm.internal.solve.Transform;
import dev.qwsnm.internal.solve.Transformed;
import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Deblurring, on the image itself if it is periodic, and else on the image with a margin. */
record Deblurring(
    Settings settings, Brightness brightness, NoiseModel noise, Blur blur, Shape picture)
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
   * Memory per pixel: 10 working images, 3 spectra, the aggregation buffers, and perhaps each
   * sample's noise.
   */
  @Override
  public double bytesPerPixel(Shape shape) {
    return plan(shape).bytesPerPixel(shape, blur.light() == null && noise.isPlain() ? 15 : 16);
  }

  @Override
  public Task onTiles() {
    return new Deblurring(settings, brightness, noise, blur.withUnknownBorders(), picture);
  }

  @Override
  public double cost(Shape shape) {
    Shape whole = margin(shape).whole();
    return plan(whole).cost(whole);
  }

  @Override
  public void apply(Tile tile, Runner runner) {
    Margin margin = margin(tile.shape());
    runner.run(
        loop(margin, tile.trust(), noiseSpread(margin, tile.region())), tile.samples(), margin);
  }

  private Margin margin(Shape shape) {
    return blur.periodic()
        ? Margin.none(shape)
        : Margin.around(shape, blur.psf(), plan(shape).grid());
  }

  /** Returns a loop whose passes and sizes can be asked for. */
  private Loop plan(Shape shape) {
    return loop(Margin.none(shape), Trust.allBut(new BitSet()), null);
  }

  /** Returns how the sensor's noise varies over a tile, or null if it does not. */
  private @Nullable Spread noiseSpread(Margin margin, Region place) {
    if (noise.variation() instanceof Variation.Places map) {
      Variation.Places raised =
          new Variation.Places(
              map.columns(), map.factors().stream().map(factor -> Math.max(1, factor)).toList());
      return Spread.ofPlaces(
          Stabiliser.factors(raised, picture)
              .moved(margin.seen().left() - place.left(), margin.seen().top() - place.top()));
    }
    double unit = brightness.unit();
    if (!noise.variation().followsBrightness()
        || blur.light() != null
        || brightness.lowest() == brightness.highest()) {
      return null;
    }
    return Spread.ofSurroundings(
        new Curve(
            brightness.lowest() / unit,
            brightness.highest() / unit,
            value -> Math.max(1, noise.variation().toStabilise(unit * value))));
  }

  private Loop loop(Margin margin, Trust trust, @Nullable Spread sensor) {
    // Below the table's lowest level, the recipe would not hold back the inverse filter's rounding.
    double least = settings.recipes().leastLevel() / 255 * brightness.commonWhite();
    double sigma = Math.max(least, noise.times(settings.strength()).middle());
    LinearLight light = blur.light();
    if (light == null) {
      DataSteps data = new DataSteps(blur, trust, margin.seen(), brightness.scaled(sigma), sensor);
      return loop(margin, data, brightness.level(sigma), blur.darkest() / brightness.unit());
    }
    double unit = brightness.unit();
    ToneCurve curve = light.curve();
    Curve toLight = curve.toLight(unit);
    Curve back = toLight.inverse();
    Spread spread =
        Spread.ofSamples(
            new Curve(
                0,
                1 / unit,
                value -> {
                  double stored = unit * back.at((float) value);
                  return Math.max(
                      1,
                      curve.slope(stored) * noise.variation().toStabilise(stored) / light.gain());
                }));
    double inLight = light.gain() * sigma;
    DataSteps data =
        new DataSteps(
            blur,
            trust.through(toLight),
            margin.seen(),
            brightness.scaled(inLight),
            sensor == null ? spread : spread.times(sensor));
    return new Transformed(
        loop(
            margin,
            data,
            inLight == 0 ? 0 : 255 * inLight / curve.light((float) brightness.commonWhite()),
            toLight.at((float) (blur.darkest() / unit))),
        Transform.of(toLight));
  }

  private Loop loop(Margin margin, DataSteps data, double level, double darkest) {
    Shape shape = margin.whole();
    Function<DataStep.Source, Loop> loop =
        source ->
            QadmmLoop.of(
                settings.recipes().deblurring(level),
                settings.layout().on(shape),
                shape,
                data.sigma(),
                source);
    return Double.isFinite(darkest) ? Floored.of(darkest, data, loop) : loop.apply(data);
  }
}
