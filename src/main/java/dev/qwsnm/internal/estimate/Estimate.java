package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.estimate.blind.Verdict;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Trust;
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
 * @param fit as in {@link Verdict}, if the kernel was found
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
    return new Estimate(
        y, sensor, new Kept(kept), 1, unseenShare(y), OptionalDouble.empty(), warnings);
  }

  static double unseenShare(Observation y) {
    return (double) y.trust().unseen().cardinality() / y.shape().samples();
  }

  /**
   * Returns the share that is unseen, clipped or outside the frame. It counts evenly spread rows of
   * a large picture.
   */
  static double setAside(Observation picture) {
    Shape shape = picture.shape();
    Region frame = picture.frame();
    Trust trust = picture.trust();
    int n = shape.channels();
    float[] samples = picture.samples().samples();
    long counted = 0;
    long seen = 0;
    for (int y = frame.top(); y < frame.bottom(); y += 1 + shape.pixels() / 1_000_000) {
      int first = (y * shape.width() + frame.left()) * n;
      for (int i = first; i < first + frame.width() * n; i++) {
        boolean inRange = samples[i] > trust.floor() && samples[i] < trust.ceiling();
        seen += inRange && !trust.unseen().get(i) ? 1 : 0;
      }
      counted += (long) frame.width() * n;
    }
    return 1 - (double) seen / counted * frame.width() * frame.height() / shape.pixels();
  }
}
