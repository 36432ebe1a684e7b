package dev.qwsnm.internal.batch;

import dev.qwsnm.Backend;
import dev.qwsnm.BackendUnavailableException;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.cuda.driver.Device;
import dev.qwsnm.internal.cuda.driver.Installation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What a run computes on.
 *
 * @param all whether every GPU is asked for
 * @param listed the GPUs asked for by number; with none, the first that works is taken
 */
public record Devices(Backend backend, int threads, boolean all, List<Integer> listed)
    implements Workforce {
  /**
   * Opens the workers. With more files than GPUs, each GPU gets a second: it has a stream of its
   * own, so its copies overlap the first one's kernels.
   */
  @Override
  public List<Worker> open(int files, Consumer<String> warnings) {
    boolean chosen = all || !listed.isEmpty();
    boolean mayUseGpus = backend == Backend.AUTO || backend == Backend.CUDA;
    List<Integer> usable = mayUseGpus && (chosen || files > 1) ? usableGpus() : List.of();
    List<Worker> workers = chosen ? openChosen(usable, warnings) : openFirst(usable);
    if (workers.isEmpty()) { // The library falls back to the CPU, or says what is missing.
      return List.of(new Worker(0, Restorer.open(backend, threads)));
    }
    if (files > workers.size()) {
      List.copyOf(workers).forEach(first -> tryToOpen(first.device()).ifPresent(workers::add));
    }
    return workers;
  }

  private static List<Integer> usableGpus() {
    Installation installation = Installation.probe();
    return installation.problems().isEmpty()
        ? installation.usable().stream().map(Device::index).toList()
        : List.of();
  }

  private List<Worker> openFirst(List<Integer> usable) {
    List<Worker> workers = new ArrayList<>();
    for (int i = 0; i < usable.size() && workers.isEmpty(); i++) {
      tryToOpen(usable.get(i)).ifPresent(workers::add);
    }
    return workers;
  }

  /** A GPU that is full or busy is left out if another opens. A wrong number is an error. */
  private List<Worker> openChosen(List<Integer> usable, Consumer<String> warnings) {
    List<Worker> workers = new ArrayList<>();
    Map<Integer, BackendUnavailableException> failures = new LinkedHashMap<>();
    for (int device : all ? usable : listed) {
      try {
        workers.add(openWorker(device));
      } catch (BackendUnavailableException e) {
        if (!usable.contains(device)) {
          workers.forEach(worker -> worker.restorer().close());
          throw e;
        }
        failures.put(device, e);
      }
    }
    if (workers.isEmpty() && !failures.isEmpty()) {
      throw failures.values().iterator().next();
    }
    failures.forEach(
        (device, e) -> warnings.accept("device " + device + " is left out: " + e.getMessage()));
    return workers;
  }

  private Optional<Worker> tryToOpen(int device) {
    try {
      return Optional.of(openWorker(device));
    } catch (BackendUnavailableException e) {
      return Optional.empty();
    }
  }

  private Worker openWorker(int device) {
    return new Worker(device, Restorer.open(Backend.CUDA, threads, device));
  }
}
