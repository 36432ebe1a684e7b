package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.estimate.blind.BlindSearch;
import dev.qwsnm.internal.estimate.blind.FoundBlur;
import dev.qwsnm.internal.estimate.blind.Spectra;
import dev.qwsnm.internal.estimate.blur.Blockiness;
import dev.qwsnm.internal.estimate.blur.Family;
import dev.qwsnm.internal.estimate.blur.Level;
import dev.qwsnm.internal.estimate.blur.LightTest;
import dev.qwsnm.internal.estimate.blur.MeasuredKernel;
import dev.qwsnm.internal.estimate.blur.Rival;
import dev.qwsnm.internal.estimate.blur.Spectrum;
import dev.qwsnm.internal.estimate.blur.Windows;
import dev.qwsnm.internal.estimate.noise.JpegStep;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.estimate.noise.Sky;
import dev.qwsnm.internal.estimate.outliers.Bars;
import dev.qwsnm.internal.estimate.outliers.ClipRange;
import dev.qwsnm.internal.estimate.outliers.Outliers;
import dev.qwsnm.internal.estimate.outliers.Sharpness;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.LinearLight;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Trust;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Finds out how far a blurred picture follows the model, and what to do where it does not. */
public final class BlurAnalysis {
  /** Even a picture that shows no noise was rounded, and its kernel too. */
  private static final double ROUNDING = 0.5 / 255;

  /** Light is taken as linear under this {@link LightTest#score}. */
  private static final double LINEAR_SCORE = -0.04;

  /** JPEG hides the difference, so that a score between these two decides nothing. */
  private static final double SURELY_LINEAR = -0.2;

  private static final double SURELY_STORED = 0.1;

  /** In stronger noise the light neither shows nor matters. */
  private static final double TOO_NOISY = 12.0 / 255;

  private static final double FINE_JPEG = 1.5 / 255;

  /** A kernel that was found errs more than its spectrum shows. */
  private static final double FOUND_KERNEL = 1.25;

  private final Scene scene;
  private final Raster image;
  private final Brightness brightness;
  private final Assumptions given;
  private final NoiseModel sensor;
  private final double darkest;
  private final BitSet impulses;
  private final Workers workers;
  private final Region frame;
  private final double jpegStep;

  public BlurAnalysis(
      Scene scene, Brightness brightness, Assumptions given, NoiseFindings found, Workers workers) {
    Optional<Sky> sky =
        given.plain() ? Optional.empty() : Sky.find(scene.samples(), found.model(), brightness);
    sensor = sky.map(level -> level.withStars(found.model())).orElse(found.model());
    // Noise reaches about 4σ below the darkest part of a sky.
    darkest =
        sky.map(
                level ->
                    brightness.lowest() + 2 * sensor.sigma() * sensor.variation().at(level.level()))
            .orElse(Double.NEGATIVE_INFINITY);
    impulses = found.impulses();
    this.scene = scene;
    this.brightness = brightness;
    this.given = given;
    this.workers = workers;
    image = scene.samples();
    jpegStep = given.plain() ? 0 : JpegStep.of(image);
    frame =
        given.plain() || given.periodic()
            ? image.all()
            : Bars.inside(image, sigma(), brightness.white());
  }

  private double sigma() {
    return sensor.middle() * Math.max(1, Math.sqrt(sensor.chroma()));
  }

  /** Fits the numbers of a shape, and goes on with that kernel. */
  public Diagnosis fitting(Family family) {
    // Any blur worth the name smooths at least as much as this one.
    Outliers outliers = outliers(KernelShapes.gaussian(1).psf());
    Windows windows =
        Windows.of(
            observed(outliers.unseen(), ClipRange.of(brightness, sigma())),
            frame,
            Windows.FOR_A_SEARCH);
    if (windows.isEmpty()) {
      throw new IllegalArgumentException(
          "the picture is too small or too plain to fit a kernel to; give its numbers, as in "
              + family.example());
    }
    NamedKernel kernel = family.fit(spectrum(windows, stated()));
    ToneCurve light = given.linear().isEmpty() ? light(windows, kernel.psf()) : null;
    if (light != null) {
      kernel = family.fit(spectrum(windows, light));
    }
    return with(kernel);
  }

  /** Finds a kernel whose sides are at most so long, and goes on with that. */
  public Diagnosis finding(int most, Progress progress) {
    BitSet unseen = scene.hiddenSamples();
    unseen.or(impulses);
    Observation picture = observed(unseen, ClipRange.of(brightness, sigma()));
    Windows windows = Windows.of(picture, frame, Windows.FOR_A_SEARCH);
    FoundBlur found =
        new BlindSearch(picture, frame, workers, progress)
            .find(
                most,
                new Spectra() {
                  @Override
                  public Optional<Spectrum> behind(@Nullable ToneCurve light) {
                    return windows.isEmpty()
                        ? Optional.empty()
                        : Optional.of(spectrum(windows, light == null ? stated() : light));
                  }

                  @Override
                  public @Nullable ToneCurve lightUnder(Psf psf) {
                    return light(windows, psf);
                  }
                });
    return (found.share() == 0 || given.plain()
            ? Diagnosis.plain(scene, sensor, found.kernel(), blur(found.kernel(), stated()))
            : under(found.kernel(), null))
        .with(found);
  }

