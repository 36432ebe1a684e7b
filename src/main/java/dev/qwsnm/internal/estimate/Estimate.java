package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Warning;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a picture turned out to be.
 *
 * @param sensor its noise, without what deblurring adds to the observation's
 * @param kept the pixels that the result takes from the input
 * @param share how much of the restoration's change the result takes
 * @param setAside the share of the samples that do not count as data
 * @param fit as in {@link FoundBlur}, if the kernel was found
 */
public record Estimate(
    Observation observation,
    NoiseFindings sensor,
    Kept kept,
    double share,
    double setAside,
    OptionalDouble fit,
    List<Warning> warnings) {

  /** Returns the estimate that takes the whole change, and sets only the unseen samples aside. */
  static Estimate of(Observation y, NoiseFindings sensor, BitSet kept, List<Warning> warnings) {
    double setAside = (double) y.trust().unseen().cardinality() / y.shape().samples();
    return new Estimate(y, sensor, new Kept(kept), 1, setAside, OptionalDouble.empty(), warnings);
  }
}
