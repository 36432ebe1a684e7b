package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Host;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.estimate.blind.Proposal.Origin;
import dev.qwsnm.internal.estimate.blur.Family;
import dev.qwsnm.internal.estimate.blur.Spectrum;
import dev.qwsnm.internal.estimate.blur.Windows;
import dev.qwsnm.internal.estimate.focus.SharpParts;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.ToneCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Proposes kernels for a picture: of any shape, of the named shapes, and from the trails of lights.
 */
public final class BlindSearch {
  private static final int LEAST_SIDE = 48;
  private static final int KERNELS_A_SIDE = 5;
  private static final int WINDOW = 512;
  private static final int TRAIL_WINDOW = 1024;
  private static final int TRAIL_TRIAL_WINDOW = 256;
  private static final int TRAILS = 3;

  /** A line's deviation across is under this share of that along it, and a disk's over the next. */
  private static final double THIN = 0.35;

  private static final double ROUND = 0.6;

  /**
   * A line or a Gaussian is dropped if another explains the spectrum better by so many nats for
   * each frequency.
   */
  private static final double OUTDONE = 0.05;

  /** A kernel with a smaller deviation is no blur to speak of. */
  private static final double SLIGHT = 0.9;

  /**
   * A picture looks sharp if this share of it has fine detail, and its free kernels have a smaller
   * deviation.
   */
  private static final double FINE_SHARE = 0.3;

  private static final double SHARP_CORE = 3;

  /**
   * The bright part of a kernel is above this share of its peak. It is taken if the core's box is
   * so many times its own.
   */
  private static final double BRIGHT = 0.3;

  private static final double HAZY_BOX = 3;

  /**
   * The progress once the free kernels are sketched, once they are finished, and once all are
   * proposed.
   */
  private static final double SKETCHED = 0.4;

  private static final double FINISHED = 0.65;
  private static final double PROPOSED = 0.85;

  private final Parts parts;
  private final Windows windows;
  private final double errors;
  private final ToneCurve lens;
  private final Function<Psf, ToneCurve> lightTest;
  private final Quest quest;
  private final int most;
  private final Host host;
  private final Progress progress;

  /**
   * Prepares a search.
   *
   * @param errors the deviation of the picture's noise and compression
   * @param lens leads to the light that a lens blurs
   * @param lightTest tells which light a kernel blurred
   */
  public BlindSearch(
      Observation picture,
      Windows windows,
      double errors,
      ToneCurve lens,
      Function<Psf, ToneCurve> lightTest,
      Quest quest,
      Host host,
      Progress progress) {
    parts = new Parts(picture);
    this.windows = windows;
    this.errors = errors;
    this.lens = lens;
    this.lightTest = lightTest;
    this.quest = quest;
    most = (Math.min(quest.longest(), shorterSide() / KERNELS_A_SIDE) - 1) | 1;
    this.host = host;
    this.progress = progress;
  }

  private int shorterSide() {
    return Math.min(parts.picture().frame().width(), parts.picture().frame().height());
  }

  private Region window() {
    return parts.strongest(Math.max(WINDOW, 4 * quest.longest()));
  }

  public Verdict verdict() {
    if (isHopeless()) {
      return Verdict.refusal(0, Verdict.Doubt.TOO_PLAIN);
    }
    List<Candidate> candidates = heard();
    Verdict verdict = Judge.fitted().of(candidates, quest);
    // Motion leaves fine detail too, across its path.
    boolean slight =
        candidates.stream()
            .filter(candidate -> candidate.isOf(Origin.CORE) || candidate.isOf(Origin.BOLD))
            .allMatch(free -> free.kernel().psf().deviation() < SHARP_CORE);
    return verdict.doubt().isPresent() && !quest.trail() && slight && showsFineDetail()
        ? Verdict.refusal(verdict.fit(), Verdict.Doubt.SHARP)
        : verdict;
  }

  /** This owes nothing to the search, so a search that fails does not make a picture sharp. */
  private boolean showsFineDetail() {
    return SharpParts.withFineDetail(parts.picture().within(window()), errors, host).share()
        > FINE_SHARE;
  }

  private boolean isHopeless() {
    return shorterSide() < LEAST_SIDE
        || windows.isEmpty()
        || !(parts.luma(window(), ToneCurve.NONE).deviation() > 0);
  }

  /** Returns the kernels that blur noticeably. */
  public List<Candidate> candidates() {
    return isHopeless() ? List.of() : heard();
  }

  private List<Candidate> heard() {
    Region window = window();
    List<Proposal> all = new ArrayList<>(quest.trail() ? List.of() : free(window));
    ToneCurve light = all.isEmpty() ? lens : lightTest.apply(all.get(1).kernel().psf());
    Spectrum spectrum = windows.spectrum(light);
    List<Supplier<List<Proposal>>> others = new ArrayList<>(List.of(() -> trails(window)));
    if (!quest.trail()) {
      Grid careful = all.get(1).taps();
      others.add(() -> core(parts.search(window, light, most, host), careful));
      others.add(() -> shapes(spectrum, careful));
    }
    host.map(others, Supplier::get).forEach(all::addAll);
    List<Proposal> blurring =
        all.stream()
            .filter(proposal -> proposal.kernel().psf().deviation() > SLIGHT)
            .map(this::bounded)
            .toList();
    return blurring.isEmpty()
        ? List.of()
        : new Hearing(parts, windows, light, errors, host)
            .of(blurring, progress.between(PROPOSED, 1));
  }

