package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.timing.Stage;
import java.util.Map;

/**
 * A closer look at a job than the public API gives. It is shown the estimates and the times. It is
 * handed copies, so it cannot change the result.
 */
public interface Inspector {
  /** Returns whether {@link #estimate} is worth a download in every iteration. */
  boolean wantsEstimates();

  /**
   * Takes a part of an iteration's estimate, with the image's channels and scale. The parts of one
   * iteration cover the image once, but each tile runs through all its iterations in turn.
   */
  void estimate(int iteration, Region region, float[] samples);

  /** Takes the seconds of each stage, at the end. */
  void stages(Map<Stage, Double> seconds);
}
