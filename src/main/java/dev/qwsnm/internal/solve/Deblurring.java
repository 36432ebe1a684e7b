package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.ClippedAreas;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Stabiliser;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Variation;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Deblurring, on the image itself if it is periodic, and else on the image with a margin. */
final class Deblurring implements Solver {
  /** The ringing from an unknown border dies out within this many kernel lengths. */
  private static final int RINGING = 2;

  /** Ten working images, three spectra and the aggregation buffers. */
  private static final int IMAGES = 15;

  /** The noise of the roots is taken at this share of the range, and with this factor. */
  private static final double MIDDLE = 0.27;

  private static final double GAIN = 0.9;

  /** Around lights in stored values, the roots of the shadows are noisier than the rest. */
  private static final double STORED_GAIN = 1.05;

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

    ClippedAreas clipped = ClippedAreas.of(y, blur.psf());
    // Only the roots' X step has a floor, a soft clip and the noise that a tone curve leaves.
    boolean inRoots = !blur.light().isNone() || clipped.lights() || y.skyFloor().isPresent();
    loop = inRoots && blur.psf().isReal() ? inRoots(sigma, clipped.any()) : inValues(sigma);
  }

  private Loop inRoots(double sigma, boolean clipped) {
    double unit = brightness.unit();
    ToneCurve curve = blur.light();
    double lowest = y.skyFloor().orElse(Math.min(0, brightness.lowest()));
    double range = brightness.highest() - lowest;
    DoubleUnaryOperator lightAt = share -> curve.light((float) (lowest + share * range)) / unit;
    DoubleUnaryOperator noiseAt =
        share ->
            curve.slope(lowest + share * range)
                * y.noise().variation().toStabilise(lowest + share * range);
    RootLight light = RootLight.withEvenNoise(lightAt, noiseAt, clipped);
    double gain =
        (clipped && curve.isNone() ? STORED_GAIN : GAIN)
            * noiseAt.applyAsDouble(MIDDLE)
            / (2 * light.root(lightAt.applyAsDouble(MIDDLE)));
    double scaled = gain * brightness.scaled(sigma);
    Loop roots =
        qadmm(
                sigma,
                scaled,
                IMAGES + LightStep.MORE_IMAGES,
                (site, samples) -> new LightStep(site, samples, blur, light, scaled))
            .through(light);
    return curve.isNone() ? roots : roots.through(curve.toLight(unit));
  }

  private Loop inValues(double sigma) {
    double scaled = brightness.scaled(sigma);
    Optional<Spread> spread = sensorSpread();
    return qadmm(
        sigma,
        scaled,
        IMAGES + (spread.isPresent() ? 1 : 0),
        (site, samples) ->
            WeightedStep.of(site, samples, blur, site.tile().trust(), scaled, spread));
  }

  /** Takes the noise in the samples' units, and in those of the values that the loop works on. */
  private Loop qadmm(double sigma, double scaled, int images, DataStep.Source data) {
    return QadmmLoop.of(
        method.recipes("deblur").deblurring(brightness.level(sigma)),
        method.layout().on(y.shape()),
        scaled,
        images,
        data);
  }

  /** Returns how the sensor's noise varies. */
  private Optional<Spread> sensorSpread() {
    Variation variation = y.noise().variation();
    if (variation instanceof Variation.Places map) {
      List<Double> raised = map.factors().stream().map(factor -> Math.max(1, factor)).toList();
      return Optional.of(
          Spread.ofPlaces(
              Stabiliser.factors(new Variation.Places(map.columns(), raised), y.shape())));
    }
    if (!variation.followsBrightness() || brightness.lowest() == brightness.highest()) {

      return Optional.empty();
    }
    double unit = brightness.unit();
    return Optional.of(
        Spread.ofSurroundings(
            new Curve(
                brightness.lowest() / unit,
                brightness.highest() / unit,
                value -> Math.max(1, variation.toStabilise(unit * value)))));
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
