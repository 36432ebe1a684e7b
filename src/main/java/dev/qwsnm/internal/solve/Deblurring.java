package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Stabiliser;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Variation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Deblurring, on the image itself if it is periodic, and else on the image with a margin. */
final class Deblurring implements Solver {
  /** The ringing from an unknown border dies out within this many kernel lengths. */
  private static final int RINGING = 2;

  /** Ten working images, three spectra and the aggregation buffers. */
  private static final int IMAGES = 15;

  private final Observation y;
  private final Blur blur;
  private final Method method;
  private final Brightness brightness;
  private final Loop loop;

  Deblurring(Observation y, Blur blur, Method method) {
    this.y = y;
    this.blur = blur;
    this.method = method;
    brightness = y.scene().brightness();
    // Below the table's lowest level, the recipe would not hold back the inverse filter's rounding.
    double least = method.recipes("deblur").leastLevel() / 255 * brightness.contrast();
    double sigma = Math.max(least, y.noise().times(method.strength()).middle());
    loop =
        blur.light().curve().isNone()
            ? loop(sigma, brightness.level(sigma), sensorSpreads(), value -> value)
            : inLinearLight(sigma);
  }

  /** Returns how the sensor's noise varies. In linear light, the curve's spread has its share. */
  private List<Spread> sensorSpreads() {
    Variation variation = y.noise().variation();
    if (variation instanceof Variation.Places map) {
      List<Double> raised = map.factors().stream().map(factor -> Math.max(1, factor)).toList();
      return List.of(
          Spread.ofPlaces(
              Stabiliser.factors(new Variation.Places(map.columns(), raised), y.shape())));
    }
    if (!variation.followsBrightness()
        || !blur.light().curve().isNone()
        || brightness.lowest() == brightness.highest()) {
      return List.of();
    }
    double unit = brightness.unit();
    return List.of(
        Spread.ofSurroundings(
            new Curve(
                brightness.lowest() / unit,
                brightness.highest() / unit,
                value -> Math.max(1, variation.toStabilise(unit * value)))));
  }

  /** The tone curve's slope makes the noise of bright samples stronger. */
  private Loop inLinearLight(double sigma) {
    double unit = brightness.unit();
    ToneCurve curve = blur.light().curve();
    double gain = blur.light().gain();
    Curve toLight = curve.toLight(unit);
    Curve back = toLight.inverse();
    DoubleUnaryOperator factor =
        stored -> curve.slope(stored) * y.noise().variation().toStabilise(stored) / gain;
    List<Spread> spreads = new ArrayList<>(sensorSpreads());
    spreads.add(
        Spread.ofSamples(
            new Curve(
                0,
                1 / unit,
                light -> Math.max(1, factor.applyAsDouble(unit * back.at((float) light))))));
    double level =
        sigma == 0 ? 0 : 255 * gain * sigma / curve.light((float) brightness.commonWhite());
    return loop(gain * sigma, level, spreads, value -> toLight.at((float) value)).through(toLight);
  }

  /** The last argument takes a scaled sample to the values that the loop works on. */
  private Loop loop(double sigma, double level, List<Spread> spreads, DoubleUnaryOperator light) {
    double scaled = brightness.scaled(sigma);
    DataStep.Source data =
        (site, samples) ->
            WeightedStep.of(
                site, samples, blur, site.tile().trust().through(light), scaled, spreads);
    Function<DataStep.Source, Loop> qadmm =
        source ->
            QadmmLoop.of(
                method.recipes("deblur").deblurring(level),
                method.layout().on(y.shape()),
                scaled,
                IMAGES + spreads.size(),
                source);
    if (y.skyFloor().isEmpty()) {
      return qadmm.apply(data);
    }
    // Held above the sky, a bright point gets no dark ring.
    double darkest = light.applyAsDouble(y.skyFloor().getAsDouble() / brightness.unit());
    Curve floor = new Curve(darkest - 1, darkest + 1, value -> Math.max(darkest, value));
    return qadmm
        .apply(data.heldAbove(floor))
        .endingWith((site, samples, x) -> site.work().mapping(floor).apply(x, x));
  }

  @Override
  public Loop loop() {
    return loop;
  }

  @Override
  public Needs needs() {
    int side = blur.psf().longerSide();

    return new Needs(loop.reach() + RINGING * side, loop.grid(), blur.periodic(), side - 1);
  }

  /** A tile is not periodic even if the picture is. */
  @Override
  public Margin margin(Shape tile) {
    return blur.periodic() && y.frame().covers(tile)
        ? Margin.none(tile)
        : Margin.around(tile, blur.psf(), loop.grid());
  }
}