  public Diagnosis with(NamedKernel asGiven) {
    if (given.plain() || !asGiven.psf().isReal()) {
      return Diagnosis.plain(scene, sensor, asGiven, blur(asGiven, stated()));
    }
    List<String> warnings = new ArrayList<>();
    return under(MeasuredKernel.tidied(asGiven, warnings::add), warnings);
  }

  /** Takes the warnings so far, or null for a kernel that needs no test against others. */
  private Diagnosis under(NamedKernel kernel, @Nullable List<String> warnings) {
    Psf psf = kernel.psf();
    Outliers outliers = outliers(psf);
    Windows windows =
        Windows.of(
            observed(outliers.unseen(), ClipRange.of(brightness, sigma())),
            frame,
            Math.max(psf.width(), psf.height()));
    ToneCurve light = light(windows, psf);
    NoiseModel noise = sensor;
    double share = 1;
    // The spectrum of a few stars says nothing of the kernel, nor of the level.
    if (!windows.isEmpty() && Double.isInfinite(darkest)) {
      Spectrum spectrum = spectrum(windows, light);
      // Fine steps leave no edges between the blocks, and yet they add noise.
      double blockiness = Math.max(Blockiness.of(windows), Math.min(FINE_JPEG, jpegStep));
      if (!given.exact()) {
        noise =
            NoiseModel.white(
                (warnings == null ? FOUND_KERNEL : 1)
                    * Level.of(spectrum, psf, sigma(), blockiness));
        // A camera's curve says little where compression and the kernel's errors are most of the
        // level.
        noise =
            sensor.correlated() || noise.sigma() > 2 * sigma()
                ? noise
                : noise.with(sensor.variation());
      }
      Optional<Rival> rival =
          warnings == null
              ? Optional.empty()
              : Rival.of(
                  spectrum,
                  psf,
                  Math.max(ROUNDING * brightness.white(), Math.hypot(sigma(), blockiness)));
      if (warnings != null && rival.isPresent()) {
        share = given.exact() ? 1 : rival.get().safeShare(spectrum, psf, noise.sigma());
        warnings.add(rival.get().warning(kernel, share < 1));
      }
    }
    ClipRange range = ClipRange.of(brightness, noise.middle());
    Trust trust = new Trust(outliers.unseen(), range.floor(), range.ceiling(), true);
    return new Diagnosis(
        new Observation(image, trust, noise, blur(kernel, light)),
        kernel,
        frame,
        outliers.kept(),
        share,
        setAside(trust),
        warnings == null ? List.of() : List.copyOf(warnings),
        OptionalDouble.empty());
  }

  private Outliers outliers(Psf psf) {
    Outliers found =
        Outliers.find(
            image,
            frame,
            scene.hidden(),
            new Sharpness(psf, sigma(), brightness, given.impulses()),
            workers);
    found.unseen().or(impulses);
    return found;
  }

  private Observation observed(BitSet unseen, ClipRange range) {
    return new Observation(
        image, new Trust(unseen, range.floor(), range.ceiling(), true), sensor, null);
  }

  private Blur blur(NamedKernel kernel, @Nullable ToneCurve light) {
    return new Blur(
        kernel.psf(),
        given.periodic(),
        light == null ? null : LinearLight.of(light, image),
        darkest);
  }

  private static Spectrum spectrum(Windows windows, @Nullable ToneCurve light) {
    return light == null ? windows.spectrum() : windows.spectrum(light);
  }

  private @Nullable ToneCurve stated() {
    return given.linear().orElse(false) ? scene.curve().get() : null;
  }

  /** Returns the way to the light that was blurred, or null if the stored values were. */
  private @Nullable ToneCurve light(Windows windows, Psf psf) {
    // Samples outside 0 to 1 are measurements, which no tone curve has bent.
    if (given.linear().isPresent()
        || windows.isEmpty()
        || brightness.white() > 2
        || brightness.lowest() < 0
        || Double.isFinite(darkest)
        || sigma() > TOO_NOISY) {
      return stated();
    }
    ToneCurve curve = scene.curve().get();
    double score = LightTest.score(windows, psf, curve);
    if (jpegStep > 0 && score >= SURELY_LINEAR && score < SURELY_STORED) {
      return curve.halfway();
    }
    return score < LINEAR_SCORE ? curve : null;
  }

  /** Counts exactly on a small picture, and in evenly spread rows of a large one. */
  private double setAside(Trust trust) {
    Shape shape = image.shape();
    int n = shape.channels();
    float[] samples = image.samples();
    long counted = 0;
    long seen = 0;
    for (int y = frame.top(); y < frame.bottom(); y += 1 + shape.pixels() / 1_000_000) {
      int first = (y * shape.width() + frame.left()) * n;
      for (int i = first; i < first + frame.width() * n; i++) {
        seen +=
            samples[i] > trust.floor() && samples[i] < trust.ceiling() && !trust.unseen().get(i)
                ? 1
                : 0;
      }
      counted += (long) frame.width() * n;
    }
    return 1 - (double) seen / counted * frame.width() * frame.height() / shape.pixels();
  }
}
