package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.estimate.Estimate;
import dev.qwsnm.internal.timing.Stage;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The caller's hooks into a job. Those that cost time are optional.
 *
 * @param progress throws to cancel the job
 * @param findings hears the estimate before the long work; the result holds it too
 * @param previews hears each iteration's estimate, a part at a time
 * @param stages hears the seconds of each stage, at the end
 */
public record Observer(
    Progress progress,
    Consumer<Estimate> findings,
    Optional<Iterations> iterations,
    Optional<Previews> previews,
    Optional<Consumer<Map<Stage, Double>>> stages) {

  public static Observer of(Progress progress) {
    return new Observer(
        progress, estimate -> {}, Optional.empty(), Optional.empty(), Optional.empty());
  }

  Observer with(Progress part) {
    return new Observer(part, findings, iterations, previews, stages);
  }

  /** Hears of each iteration; distances are root mean squares on the 0–255 scale. */
  @FunctionalInterface
  public interface Iterations {
    void iteration(int index, double xChange, double zChange, double residual, double beta);
  }

  /** Takes copies of the estimate. The parts of one iteration cover the picture once. */
  @FunctionalInterface
  public interface Previews {
    void preview(int iteration, Region place, Raster part);
  }
}
