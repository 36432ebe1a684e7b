package dev.qwsnm.internal.cli.result;

import dev.qwsnm.internal.backend.Activity;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.run.Settings;
import dev.qwsnm.internal.timing.Stage;
import dev.qwsnm.internal.timing.TimedBackend;
import dev.qwsnm.internal.validation.Workload;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * How long one job took.
 *
 * @param seconds by the host's clock, from samples in memory to samples in memory
 * @param deviceSeconds the part of them in which a GPU had work
 * @param stages by the clock of the backend's hardware
 */
public record Timing(double seconds, double deviceSeconds, Map<Stage, Double> stages) {
  public static Timing of(ComputeBackend backend, Workload job, Settings settings) {
    AtomicLong working = new AtomicLong();
    backend.watch(starts -> working.addAndGet(starts ? -System.nanoTime() : System.nanoTime()));
    long start = System.nanoTime();
    try (TimedBackend timed = new TimedBackend(backend)) {
      job.runOn(timed, settings);
      double seconds = (System.nanoTime() - start) / 1e9;
      Map<Stage, Double> stages = timed.seconds();
      return new Timing(seconds, working.get() / 1e9, stages);
    } finally {
      backend.watch(Activity.IGNORED);
    }
  }
}
