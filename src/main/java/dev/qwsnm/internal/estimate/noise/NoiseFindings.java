package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.model.NoiseModel;
import java.util.BitSet;
import java.util.List;

/**
 * What a picture's noise turned out to be.
 *
 * @param impulses the samples that are no data, by their indices
 * @param doubts sentences for the user
 */
public record NoiseFindings(NoiseModel model, BitSet impulses, List<String> doubts) {
  public static NoiseFindings of(NoiseModel model) {
    return new NoiseFindings(model, new BitSet(), List.of());
  }
}
