package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Warning;
import java.util.Optional;

/**
 * The blur that a picture was found to have.
 *
 * @param light leads from the stored values to those that were blurred
 * @param fit the share of the picture's textured parts that the kernel explains better than no blur
 * @param doubt why the kernel is applied gently or not at all
 */
public record FoundBlur(NamedKernel kernel, ToneCurve light, double fit, Optional<Doubt> doubt) {
  private static final double GENTLE = 0.4;

  /** A reason to hold back, with the share of the restoration's change that is then taken. */
  public enum Doubt implements Warning {
    TOO_PLAIN(
        0,
        "the picture is too small or too plain to show a blur, and is left as it is; give --kernel if you know it"),
    SHARP(
        0,
        "the picture is sharp already, and is left as it is; try denoise, or --kernel gaussian for a slight softness"),
    SHARP_PARTS(
        0,
        "parts of the picture are sharp, so no one kernel explains it, and it is left as it is; crop it to the blurred part, or give --kernel"),
    UNEVEN(
        GENTLE,
        "no one kernel explains the whole picture, as when the subject moves or the camera turns, so the result is gentle; crop it to the part that matters"),
    OVEREXPOSED(
        GENTLE,
        "so much of the picture is overexposed that the kernel is doubtful, so the result is gentle; crop it to a part without bright lights, or give --kernel");

    private final double share;
    private final String sentence;

    Doubt(double share, String sentence) {
      this.share = share;
      this.sentence = sentence;
    }

    @Override
    public String sentence() {
      return sentence;
    }
  }

  static FoundBlur none(double fit, Doubt doubt) {
    return new FoundBlur(NamedKernel.POINT, ToneCurve.NONE, fit, Optional.of(doubt));
  }

  /** Returns how much of the restoration's change is safe to take. */
  public double share() {
    return doubt.map(reason -> reason.share).orElse(1.0);
  }
}
