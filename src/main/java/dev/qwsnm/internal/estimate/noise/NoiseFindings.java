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
  /** Why an estimate of the noise may be wrong. */
  public enum Doubt implements Warning {
    PATTERN("a fine regular pattern, such as a halftone, hides the noise, so little is removed"),
    TOO_SMALL("the picture is too small for a sure estimate of its noise"),
    TEXTURE("the picture has no flat area, so its noise is hard to tell from its texture");

    private final String cause;

    Doubt(String cause) {
      this.cause = cause;
    }

    @Override
    public String sentence() {
      return cause + "; if the result is too smooth or still noisy, give --sigma or --strength";
    }
  }

  public static NoiseFindings of(NoiseModel model, Doubt... doubts) {
    return new NoiseFindings(model, new BitSet(), List.of(doubts));
  }
}
