package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.model.Warning;
import java.util.Optional;

/**
 * What the {@link Judge} makes of the candidates.
 *
 * @param chosen the one to undo, if any
 * @param fit the chance that undoing the best one improves the picture
 */
public record Verdict(Optional<Candidate> chosen, double fit, Optional<Warning> doubt) {

  /** Why a picture is left as it is, or its result is doubtful. */
  enum Doubt implements Warning {
    TOO_PLAIN(
        "the picture is too small or too plain to show a blur, and is left as it is; give --kernel if you know it"),
    SHARP(
        "the picture looks sharp already, at least in parts, and is left as it is; try denoise, --region for a blurred part, or --kernel gaussian for a slight softness"),
    SHARP_PARTS(
        "parts of the picture are sharp, so it is left as it is; to deblur the rest, name a blurred part with --region or --mask"),
    NO_KERNEL(
        "no kernel that was found explains the picture, so it is left as it is; try --kernel disk for defocus, --kernel trail at night, or --region if other parts are sharp"),
    NO_TRAIL(
        "no trail of a light was found, so the picture is left as it is; point at a thin, lone one, as in --kernel trail:120,80"),
    UNSURE(
        "the kernel is doubtful, so look for ripples and double edges; if there are some, try --region, --kernel disk or --kernel trail:X,Y");

    private final String sentence;

    Doubt(String sentence) {
      this.sentence = sentence;
    }

    @Override
    public String sentence() {
      return sentence;
    }
  }

  /** Returns the refusal of a picture whose soft parts may well be meant. */
  public Verdict forSharpParts() {
    return refusal(fit, Doubt.SHARP_PARTS);
  }

  static Verdict refusal(double fit, Doubt doubt) {
    return new Verdict(Optional.empty(), fit, Optional.of(doubt));
  }
}
