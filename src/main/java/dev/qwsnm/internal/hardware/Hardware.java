package dev.qwsnm.internal.hardware;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.cpu.NativeLibrary;
import dev.qwsnm.internal.cuda.CudaBackend;
import dev.qwsnm.internal.cuda.driver.CudaFailure;
import dev.qwsnm.internal.cuda.driver.Device;
import dev.qwsnm.internal.cuda.driver.Installation;
import dev.qwsnm.internal.reference.ReferenceBackend;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;

/** The backends that can be asked for. Opening throws {@link CudaFailure} only for CUDA. */
public enum Hardware {
  AUTO,
  CUDA,
  CPU,
  REFERENCE;

  private static final AtomicBoolean EXPLAINED = new AtomicBoolean();
  private static final CpuChoice CPU_CHOICE =
      new CpuChoice(NativeLibrary::failure, text -> log(System.Logger.Level.WARNING, text));

  /** Returns the kind of an open backend. */
  public static Hardware of(ComputeBackend backend) {
    if (backend instanceof CudaBackend) {
      return CUDA;
    }
    return backend instanceof ReferenceBackend ? REFERENCE : CPU;
  }

  /** Opens this backend, on a chosen GPU or on the first that works. */
  public ComputeBackend open(OptionalInt device, int threads) {
    return switch (this) {
      case CPU -> cpu(threads);
      case REFERENCE -> new ReferenceBackend(threads);
      case CUDA -> cuda(device, threads);
      case AUTO -> fastest(device, threads);
    };
  }

  private static ComputeBackend cpu(int threads) {
    return CPU_CHOICE.open(Boolean.parseBoolean(System.getProperty("qwsnm.simd", "true")), threads);
  }

  private static void log(System.Logger.Level level, String text) {
    System.getLogger("dev.qwsnm").log(level, text);
  }

  private static ComputeBackend fastest(OptionalInt device, int threads) {
    try {
      return cuda(device, threads);
    } catch (CudaFailure e) {
      if (!EXPLAINED.getAndSet(true)) {
        log(System.Logger.Level.INFO, "using the CPU, because " + e.getMessage());
      }
      return cpu(threads);
    }
  }

  private static ComputeBackend cuda(OptionalInt choice, int threads) {
    Installation installation = Installation.probe();
    return firstThatOpens(
        choice.isPresent()
            ? List.of(installation.usable(choice.getAsInt()))
            : installation.usable(),
        threads);
  }

  /** A device may be full, or in another program's exclusive use. */
  private static ComputeBackend firstThatOpens(List<Device> devices, int threads) {
    try {
      return new CudaBackend(devices.get(0), threads);
    } catch (CudaFailure e) {
      if (devices.size() == 1) {
        throw e;
      }
      return firstThatOpens(devices.subList(1, devices.size()), threads);
    }
  }
}
