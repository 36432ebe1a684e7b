package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.estimate.noise.NoiseFindings.Doubt;
import dev.qwsnm.internal.estimate.noise.Reading.Claim;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Scene;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Finds a picture's noise: its statistics, the fitted rule's reading of them, and a model. */
public record NoiseAnalysis(Scene scene, Workers workers) {
  /** A warning is given if the logarithm of the level is expected to be off by more than this. */
  private static final double DOUBTFUL = 0.3;

  /** So it is if the picture is no surer than this to be clean, or to be noisy. */
  private static final double SURE = 0.85;

  /** Noise under this share of the contrast is not worth a warning. */
  private static final double VISIBLE = 0.008;

  /** Which samples may be taken for impulses. */
  public enum Sought {
    NONE,
    SALT_AND_PEPPER,
    ALL
  }

  /** Estimates the model unless the user gave one, and looks for impulses. */
  public NoiseFindings find(Optional<NoiseModel> given, Sought sought) {
    if (scene.brightness().lowest() == scene.brightness().highest()) {
      return NoiseFindings.of(given.orElse(NoiseModel.white(0)));
    }
    Impulses search = new Impulses(scene, workers);
    BitSet impulses = sought == Sought.NONE ? new BitSet() : search.saltAndPepper();
    NoiseFindings found =
        given.map(NoiseFindings::of).orElseGet(() -> estimate(BlockReader.of(scene, impulses)));
    if (sought == Sought.ALL && found.model().sigma() > 0) {
      impulses.or(search.hotPixels(found.model()));
    }
    return new NoiseFindings(found.model(), impulses, found.doubts());
  }

  private NoiseFindings estimate(BlockReader reader) {
    NoiseStatistics statistics = new NoiseStatistics(reader, workers);
    Reading whole =
        new Reading(statistics.ofPicture(), statistics.parts(new Partition.Whole()).get(0));
    if (whole.part().blocks() == 0) {
      return NoiseFindings.of(NoiseModel.white(0));
    }
    double clean = whole.chanceOf(Claim.CLEAN);
    boolean visible = reader.range() * whole.level() > VISIBLE * scene.brightness().contrast();
    if (clean > 0.5) {
      return visible && clean < SURE
          ? NoiseFindings.of(NoiseModel.white(0), Doubt.PERHAPS_NOISY)
          : NoiseFindings.of(NoiseModel.white(0));
    }
    List<Doubt> doubts = new ArrayList<>();
    if (visible && (whole.doubt() > DOUBTFUL || 1 - clean < SURE)) {
      doubts.add(Doubt.LEVEL);
    }
    if (whole.chanceOf(Claim.STRIPED) > 0.5) {
      doubts.add(Doubt.STRIPES);
    }
    NoiseModel read = WorkingLevels.of(whole, statistics, scene.shape().channels() == 1);
    NoiseModel even =
        WorkingLevels.restrained(read, scene.brightness().contrast() / reader.range());
    NoiseModel model =
        NoiseLaw.find(statistics, reader, even.correlated())
            .map(law -> even.times(law.level() / whole.level()).with(law.variation()))
            .orElseGet(() -> even.times(reader.range() * WorkingLevels.trim(whole, statistics)));
    return new NoiseFindings(model, new BitSet(), doubts);
  }
}
