package dev.qwsnm.internal.run;

import dev.qwsnm.internal.estimate.Diagnosis;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import java.util.function.BiConsumer;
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
  /** Returns the observer of a part of the job, between two shares of it. */
  public Observer between(double from, double to) {
    return new Observer(
        fraction -> progress.accept(from + (to - from) * fraction),
        findings,
        trace,
        inspector,
        cancelled);
  }

  /** Hears of each iteration; distances are root mean squares on the 0–255 scale. */
  @FunctionalInterface
  public interface Iterations {
    void iteration(int index, double xChange, double zChange, double residual, double beta);
  }
}
