package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.estimate.blind.BlindSearch;
import dev.qwsnm.internal.estimate.blind.FoundBlur;
import dev.qwsnm.internal.estimate.blur.Blockiness;
import dev.qwsnm.internal.estimate.blur.Family;
import dev.qwsnm.internal.estimate.blur.JpegStep;
import dev.qwsnm.internal.estimate.blur.Level;
import dev.qwsnm.internal.estimate.blur.LightTest;
import dev.qwsnm.internal.estimate.blur.MeasuredKernel;
import dev.qwsnm.internal.estimate.blur.Rival;
import dev.qwsnm.internal.estimate.blur.Spectrum;
import dev.qwsnm.internal.estimate.blur.Windows;
import dev.qwsnm.internal.estimate.noise.NoiseAnalysis;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.estimate.noise.Sky;
import dev.qwsnm.internal.estimate.outliers.Bars;
import dev.qwsnm.internal.estimate.outliers.ClipRange;
import dev.qwsnm.internal.estimate.outliers.Outliers;
import dev.qwsnm.internal.estimate.outliers.Sharpness;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.LinearLight;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Operator;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Trust;
import dev.qwsnm.internal.model.Warning;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Finds out how far a blurred picture follows the model, and what to do where it does not. */
public final class BlurAnalysis {
  /** Even a picture that shows no noise was rounded, and its kernel too. */
  private static final double ROUNDING = 0.5 / 255;

  /** In stronger noise the light neither shows nor matters. */
  private static final double TOO_NOISY = 12.0 / 255;

  /** JPEG's steps up to this leave no edges between its blocks, and yet they add noise. */
  private static final double FINE_JPEG = 1.5 / 255;

  /** The factor on the level under a found kernel, which errs more than its spectrum shows. */
  private static final double FOUND_KERNEL = 1.25;

  /** Correlated noise is strongest at the low frequencies, where a blur leaves the most. */
  private static final double CORRELATED = 1.33;

  private final Examination picture;
  private final Scene scene;
  private final Assumptions given;
  private final double jpegStep;
  private final NoiseFindings found;
  private final Optional<Sky> sky;
  private final NoiseModel sensor;
  private final Region frame;

  /**
   * A kernel, with the samples that it cannot explain, the windows that show it, and JPEG's error
   * there.
   */
  private record Trial(NamedKernel kernel, Outliers outliers, Windows windows, double blockiness) {}

  public BlurAnalysis(Examination picture) {
    this.picture = picture;
    scene = picture.scene();
    given = picture.given();
    boolean plain = given.plain();
    jpegStep = plain && given.noise().isPresent() ? 0 : JpegStep.of(scene.samples());
    found = picture.noise(plain ? NoiseAnalysis.Sought.NONE : NoiseAnalysis.Sought.SALT_AND_PEPPER);
    sky = plain ? Optional.empty() : Sky.find(scene, found.model());
    sensor = sky.map(level -> level.withStars(found.model())).orElse(found.model());
    frame =
        plain || given.periodic()
            ? scene.samples().all()
            : Bars.inside(scene.samples(), sigma(), scene.brightness().white());
  }

  private double sigma() {
    return (sensor.correlated() ? CORRELATED : 1)
        * sensor.middle()
        * Math.max(1, Math.sqrt(sensor.chroma()));
  }

  /** Returns the estimate under a kernel that the user gave. */
  public Estimate with(NamedKernel kernel) {
    if (given.plain() || !kernel.psf().isReal()) {
      return asDescribed(kernel);
    }
    MeasuredKernel mended = MeasuredKernel.mended(kernel);
    Trial trial = trial(mended.kernel());
    return challenged(trial, light(trial.windows, trial.kernel.psf()), mended.repairs());
  }

  /** Fits the numbers of a shape, and returns the estimate under that kernel. */
  public Estimate fitting(Family family) {
    // Any blur worth the name smooths at least as much as this one.
    BitSet unseen = outliers(KernelShapes.gaussian(1).psf()).unseen();
    Windows windows = Windows.of(observed(unseen), Windows.FOR_A_SEARCH);
    if (windows.isEmpty()) {
      throw new IllegalArgumentException(
          "the picture is too small or too plain to fit a kernel to; give its numbers, as in "
              + family.example());
    }
    NamedKernel kernel = family.fit(windows.spectrum(stated()));
    ToneCurve light = light(windows, kernel.psf());
    if (!light.isNone() && given.linear().isEmpty()) {
      kernel = family.fit(windows.spectrum(light));
    }
    return given.plain() ? asDescribed(kernel) : challenged(trial(kernel), light, List.of());
  }

  /** Finds a kernel whose sides are at most so long, and returns the estimate under it. */
  public Estimate finding(int longest) {
    Observation y = observed(Marks.union(scene.hiddenSamples(), found.impulses()));
    Windows windows = Windows.of(y, Windows.FOR_A_SEARCH);
    FoundBlur blur =
        new BlindSearch(y, windows, picture.workers(), picture.host(), picture.progress())
            .find(longest, stated(), psf -> light(windows, psf));
    Estimate under;
    if (blur.share() == 0 || given.plain()) {
      under = asDescribed(blur.kernel());
    } else {
      Trial trial = trial(blur.kernel());
      under = estimate(trial, blur.light(), level(trial, blur.light(), FOUND_KERNEL), 1, List.of());
    }
    return new Estimate(
        under.observation(),
        found,
        under.kept(),
        blur.share(),
        under.setAside(),
        OptionalDouble.of(blur.fit()),
        blur.doubt().stream().map(Warning.class::cast).toList());
  }

