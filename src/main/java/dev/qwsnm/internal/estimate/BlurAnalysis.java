package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.estimate.blind.BlindSearch;
import dev.qwsnm.internal.estimate.blind.Candidate;
import dev.qwsnm.internal.estimate.blind.Quest;
import dev.qwsnm.internal.estimate.blind.Verdict;
import dev.qwsnm.internal.estimate.blur.Family;
import dev.qwsnm.internal.estimate.blur.MeasuredKernel;
import dev.qwsnm.internal.estimate.blur.Rival;
import dev.qwsnm.internal.estimate.blur.Windows;
import dev.qwsnm.internal.estimate.focus.SharpParts;
import dev.qwsnm.internal.estimate.outliers.Outliers;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.Coverage;
import dev.qwsnm.internal.model.Crop;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Warning;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Finds out how far a blurred picture follows the model, and what to do where it does not. */
public final class BlurAnalysis {
  /** The factor on the level under a found kernel, which errs more than its spectrum shows. */
  private static final double FOUND_KERNEL = 1.18;

  /**
   * The {@link Blur#doubt} of a kernel that was given for stored values, for a lens's light, and of
   * one that was read from the picture.
   */
  private static final double GIVEN_DOUBT = 0.05;

  private static final double LENS_DOUBT = 0.18;

  private static final double FOUND_DOUBT = 0.3;

  /** With a larger share of sharp parts, the kernel is wrong for the picture as a whole. */
  private static final double MOSTLY = 0.85;

  /** Beside fewer, the level is at most this multiple of the known errors. */
  private static final double BESIDE_SHARP = 2.5;

  /** A disk with a smaller deviation is no defocus. */
  private static final double IN_FOCUS = 1;

  /** Smaller sharp parts than this share of the picture draw no warning. */
  private static final double WORTH_A_WORD = 0.03;

  private final Examination examination;
  private final Scene scene;
  private final Assumptions given;
  private final Quest quest;
  private final Region region;
  private final Optional<Coverage> mask;
  private final BitSet maskedOut;
  private final BlurredPicture picture;

  /** A kernel, with the samples that it cannot explain and the windows that show it. */
  private record Trial(
      NamedKernel kernel, ToneCurve light, Outliers outliers, SharpParts sharp, Windows windows) {
    boolean isPartlySharp() {
      return sharp.share() > 0 && sharp.share() <= MOSTLY;
    }
  }

  public BlurAnalysis(Examination examination, BlurHints hints) {
    this.examination = examination;
    scene = examination.scene();
    given = examination.given();
    quest = hints.quest();
    region =
        Crop.partOf(hints.region().orElse(null), scene.shape().width(), scene.shape().height());
    mask = hints.mask().map(Coverage::of);
    maskedOut = mask.map(Coverage::untouched).orElseGet(BitSet::new);
    picture = new BlurredPicture(examination);
  }

  /** Returns the estimate under a kernel that the user gave. */
  public Estimate with(NamedKernel kernel) {
    if (given.plain() || !kernel.psf().isReal()) {
      return asDescribed(kernel);
    }
    MeasuredKernel mended = MeasuredKernel.mended(kernel);
    Trial trial = trial(mended.kernel(), Optional.empty(), true);
    Optional<Rival> rival = rival(trial);
    if (trial.light.isNone() && !picture.ofALens().isNone() && rival.isPresent()) {
      // In the wrong light the right kernel fits badly.
      Trial inLight = trial(mended.kernel(), Optional.of(picture.ofALens()), true);
      if (rival(inLight).isEmpty()
          && inLight.sharp.share() == 0
          && level(inLight, 1).middle() < level(trial, 1).middle()) {
        return challenged(inLight, Optional.empty(), LENS_DOUBT, mended.repairs());
      }
    }
    return challenged(
        trial, rival, trial.light.isNone() ? GIVEN_DOUBT : LENS_DOUBT, mended.repairs());
  }

