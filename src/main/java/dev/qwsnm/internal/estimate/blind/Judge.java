package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.estimate.network.Network;
import dev.qwsnm.internal.estimate.network.Rows;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Decides which candidate to undo, if any, by the mean of networks that were fitted to drawn cases.
 */
public record Judge(List<Network> networks) {
  /**
   * A network's outputs: the log odds that the picture improves, the gain, and how far that is
   * behind the best candidate's.
   */
  public static final int ODDS = 0;

  public static final int GAIN = 1;
  public static final int LEAD = 2;

  /** A kernel is undone from the first fit on, and without a warning from the second. */
  private static final double LEAST_FIT = 0.75;

  private static final double SURE_FIT = 0.85;

  /** There is a warning too if the gain and the lead add up to less, in dB. */
  private static final double SURE_MERIT = 0.5;

  private static final double NARROWER = 2.5;

  /** A disk or a line wins a near tie, since its name tells the user more. */
  private static final double SHAPE_BONUS = 1.2;

  /** A sharp photograph has a kernel of its own, up to about this deviation in pixels. */
  private static final double OWN_SOFTNESS = 1.35;

  /** Apart, so that only a search reads the file. */
  private static final class Fitted {
    static final Judge JUDGE = new Judge(Network.load(Judge.class, "judge.bin"));
  }

  private record Opinion(Candidate candidate, double fit, double merit) {
    boolean isSure() {
      return fit >= SURE_FIT && merit >= SURE_MERIT;
    }

    double deviation() {
      return candidate.kernel().psf().deviation();
    }
  }

  static Judge fitted() {
    return Fitted.JUDGE;
  }

  /** A trail that is asked for is undone whatever its fit. */
  public Verdict of(List<Candidate> candidates, Quest quest) {
    List<Opinion> opinions = candidates.stream().map(this::opinion).toList();

    // A narrow kernel may explain a wide blur well, and yet undo only a little of it.
    double narrowest =
        opinions.stream().filter(Opinion::isSure).mapToDouble(Opinion::deviation).max().orElse(0)
            / NARROWER;
    return opinions.stream()
        .filter(
            opinion ->
                opinion.fit >= (quest.trail() ? 0 : LEAST_FIT) && opinion.deviation() >= narrowest)
        .max(Comparator.comparingDouble(Opinion::merit))
        .filter(best -> quest.trail() || best.deviation() > OWN_SOFTNESS)
        .map(
            best ->
                new Verdict(
                    Optional.of(best.candidate),
                    best.fit,
                    best.isSure() ? Optional.empty() : Optional.of(Verdict.Doubt.UNSURE)))
        .orElseGet(
            () ->
                Verdict.refusal(
                    opinions.stream()
                        .mapToDouble(Opinion::fit)
                        .filter(fit -> fit < LEAST_FIT)
                        .max()
                        .orElse(0),
                    quest.trail() ? Verdict.Doubt.NO_TRAIL : Verdict.Doubt.NO_KERNEL));
  }

  private Opinion opinion(Candidate candidate) {
    float[] mean = new float[LEAD + 1];
    networks.forEach(
        network -> Rows.add(mean, 1f / networks.size(), network.apply(candidate.inputs())));
    return new Opinion(
        candidate,
        1 / (1 + Math.exp(-mean[ODDS])),
        mean[GAIN]
            + mean[LEAD]
            + (candidate.isOf(Proposal.Origin.DISK) || candidate.isOf(Proposal.Origin.MOTION)
                ? SHAPE_BONUS
                : 0));
  }
}
