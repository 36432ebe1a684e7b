package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Host;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.estimate.blur.Family;
import dev.qwsnm.internal.estimate.blur.Level;
import dev.qwsnm.internal.estimate.blur.Spectrum;
import dev.qwsnm.internal.estimate.blur.Windows;
import dev.qwsnm.internal.estimate.focus.SharpParts;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.ToneCurve;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers the evidence on proposed kernels. No measure depends on the picture's units. */
final class Hearing {
  private static final int WINDOW = 320;

  /** The picture is halved while a kernel has a larger deviation, and this side is left. */
  private static final double WIDEST = 5.5;

  private static final int LEAST_COPY = 180;

  /** A camera's coarse noise hides a wide blur above this frequency. */
  private static final double LOW_BAND = 0.15;

  /** A square is against a kernel if no blur beats that by so many nats for each gradient. */
  private static final double AGAINST = 0.02;

  private final Parts parts;
  private final Windows windows;
  private final ToneCurve light;
  private final double errors;
  private final Host host;

  /** What each measure of one kernel gave, before it is compared with the others. */
  private record Trial(
      Proposal proposal,
      FreeKernel.Surprise edges,
      double spectrum,
      double lowBand,
      double level,
      double sharpShare) {}

  /** Takes the light to work in, and the deviation of the noise and the compression. */
  Hearing(Parts parts, Windows windows, ToneCurve light, double errors, Host host) {
    this.parts = parts;
    this.windows = windows;
    this.light = light;
    this.errors = errors;
    this.host = host;
  }

  /**
   * A wide kernel is heard in a smaller copy, where it is like those that the judge was fitted to,
   * and a camera's coarse noise is gone.
   */
  List<Candidate> of(List<Proposal> proposals, Progress progress) {
    Map<Integer, List<Map<String, Double>>> byFactor = new HashMap<>();
    return IntStream.range(0, proposals.size())
        .mapToObj(
            i ->
                new Candidate(
                    proposals.get(i).kernel(),
                    byFactor
                        .computeIfAbsent(
                            factorFor(proposals.get(i)),
                            factor -> reduced(proposals, factor, progress))
                        .get(i)))
        .toList();
  }

  private int factorFor(Proposal proposal) {
    Region frame = parts.picture().frame();
    int factor = 1;
    while (proposal.kernel().psf().deviation() > factor * WIDEST
        && Math.min(frame.width(), frame.height()) >= 2 * factor * LEAST_COPY) {
      factor *= 2;
    }
    return factor;
  }

  private List<Map<String, Double>> reduced(
      List<Proposal> proposals, int factor, Progress progress) {
    if (factor == 1) {
      return asTheyAre(proposals, progress);
    }
    Parts small = parts.reduced(parts.strongest(factor * WINDOW), factor);
    Windows own = Windows.of(small.picture(), Windows.FOR_A_SEARCH);
    return own.isEmpty()
        ? asTheyAre(proposals, progress)
        : new Hearing(small, own, light, errors / Math.sqrt(factor), host)
            .asTheyAre(
                proposals.stream().map(proposal -> proposal.reduced(factor)).toList(), progress);
  }

  private List<Map<String, Double>> asTheyAre(List<Proposal> proposals, Progress progress) {
    Spectrum spectrum = windows.spectrum(light);
    int side =
        proposals.stream()
                .mapToInt(proposal -> proposal.kernel().psf().longerSide())
                .max()
                .orElse(1)
            | 1;
    Region window = parts.strongest(Math.max(WINDOW, 4 * side));
    FreeKernel edges = parts.search(window, light, side, host);
    Proposal none = new Proposal(NamedKernel.POINT, Proposal.Origin.DISK);
    List<Trial> trials =
        host.map(
            Stream.concat(Stream.of(none), proposals.stream()).toList(),
            proposal -> {
              Psf psf = proposal.kernel().psf();
              return new Trial(
                  proposal,
                  edges.surprise(proposal.taps(), fraction -> progress.reached(0)),
                  Family.surprise(spectrum, psf),
                  Family.surprise(spectrum, psf, LOW_BAND),
                  Level.of(spectrum, psf, errors, 0),
                  SharpParts.of(parts.picture().within(window), psf, light, errors, host.alone())
                      .share());
            });
    Luma stored = parts.luma(window, ToneCurve.NONE);
    List<Trial> rivals = trials.subList(1, trials.size());
    return rivals.stream().map(trial -> evidence(trial, trials.get(0), rivals, stored)).toList();
  }

  private Map<String, Double> evidence(Trial own, Trial none, List<Trial> all, Luma stored) {
    Map<String, Double> evidence = new LinkedHashMap<>();
    evidence.put("edges", squashed(none.edges.whole() - own.edges.whole()));
    evidence.put(
        "edges_behind", squashed(own.edges.whole() - least(all, trial -> trial.edges.whole())));
    evidence.put("spectrum", squashed(none.spectrum - own.spectrum));
    evidence.put("spectrum_behind", squashed(own.spectrum - least(all, Trial::spectrum)));
    evidence.put("low_band", squashed(none.lowBand - own.lowBand));
    evidence.put("low_band_behind", squashed(own.lowBand - least(all, Trial::lowBand)));
    double[] gains =
        IntStream.range(0, own.edges.squares().length)
            .mapToDouble(i -> none.edges.squares()[i] - own.edges.squares()[i])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    evidence.put("worst_part", gains.length == 0 ? 0 : squashed(gains[gains.length / 10]));
    evidence.put("middle_part", gains.length == 0 ? 0 : squashed(gains[gains.length / 2]));
    evidence.put(
        "parts_against",
        Arrays.stream(gains).map(gain -> gain < -AGAINST ? 1 : 0).average().orElse(0));
    evidence.put("sharp_parts", Math.sqrt(own.sharpShare));
    evidence.put("unexplained", Math.log(own.level / errors));
    evidence.put(
        "noise",
        Math.log(
            errors
                / parts.picture().scene().brightness().unit()
                / Math.max(1e-9, stored.deviation())));
    evidence.put("clipped", Math.sqrt(stored.unseenShare()));
    Grid taps = own.proposal.taps();
    Taps.Axes axes = Taps.axes(taps);
    evidence.put("haze", own.proposal.kernel().isShape() ? 0 : Math.sqrt(Taps.haze(taps)));
    evidence.put("length", Math.log(0.5 + axes.longer()));
    evidence.put("breadth", Math.log(0.5 + axes.shorter()));
    evidence.put("area", -Math.log(taps.squares()));
    evidence.put(
        "agreement",
        all.stream()
            .filter(other -> !other.proposal.origin().isKin(own.proposal.origin()))
            .mapToDouble(other -> Taps.likeness(taps, other.proposal.taps()))
            .max()
            .orElse(0.5));
    evidence.put("recurrence", Math.pow(own.proposal.recurrence(), 4));
    for (Proposal.Origin origin : Proposal.Origin.values()) {
      evidence.put(origin.key(), origin == own.proposal.origin() ? 1.0 : 0.0);
    }
    return evidence;
  }

  private static double least(List<Trial> trials, ToDoubleFunction<Trial> measure) {
    return trials.stream().mapToDouble(measure).min().orElseThrow();
  }

  /** Differences of nats matter from a hundredth up, and then by their logarithm. */
  private static double squashed(double nats) {
    return Math.signum(nats) * Math.log1p(Math.abs(nats) / 0.02);
  }
}