  /** Fits the numbers of a shape, and returns the estimate under that kernel. */
  public Estimate fitting(Family family) {
    // Any blur worth the name smooths at least as much as this one.
    Observation readable = readable(picture.outliers(KernelShapes.gaussian(1).psf()).unseen());
    Windows windows = Windows.of(readable, Windows.FOR_A_SEARCH);
    if (windows.isEmpty()) {
      throw new IllegalArgumentException(
          "the picture is too small or too plain to fit a kernel to; give its numbers, as in "
              + family.example());
    }
    NamedKernel kernel = family.fit(windows.spectrum(picture.stated()));
    if (family == Family.DISK && kernel.psf().deviation() < IN_FOCUS) {
      // The user says that something is out of focus, and the sharp parts have hidden it.
      SharpParts sharp =
          SharpParts.withFineDetail(readable, picture.errors(windows), examination.host());
      Windows soft = Windows.of(readable.without(sharp.pixels()), 0);
      windows = soft.isEmpty() || sharp.share() > MOSTLY ? windows : soft;
      kernel = family.fit(windows.spectrum(picture.stated()));
    }
    ToneCurve light = picture.light(windows, kernel.psf());
    if (!light.isNone() && given.linear().isEmpty()) {
      kernel = family.fit(windows.spectrum(light));
    }
    if (given.plain()) {
      return asDescribed(kernel);
    }
    Trial trial = trial(kernel, Optional.of(light), true);
    return challenged(trial, rival(trial), FOUND_DOUBT, List.of());
  }

  /** Finds a kernel, and returns the estimate under it. */
  public Estimate finding() {
    Verdict verdict = search().verdict();
    Optional<Estimate> found = verdict.chosen().map(this::under);
    boolean unasked = region.covers(scene.shape()) && !quest.trail();
    if (unasked
        && found.stream()
            .flatMap(estimate -> estimate.warnings().stream())
            .anyMatch(SharpParts.Spared.class::isInstance)) {
      verdict = verdict.forSharpParts();
      found = Optional.empty();
    }
    Estimate under = found.orElseGet(() -> asDescribed(NamedKernel.POINT));
    return new Estimate(
        under.observation(),
        under.sensor(),
        under.kept(),
        verdict.chosen().isPresent() ? 1 : 0,
        under.setAside(),
        OptionalDouble.of(verdict.fit()),
        Stream.concat(verdict.doubt().stream(), under.warnings().stream()).toList());
  }

  BlindSearch search() {
    Observation y = readable(Marks.union(scene.hiddenSamples(), picture.noise().impulses()));
    Windows windows = Windows.of(y, Windows.FOR_A_SEARCH);
    return new BlindSearch(
        y,
        windows,
        picture.errors(windows),
        picture.ofALens(),
        psf ->
            picture.light(
                y.isNight(psf) ? Windows.of(y.withoutLights(psf), psf.longerSide()) : windows, psf),
        quest,
        examination.host(),
        examination.progress());
  }

  Estimate under(Candidate found) {
    if (given.plain()) {
      return asDescribed(found.kernel());
    }
    Trial trial =
        trial(
            found.kernel(),
            quest.trail() ? Optional.of(picture.ofALens()) : Optional.empty(),
            false);
    return estimate(trial, FOUND_DOUBT, level(trial, FOUND_KERNEL), 1, sharpWarning(trial));
  }

  /** Returns what a blur is read from. */
  private Observation readable(BitSet unseen) {
    Observation y = picture.observed(unseen).within(region);
    return mask.isEmpty() || !region.covers(scene.shape()) ? y : y.without(maskedOut);
  }

  private Estimate asDescribed(NamedKernel kernel) {
    Observation y =
        Observation.of(
            scene,
            new Blur(kernel, given.periodic(), picture.stated(), GIVEN_DOUBT),
            picture.sensor());
    return new Estimate(
        y,
        picture.noise(),
        new Kept(scene.hidden(), mask),
        1,
        Estimate.unseenShare(y),
        OptionalDouble.empty(),
        List.of());
  }

