package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.model.NoiseModel;
import java.util.Optional;

/**
 * What the user says of a measurement.
 *
 * @param noise in the units of the samples; empty if it is to be estimated
 * @param exact whether that is the level to work at, and not only an estimate of the sensor's noise
 * @param periodic whether a blur wraps around the frame
 * @param linear whether light was blurred, and not the stored values; empty if the data must tell
 * @param paper whether the paper's method is asked for
 * @param impulses whether lone samples may be taken for faults
 */
public record Assumptions(
    Optional<NoiseModel> noise,
    boolean exact,
    boolean periodic,
    Optional<Boolean> linear,
    boolean paper,
    boolean impulses) {

  /** The user says nothing. */
  public static final Assumptions NONE =
      new Assumptions(Optional.empty(), false, false, Optional.empty(), false, true);

  /** The user gives the level of white noise, in the units of the samples. */
  public static Assumptions ofLevel(double sigma, boolean periodic, boolean paper) {
    return new Assumptions(
        Optional.of(NoiseModel.white(sigma)), true, periodic, Optional.empty(), paper, true);
  }

  /**
   * Returns whether the paper's model is taken as true: an exact kernel, and no outliers. A
   * periodic blur with a known level is test data, made to that model.
   */
  boolean plain() {
    return paper || (periodic && exact);
  }
}
