package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.backend.Host;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.estimate.blur.Blockiness;
import dev.qwsnm.internal.estimate.blur.JpegStep;
import dev.qwsnm.internal.estimate.blur.Level;
import dev.qwsnm.internal.estimate.blur.LightTest;
import dev.qwsnm.internal.estimate.blur.Windows;
import dev.qwsnm.internal.estimate.noise.NoiseAnalysis;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.estimate.noise.Sky;
import dev.qwsnm.internal.estimate.outliers.Bars;
import dev.qwsnm.internal.estimate.outliers.ClipRange;
import dev.qwsnm.internal.estimate.outliers.Outliers;
import dev.qwsnm.internal.estimate.outliers.Sharpness;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Operator;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Trust;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What can be said of a blurred picture whatever its kernel, and the steps that examine it under
 * one.
 */
final class BlurredPicture {
  /** Even a picture that shows no noise was rounded, and its kernel too. */
  private static final double ROUNDING = 0.5 / 255;

  /** In stronger noise the light neither shows nor matters. */
  private static final double TOO_NOISY = 12.0 / 255;

  /** Nor does it matter where the tone curve's slope changes by a smaller factor. */
  private static final double LEAST_BEND = 1.5;

  /** JPEG's steps up to this leave no edges between its blocks, and yet they add noise. */
  private static final double FINE_JPEG = 1.5 / 255;

  /** Correlated noise is strongest at the low frequencies, where a blur leaves the most. */
  private static final double CORRELATED = 1.33;

  private final Scene scene;
  private final Assumptions given;
  private final Host host;
  private final double jpegStep;
  private final NoiseFindings found;
  private final Optional<Sky> sky;
  private final NoiseModel sensor;
  private final Region frame;
  private final Map<Windows, Double> blockinesses = new HashMap<>();

  BlurredPicture(Examination picture) {
    scene = picture.scene();
    given = picture.given();
    host = picture.host();
    boolean plain = given.plain();
    jpegStep = plain && given.noise().isPresent() ? 0 : JpegStep.of(scene.samples());
    found = picture.noise(plain ? NoiseAnalysis.Sought.NONE : NoiseAnalysis.Sought.SALT_AND_PEPPER);
    sky = plain ? Optional.empty() : Sky.find(scene, found.model());
    sensor = sky.map(level -> level.withStars(found.model())).orElse(found.model());
    frame =
        plain || given.periodic()
            ? scene.samples().all()
            : Bars.inside(scene.samples(), sigma(), scene.brightness().swing());
  }

  NoiseFindings noise() {
    return found;
  }

  NoiseModel sensor() {
    return sensor;
  }

  double sigma() {
    return (sensor.correlated() ? CORRELATED : 1)
        * sensor.middle()
        * Math.max(1, Math.sqrt(sensor.chroma()));
  }

  /** Returns JPEG's error. */
  private double blockiness(Windows windows) {
    return Math.max(
        blockinesses.computeIfAbsent(windows, Blockiness::of), Math.min(FINE_JPEG, jpegStep));
  }

  /** Returns the deviation of the errors that are known, whatever the kernel. */
  double errors(Windows windows) {
    return Math.max(
        ROUNDING * scene.brightness().swing(), Math.hypot(sigma(), blockiness(windows)));
  }

  /** The spectrum of a few stars says nothing of the kernel, nor of the level. */
  boolean showsSpectrumIn(Windows windows) {
    return !windows.isEmpty() && sky.isEmpty();
  }

  boolean isFullOfLights(Windows windows, Psf psf) {
    return windows.areCrowded() && observed(new BitSet()).isNight(psf);
  }

  /** Returns the noise, with whatever else a kernel does not explain, times a factor. */
  NoiseModel level(Windows windows, Psf psf, ToneCurve light, double factor) {
    if (given.exact() || !showsSpectrumIn(windows)) {
      return sensor;
    }
    if (isFullOfLights(windows, psf)) {
      return NoiseModel.white(factor * errors(windows));
    }
    NoiseModel noise =
        NoiseModel.white(
            factor * Level.of(windows.spectrum(light), psf, sigma(), blockiness(windows)));
    // A camera's curve says little where compression and the kernel's errors are most of the level.
    return sensor.correlated() || noise.sigma() > 2 * sigma()
        ? noise
        : noise.with(sensor.variation());
  }

  Outliers outliers(Psf psf) {
    Sharpness limits = new Sharpness(psf, sigma(), scene.brightness(), given.impulses());
    Outliers outliers =
        Outliers.find(scene.samples(), frame, scene.hidden(), psf, limits, host.workers());
    outliers.unseen().or(found.impulses());
    return outliers;
  }

  /** Returns the picture with its weights, for reading a blur from. */
  Observation observed(BitSet unseen) {
    return observation(unseen, Operator.Identity.DENOISING, sensor, sigma());
  }

  /** Noise of the last argument has scattered the clipped samples. */
  Observation observation(BitSet unseen, Operator operator, NoiseModel noise, double scatter) {
    ClipRange range = ClipRange.of(scene.brightness(), scatter);
    Trust trust = new Trust(unseen, range.floor(), range.ceiling(), true);
    return new Observation(
        scene, frame, trust, operator, noise, sky.stream().mapToDouble(Sky::floor).findAny());
  }

  /** Returns the way to the light that the user says was blurred; by default, the stored values. */
  ToneCurve stated() {
    return given.linear().orElse(false) ? curve() : ToneCurve.NONE;
  }

  private ToneCurve curve() {
    ToneCurve curve = scene.curve().get();
    Brightness brightness = scene.brightness();
    double darkest = Math.max(0, brightness.white() - brightness.swing());
    return curve.slope(brightness.white()) > LEAST_BEND * curve.slope(darkest)
        ? curve
        : ToneCurve.NONE;
  }

  /**
   * Returns the way to the light that a lens blurs, unless the user says that the stored values
   * were blurred.
   */
  ToneCurve ofALens() {
    // Samples outside 0 to 1 are measurements, which no tone curve has bent.
    boolean measured = scene.brightness().white() > 2 || scene.brightness().lowest() < 0;
    return given.linear().orElse(!measured) ? curve() : ToneCurve.NONE;
  }

  /** Returns the way from the stored values to those that a kernel blurred. */
  ToneCurve light(Windows windows, Psf psf) {
    if (given.linear().isPresent()
        || windows.isEmpty()
        || sigma() > TOO_NOISY
        || ofALens().isNone()) {
      return stated();
    }
    if (isFullOfLights(windows, psf)) {
      return curve();
    }

    boolean lights =
        sky.isPresent() || Double.isFinite(ClipRange.of(scene.brightness(), sigma()).ceiling());
    return LightTest.choose(windows, psf, curve(), jpegStep > 0, lights);
  }
}
