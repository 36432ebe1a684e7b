package dev.qwsnm.internal.cli.option;

import dev.qwsnm.Backend;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.batch.Devices;
import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cuda.CudaBackend;
import dev.qwsnm.internal.cuda.driver.CudaFailure;
import dev.qwsnm.internal.cuda.driver.LibraryVerdict;
import dev.qwsnm.internal.hardware.Hardware;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the work is done. */
public final class BackendOptions {
  private static final String ALL = "all";

  @Option(
      names = "--backend",
      paramLabel = "BACKEND",
      completionCandidates = Spellings.Backends.class,
      description = "Where to compute: ${COMPLETION-CANDIDATES}. Default: auto.")
  private Backend backend = Backend.AUTO;

  @Option(
      names = "--device",
      paramLabel = "N[,N]|all",
      description =
          "The GPUs to use, as 'qwsnm devices' numbers them; validate and bench take one. Default: the first that works.")
  private @Nullable String device;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  /** Naming a device asks for CUDA, so that a wrong number is not passed over. */
  public Backend backend() {
    if (device != null && (backend == Backend.CPU || backend == Backend.REFERENCE)) {
      throw new IllegalArgumentException("--device chooses a GPU; drop it, or use --backend cuda");
    }
    return device == null ? backend : Backend.CUDA;
  }

  public Devices devices() {
    return new Devices(
        backend(), Workers.checkCount(threads), ALL.equalsIgnoreCase(device), listed());
  }

  /** Opens a backend without the public API, for the commands that look at single stages. */
  public ComputeBackend open(Backend which) {
    if (device != null && listed().size() != 1) {
      throw new IllegalArgumentException(
          "this command takes one GPU at a time; give --device one number");
    }
    return Hardware.valueOf(which.name())
        .open(
            listed().stream().mapToInt(Integer::intValue).findFirst(), Workers.checkCount(threads));
  }

  /** A command's work on open backends, which gives its exit code. */
  @FunctionalInterface
  public interface Work {
    int on(List<ComputeBackend> backends) throws IOException;
  }

  /**
   * Works on the backend that was asked for; on auto, that is the GPU if one works, and the CPU. A
   * GPU comes with and without NVIDIA's libraries, if the work has Fourier steps and those are
   * used.
   */
  public int onChosenBackends(Messages messages, boolean fourier, Work work) throws IOException {
    ComputeBackend chosen;
    try {
      chosen = open(backend());
    } catch (CudaFailure e) {
      messages.error(String.valueOf(e.getMessage()));
      return Failures.BACKEND_UNAVAILABLE;
    }
    try (chosen;
        ComputeBackend bare = fourier ? withoutLibraries(chosen) : null;
        ComputeBackend cpu =
            backend() == Backend.AUTO && chosen instanceof CudaBackend ? open(Backend.CPU) : null) {
      return work.on(Stream.of(chosen, bare, cpu).filter(Objects::nonNull).toList());
    }
  }

  private @Nullable ComputeBackend withoutLibraries(ComputeBackend chosen) {
    return chosen instanceof CudaBackend gpu
            && gpu.libraries().stream().anyMatch(LibraryVerdict::isUsed)
        ? new CudaBackend(gpu.device(), Long.MAX_VALUE, threads, false)
        : null;
  }

  /** Returns the options that lead another process to one of those backends. */
  public List<String> argumentsFor(ComputeBackend open) {
    String choice =
        open instanceof CudaBackend gpu
            ? "--device=" + gpu.device().index()
            : "--backend=" + (backend == Backend.REFERENCE ? "reference" : "cpu");
    return List.of(choice, "--threads=" + threads);
  }

  private List<Integer> listed() {
    if (device == null || ALL.equalsIgnoreCase(device)) {
      return List.of();
    }
    if (!device.matches("\\d{1,9}(,\\d{1,9})*")) {
      throw new IllegalArgumentException(
          "--device takes a number from 0 up, a list such as 0,2, or all, not '" + device + "'");
    }
    return Arrays.stream(device.split(",")).map(Integer::valueOf).distinct().toList();
  }
}