  private Estimate asDescribed(NamedKernel kernel) {
    return Estimate.of(
        Observation.of(scene, blur(kernel, stated()), sensor), found, scene.hidden(), List.of());
  }

  private Trial trial(NamedKernel kernel) {
    Outliers outliers = outliers(kernel.psf());
    Windows windows = Windows.of(observed(outliers.unseen()), kernel.psf().longerSide());
    double blockiness = Math.max(Blockiness.of(windows), Math.min(FINE_JPEG, jpegStep));
    return new Trial(kernel, outliers, windows, blockiness);
  }

  /** The spectrum of a few stars says nothing of the kernel, nor of the level. */
  private boolean hasSpectrum(Trial trial) {
    return !trial.windows.isEmpty() && sky.isEmpty();
  }

  /** Returns the noise, with whatever else the kernel does not explain. */
  private NoiseModel level(Trial trial, ToneCurve light, double factor) {
    if (given.exact() || !hasSpectrum(trial)) {
      return sensor;
    }
    Spectrum spectrum = trial.windows.spectrum(light);
    NoiseModel noise =
        NoiseModel.white(
            factor * Level.of(spectrum, trial.kernel.psf(), sigma(), trial.blockiness));
    // A camera's curve says little where compression and the kernel's errors are most of the level.
    return sensor.correlated() || noise.sigma() > 2 * sigma()
        ? noise
        : noise.with(sensor.variation());
  }

  /** If another kernel explains the picture far better, the result is gentler and says so. */
  private Estimate challenged(Trial trial, ToneCurve light, List<Warning> earlier) {
    NoiseModel noise = level(trial, light, 1);
    if (!hasSpectrum(trial)) {
      return estimate(trial, light, noise, 1, earlier);
    }
    Spectrum spectrum = trial.windows.spectrum(light);
    Psf psf = trial.kernel.psf();
    double errors =
        Math.max(ROUNDING * scene.brightness().white(), Math.hypot(sigma(), trial.blockiness));
    List<Warning> warnings = new ArrayList<>(earlier);
    double share = 1;
    Optional<Rival> rival = Rival.of(spectrum, psf, errors);
    if (rival.isPresent()) {
      share = given.exact() ? 1 : rival.get().safeShare(spectrum, psf, noise.sigma());
      warnings.add(new Rival.Mismatch(trial.kernel, rival.get().kernel(), share < 1));
    }
    return estimate(trial, light, noise, share, warnings);
  }

  private Estimate estimate(
      Trial trial, ToneCurve light, NoiseModel noise, double share, List<Warning> warnings) {
    Observation y =
        observation(trial.outliers.unseen(), blur(trial.kernel, light), noise, noise.middle());
    return new Estimate(
        y,
        found,
        trial.outliers.kept(),
        share,
        setAside(y.trust()),
        OptionalDouble.empty(),
        warnings);
  }

  private Outliers outliers(Psf psf) {
    Sharpness limits = new Sharpness(psf, sigma(), scene.brightness(), given.impulses());
    Outliers outliers =
        Outliers.find(scene.samples(), frame, scene.hidden(), limits, picture.workers());
    outliers.unseen().or(found.impulses());
    return outliers;
  }

  /** Returns the picture with its weights, for reading a blur from. */
  private Observation observed(BitSet unseen) {
    return observation(unseen, Operator.Identity.DENOISING, sensor, sigma());
  }

  /** Noise of the last argument has scattered the clipped samples. */
  private Observation observation(
      BitSet unseen, Operator operator, NoiseModel noise, double scatter) {
    ClipRange range = ClipRange.of(scene.brightness(), scatter);
    Trust trust = new Trust(unseen, range.floor(), range.ceiling(), true);
    return new Observation(
        scene, frame, trust, operator, noise, sky.stream().mapToDouble(Sky::floor).findAny());
  }

  private Blur blur(NamedKernel kernel, ToneCurve light) {
    return new Blur(kernel, given.periodic(), LinearLight.of(light, scene.samples()));
  }

  /** Returns the way to the light that the user says was blurred; by default, the stored values. */
  private ToneCurve stated() {
    return given.linear().orElse(false) ? scene.curve().get() : ToneCurve.NONE;
  }

  /** Returns the way from the stored values to those that a kernel blurred. */
  private ToneCurve light(Windows windows, Psf psf) {
    // Samples outside 0 to 1 are measurements, which no tone curve has bent.
    boolean measured = scene.brightness().white() > 2 || scene.brightness().lowest() < 0;
    return given.linear().isPresent()
            || windows.isEmpty()
            || measured
            || sky.isPresent()
            || sigma() > TOO_NOISY
        ? stated()
        : LightTest.choose(windows, psf, scene.curve().get(), jpegStep > 0);
  }

  /** Counts exactly on a small picture, and in evenly spread rows of a large one. */
  private double setAside(Trust trust) {
    Shape shape = scene.shape();
    int n = shape.channels();
    float[] samples = scene.samples().samples();
    long counted = 0;
    long seen = 0;
    for (int y = frame.top(); y < frame.bottom(); y += 1 + shape.pixels() / 1_000_000) {
      int first = (y * shape.width() + frame.left()) * n;
      for (int i = first; i < first + frame.width() * n; i++) {
        boolean inRange = samples[i] > trust.floor() && samples[i] < trust.ceiling();
        seen += inRange && !trust.unseen().get(i) ? 1 : 0;
      }
      counted += (long) frame.width() * n;
    }
    return 1 - (double) seen / counted * frame.width() * frame.height() / shape.pixels();
  }
}
