package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.model.NoiseModel;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a measurement.
 *
 * @param noise in the units of the samples, or null if it is to be estimated
 * @param exact whether that is the level to work at, and not only an estimate of the sensor's noise
 * @param periodic whether a blur wraps around the frame
 * @param linear whether light was blurred, and not the stored values; empty if the data must tell
 * @param plain whether the paper's model is taken as true: an exact kernel, and no outliers
 * @param impulses whether lone samples may be taken for faults
 */
public record Assumptions(
    @Nullable NoiseModel noise,
    boolean exact,
    boolean periodic,
    Optional<Boolean> linear,
    boolean plain,
    boolean impulses) {}
