package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Warning;
import java.util.BitSet;
import java.util.List;

/**
 * What a picture's noise turned out to be.
 *
 * @param impulses the samples that are no data, by their indices
 */
public record NoiseFindings(NoiseModel model, BitSet impulses, List<Doubt> doubts) {
  /** Why the noise may not be removed as it should. */
  public enum Doubt implements Warning {
    LEVEL(
        "the noise is hard to tell from the picture's own detail, so less of it is removed; if the result is too smooth or still noisy, give --sigma or --strength"),
    PERHAPS_NOISY(
        "what may be noise is more likely the picture's own detail, and is kept; to remove it, give --sigma"),
    STRIPES(
        "the picture has stripes along its rows or columns, which denoising does not remove; subtract a dark frame or each line's offset first");

    private final String sentence;

    Doubt(String sentence) {
      this.sentence = sentence;
    }

    @Override
    public String sentence() {
      return sentence;
    }
  }

  public static NoiseFindings of(NoiseModel model, Doubt... doubts) {
    return new NoiseFindings(model, new BitSet(), List.of(doubts));
  }
}
