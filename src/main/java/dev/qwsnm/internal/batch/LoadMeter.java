package dev.qwsnm.internal.batch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Follows the files and the devices of a run, and lays each idle moment to what the files are
 * doing.
 */
final class LoadMeter {
  /** What a file is doing, named as the thing that a device waits for meanwhile. */
  enum Step {
    WAITING_FOR_MEMORY("memory"),
    DECODING("decoding"),
    WAITING_FOR_A_WORKER("its own opening"),
    RESTORING("the host's analysis and copies"),
    ENCODING("encoding");

    private final String words;

    Step(String words) {
      this.words = words;
    }
  }

  private final int[] files = new int[Step.values().length];
  private final double[] idleSeconds = new double[Step.values().length];

  /** The streams at work on each device. */
  private final Map<Integer, Integer> streams = new HashMap<>();

  private double workingSeconds;
  private long last = System.nanoTime();

  synchronized void opened(int device) {
    advance();
    streams.putIfAbsent(device, 0);
  }

  /** Hears that one of a device's streams has been given work, or has finished it. */
  synchronized void deviceWorks(int device, boolean working) {
    advance();
    streams.merge(device, working ? 1 : -1, Integer::sum);
  }

  /** Counts a file into a step, or with −1 out of it. */
  @SuppressWarnings("EnumOrdinal") // The arrays are indexed by step.
  synchronized void count(Step step, int change) {
    advance();
    files[step.ordinal()] += change;
  }

  @SuppressWarnings("EnumOrdinal")
  synchronized int filesAt(Step step) {
    return files[step.ordinal()];
  }

  @SuppressWarnings("EnumOrdinal")
  private void advance() {
    long now = System.nanoTime();
    double seconds = (now - last) / 1e9;
    last = now;
    double working = streams.values().stream().mapToInt(Integer::signum).average().orElse(0);
    workingSeconds += working * seconds;
    // A file on the host is nearest to the device. Without one, the cores or the memory are the
    // limit.
    List<Step> causes = List.of(Step.DECODING, Step.ENCODING);
    if (filesAt(Step.RESTORING) > streams.values().stream().mapToInt(Integer::intValue).sum()) {
      causes = List.of(Step.RESTORING);
    } else if (streams.isEmpty() && filesAt(Step.WAITING_FOR_A_WORKER) > 0) {
      causes = List.of(Step.WAITING_FOR_A_WORKER);
    } else if (filesAt(Step.WAITING_FOR_MEMORY) > 0) {
      causes = List.of(Step.WAITING_FOR_MEMORY);
    }
    int all = Math.max(1, causes.stream().mapToInt(this::filesAt).sum());
    for (Step cause : causes) {
      idleSeconds[cause.ordinal()] += (1 - working) * seconds * filesAt(cause) / all;
    }
  }

  /** Returns nothing for a run without a GPU. */
  @SuppressWarnings("EnumOrdinal")
  synchronized Optional<DeviceLoad> load() {
    advance();
    Step most =
        Stream.of(Step.values())
            .max(Comparator.comparingDouble(step -> idleSeconds[step.ordinal()]))
            .orElseThrow();
    double all = workingSeconds + Arrays.stream(idleSeconds).sum();
    return streams.isEmpty() || all == 0
        ? Optional.empty()
        : Optional.of(new DeviceLoad(workingSeconds / all, most.words));
  }
}
