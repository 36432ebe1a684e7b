package dev.qwsnm.internal.cli;

import dev.qwsnm.internal.access.Workload;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.timing.Stage;
import dev.qwsnm.internal.timing.TimedBackend;
import java.util.Map;

/**
 * How long one job took.
 *
 * @param seconds by the host's clock, from samples in memory to samples in memory
 * @param stages by the clock of the backend's hardware
 */
record Timing(double seconds, Map<Stage, Double> stages) {
  static Timing of(ComputeBackend backend, Workload job) {
    long start = System.nanoTime();
    try (TimedBackend timed = new TimedBackend(backend)) {
      job.runOn(timed);
      return new Timing((System.nanoTime() - start) / 1e9, timed.seconds());
    }
  }
}
