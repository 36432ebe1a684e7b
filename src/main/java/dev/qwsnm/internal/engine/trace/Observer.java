package dev.qwsnm.internal.engine.trace;

import java.util.function.BiConsumer;
import dev.qwsnm.internal.analysis.noise.NoiseFindings;

import dev.qwsnm.internal.analysis.Diagnosis;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The caller's hooks into a job.
 *
 * @param trace null if nobody wants the iterations measured
 * @param inspector null if nobody wants a closer look
 */
public record Observer(
    DoubleConsumer progress,
    BiConsumer<Diagnosis, NoiseFindings> findings,
    @Nullable Iterations trace,
    @Nullable Inspector inspector,
    BooleanSupplier cancelled) {
  /** Hears of each iteration; distances are root mean squares on the 0–255 scale. */
  @FunctionalInterface
  public interface Iterations {
    void iteration(int index, double xChange, double zChange, double residual, double beta);
  }
}