  /** A kernel that is to be challenged gives way to a rival. */
  private Trial trial(NamedKernel kernel, Optional<ToneCurve> known, boolean challenged) {
    Psf psf = kernel.psf();
    Outliers outliers = picture.outliers(psf);
    Observation readable = readable(outliers.unseen()).withoutLights(psf);
    Windows windows = Windows.of(readable, psf.longerSide());
    ToneCurve light = known.orElseGet(() -> picture.light(windows, psf));
    SharpParts sharp =
        picture.showsSpectrumIn(windows)
            ? SharpParts.of(
                picture.observed(outliers.unseen()),
                psf,
                light,
                picture.errors(windows),
                examination.host())
            : SharpParts.NONE;
    Trial whole = new Trial(kernel, light, outliers, sharp, windows);
    if (!whole.isPartlySharp()) {
      return whole;
    }
    // A kernel that is merely too large looks like sharp parts too.
    if (challenged
        && Rival.of(windows.spectrum(light), psf, picture.errors(windows))
            .filter(rival -> rival.kernel().psf().deviation() > psf.deviation() / 2)
            .isPresent()) {
      return new Trial(kernel, light, outliers, SharpParts.NONE, windows);
    }
    Windows blurred = Windows.of(readable.without(sharp.pixels()), psf.longerSide());
    return new Trial(
        kernel, known.orElseGet(() -> picture.light(blurred, psf)), outliers, sharp, blurred);
  }

  /** What is left of sharp parts in the windows is no error of the kernel. */
  private NoiseModel level(Trial trial, double factor) {
    Psf psf = trial.kernel.psf();
    NoiseModel level = picture.level(trial.windows, psf, trial.light, factor);
    Observation readable = readable(trial.outliers.unseen());
    if (readable.isNight(psf)) {
      // The ground between the lights may be too little to bound the noise.
      NoiseModel withLights =
          picture.level(Windows.of(readable, psf.longerSide()), psf, trial.light, factor);
      level = withLights.middle() < level.middle() ? withLights : level;
    }
    double most = BESIDE_SHARP * factor * picture.errors(trial.windows);
    return trial.sharp.share() > 0 && level.middle() > most ? NoiseModel.white(most) : level;
  }

  private Optional<Rival> rival(Trial trial) {
    Psf psf = trial.kernel.psf();
    if (!picture.showsSpectrumIn(trial.windows) || picture.isFullOfLights(trial.windows, psf)) {
      return Optional.empty();
    }
    return Rival.of(trial.windows.spectrum(trial.light), psf, picture.errors(trial.windows))
        .filter(better -> better.blurs() || !trial.isPartlySharp());
  }

  /** If another kernel explains the picture far better, the result is gentler and says so. */
  private Estimate challenged(
      Trial trial, Optional<Rival> rival, double doubt, List<Warning> earlier) {
    Psf psf = trial.kernel.psf();
    NoiseModel noise =
        rival.isPresent() ? picture.level(trial.windows, psf, trial.light, 1) : level(trial, 1);
    double share =
        rival.isEmpty() || given.exact()
            ? 1
            : rival.get().safeShare(trial.windows.spectrum(trial.light), psf, noise.sigma());
    List<Warning> warnings = new ArrayList<>(earlier);
    warnings.addAll(
        rival.isPresent()
            ? List.of(new Rival.Mismatch(trial.kernel, rival.get().kernel(), share < 1))
            : sharpWarning(trial));
    return estimate(trial, doubt, noise, share, warnings);
  }

  /**
   * A mask, or a level that is given with a kernel that fits nowhere, asks for the change all the
   * same.
   */
  private BitSet spared(Trial trial) {
    BitSet sharp = (BitSet) trial.sharp.pixels().clone();
    if (mask.isPresent()) {
      sharp.and(maskedOut);
    }
    return given.exact() && trial.sharp.share() > MOSTLY ? new BitSet() : sharp;
  }

  private List<Warning> sharpWarning(Trial trial) {
    double share = (double) spared(trial).cardinality() / scene.shape().pixels();
    return mask.isEmpty() && share > WORTH_A_WORD
        ? List.of(new SharpParts.Spared(share))
        : List.of();
  }

  private Estimate estimate(
      Trial trial, double doubt, NoiseModel noise, double share, List<Warning> warnings) {
    BitSet spared = spared(trial);
    Blur blur = new Blur(trial.kernel, given.periodic(), trial.light, doubt);
    Observation y =
        picture.observation(trial.outliers.unseen(), blur, noise, noise.middle()).without(spared);

    Optional<Coverage> coverage =
        mask.or(
            () ->
                spared.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Coverage.allBut(spared, scene.shape())));
    return new Estimate(
        y,
        picture.noise(),
        new Kept(trial.outliers.kept(), coverage),
        share,
        Estimate.setAside(y),
        OptionalDouble.empty(),
        warnings);
  }
}
