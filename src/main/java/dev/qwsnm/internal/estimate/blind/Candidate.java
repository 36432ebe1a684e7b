package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.model.NamedKernel;
import java.util.List;
import java.util.Map;

/**
 * A kernel that a picture may have.
 *
 * @param evidence what speaks for it and against it, by name
 */
public record Candidate(NamedKernel kernel, Map<String, Double> evidence) {
  boolean isOf(Proposal.Origin origin) {
    return evidence.getOrDefault(origin.key(), 0.0) > 0;
  }

  /** Returns the evidence in its order, as a network takes it. */
  public float[] inputs() {
    List<Double> values = List.copyOf(evidence.values());
    float[] inputs = new float[values.size()];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = values.get(i).floatValue();
    }
    return inputs;
  }
}
