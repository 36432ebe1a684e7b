package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.backend.Host;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.estimate.noise.NoiseAnalysis;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.estimate.noise.Sky;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Operator;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Trust;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A picture, what the user says of it, and the means to find out the rest. */
public record Examination(Scene scene, Assumptions given, Host host, Progress progress) {

  /** Returns the estimate for an operator that is known, so that only the noise is to be found. */
  public Estimate noisy(Operator operator) {
    NoiseFindings found = noise(NoiseAnalysis.Sought.ALL);
    Optional<Sky> sky = given.exact() ? Optional.empty() : Sky.find(scene, found.model());
    Observation y =
        new Observation(
            scene,
            scene.samples().all(),
            Trust.allBut(Marks.union(scene.hiddenSamples(), found.impulses())),
            operator,
            found.model(),
            sky.stream().mapToDouble(Sky::floor).findAny());
    // In a larger picture, the rim of a transparent area shows some of the fill beneath it.
    BitSet kept = operator.scale() == 1 ? scene.hidden() : scene.gaps();
    return Estimate.of(y, found, kept, List.copyOf(found.doubts()));
  }

  NoiseFindings noise(NoiseAnalysis.Sought sought) {
    return new NoiseAnalysis(scene, host.workers())
        .find(
            given.noise(), given.impulses() && !given.exact() ? sought : NoiseAnalysis.Sought.NONE);
  }
}
