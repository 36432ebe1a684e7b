package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.estimate.blind.FoundBlur;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Trust;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a picture turned out to be.
 *
 * @param observation the whole picture
 * @param frame the part that is restored; the rest is bars, which stay as they are
 * @param kept the pixels inside it that stay as they are too
 * @param share how much of the restoration's change the result takes
 * @param setAside the share of the samples that do not count as data
 * @param warnings sentences for the user
 * @param fit as in {@link FoundBlur}, if the kernel was found
 */
public record Diagnosis(
    Observation observation,
    @Nullable NamedKernel kernel,
    Region frame,
    Kept kept,
    double share,
    double setAside,
    List<String> warnings,
    OptionalDouble fit) {
  /** Returns the diagnosis of a picture that has noise and no blur. */
  public static Diagnosis noisy(Scene scene, NoiseFindings noise) {
    Raster samples = scene.samples();
    BitSet unseen = scene.hiddenSamples();
    unseen.or(noise.impulses());
    return new Diagnosis(
        new Observation(samples, Trust.allBut(unseen), noise.model(), null),
        null,
        samples.all(),
        new Kept(scene.hidden(), Map.of()),
        1,
        (double) unseen.cardinality() / samples.shape().samples(),
        noise.doubts(),
        OptionalDouble.empty());
  }

  /** Returns the diagnosis of a picture that is taken as it is described. */
  public static Diagnosis plain(
      Scene scene, NoiseModel noise, @Nullable NamedKernel kernel, @Nullable Blur blur) {
    Raster samples = scene.samples();
    return new Diagnosis(
        new Observation(samples, Trust.allBut(scene.hiddenSamples()), noise, blur),
        kernel,
        samples.all(),
        new Kept(scene.hidden(), Map.of()),
        1,
        (double) scene.hidden().cardinality() / samples.shape().pixels(),
        List.of(),
        OptionalDouble.empty());
  }

  /** Returns the diagnosis with the verdict on a kernel that was found. */
  Diagnosis with(FoundBlur found) {
    return new Diagnosis(
        observation,
        kernel,
        frame,
        kept,
        found.share(),
        setAside,
        Stream.ofNullable(found.warning()).toList(),
        OptionalDouble.of(found.fit()));
  }
}