  /** Returns the bold kernel and the careful one. */
  private List<Proposal> free(Region window) {
    FreeKernel search = parts.search(window, ToneCurve.NONE, most, host);
    List<Function<Progress, FreeKernel.Sketch>> starts = new ArrayList<>();
    for (Temper temper : Temper.values()) {
      temper.starts.forEach(start -> starts.add(own -> search.sketch(temper, start, own)));
    }
    List<FreeKernel.Sketch> sketches =
        host.map(
            starts,
            start -> start.apply(progress.between(0, start.equals(starts.get(0)) ? SKETCHED : 0)));
    return host.map(
        List.of(Temper.values()),
        temper -> {
          FreeKernel.Sketch best =
              sketches.stream()
                  .filter(sketch -> sketch.temper() == temper)
                  .min(Comparator.comparingDouble(FreeKernel.Sketch::surprise))
                  .orElseThrow();
          return Proposal.of(
              search.finish(
                  best, progress.between(SKETCHED, temper == Temper.BOLD ? FINISHED : SKETCHED)),
              Origin.valueOf(temper.name()));
        });
  }

  /**
   * Haze along a scene's long edges hangs on to the core. Where that is much of its box, the bright
   * part alone is taken.
   */
  private List<Proposal> core(FreeKernel search, Grid careful) {
    Grid core = Taps.core(careful);
    Grid bright = Taps.pruned(core.sharpened(-0.1), BRIGHT, 1);
    boolean hazy = Taps.extent(core).pixels() > HAZY_BOX * Taps.extent(bright).pixels();
    return List.of(
        Proposal.of(
            search.polished(hazy ? bright : core, progress.between(FINISHED, PROPOSED)),
            Origin.CORE));
  }

  /**
   * A small picture's spectrum may not show a shape, so the one that is nearest to the free kernel
   * competes with its own.
   */
  private List<Proposal> shapes(Spectrum spectrum, Grid free) {
    List<Proposal> shapes = new ArrayList<>();
    for (Family family : Family.values()) {
      shapes.add(new Proposal(family.fit(spectrum), Origin.valueOf(family.name())));
    }
    Taps.Axes axes = Taps.axes(Taps.normalised(Taps.core(free)));
    if (axes.longer() > 1 && axes.shorter() < THIN * axes.longer()) {
      shapes.add(
          new Proposal(
              Family.MOTION.fitNear(spectrum, Math.sqrt(12) * axes.longer(), axes.degrees()),
              Origin.MOTION));
    } else if (axes.shorter() > ROUND * axes.longer()) {
      shapes.add(new Proposal(Family.DISK.fitNear(spectrum, 2 * axes.shorter()), Origin.DISK));
    }

    Map<String, Proposal> distinct = new LinkedHashMap<>();
    shapes.stream()
        .filter(shape -> shape.kernel().psf().longerSide() <= quest.longest())
        .forEach(shape -> distinct.put(shape.kernel().name(), shape));
    List<Proposal> small = List.copyOf(distinct.values());
    double[] surprises =
        small.stream()
            .mapToDouble(shape -> Family.surprise(spectrum, shape.kernel().psf()))
            .toArray();
    double limit = OUTDONE + Arrays.stream(surprises).min().orElse(0);
    return IntStream.range(0, surprises.length)
        .filter(i -> surprises[i] < limit || small.get(i).origin() == Origin.DISK)
        .mapToObj(small::get)
        .toList();
  }

  /** Returns the trail that best explains the edges, as it is and fitted to them. */
  private List<Proposal> trails(Region window) {
    Region frame = parts.picture().frame();
    Region around =
        quest
            .light()
            .map(place -> place.grown(2 * most).within(frame))
            .orElseGet(() -> parts.strongest(TRAIL_WINDOW));
    if (quest.light().filter(place -> place.within(frame).isEmpty()).isPresent()) {
      return List.of();
    }
    Trails trails = new Trails(parts.luma(around, lens), most);
    List<Trails.Trail> found =
        quest
            .light()
            .map(
                place ->
                    trails.at(place.left() - around.left(), place.top() - around.top()).stream()
                        .toList())
            .orElseGet(() -> trails.clearest(TRAILS));
    if (found.isEmpty()) {
      return List.of();
    }
    int side =
        found.stream()
            .map(Trails.Trail::kernel)
            .mapToInt(trail -> Math.max(trail.width(), trail.height()))
            .max()
            .orElseThrow();
    FreeKernel trial =
        parts.search(parts.strongest(Math.max(TRAIL_TRIAL_WINDOW, 4 * side)), lens, side, host);
    List<Double> surprises =
        found.stream()
            .map(
                trail ->
                    trial.surprise(trail.kernel(), fraction -> progress.reached(FINISHED)).whole())
            .toList();
    Trails.Trail best = found.get(surprises.indexOf(Collections.min(surprises)));
    Grid fitted =
        parts
            .search(window, lens, most, host)
            .polished(best.kernel(), fraction -> progress.reached(FINISHED));
    return List.of(
        new Proposal(Taps.named(best.kernel()), Origin.TRAIL, best.recurrence()),
        new Proposal(Taps.named(fitted), Origin.FITTED_TRAIL, best.recurrence()));
  }

  /** Centring a kernel on its mass may have widened its box. */
  private Proposal bounded(Proposal proposal) {
    Psf psf = proposal.kernel().psf();
    if (psf.longerSide() <= quest.longest()) {
      return proposal;
    }
    Grid cut = Taps.framed(proposal.taps(), 0, (quest.longest() - 1) | 1);
    return new Proposal(NamedKernel.of(cut.toPsf(false)), proposal.origin(), proposal.recurrence());
  }
}
