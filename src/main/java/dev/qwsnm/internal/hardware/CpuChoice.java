package dev.qwsnm.internal.hardware;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.cpu.CpuBackend;
import dev.qwsnm.internal.plain.PlainBackend;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Chooses between the native backend and plain Java, and warns once of a forced choice. */
final class CpuChoice {
  private final Supplier<Optional<String>> libraryFailure;
  private final Consumer<String> warnings;
  private final AtomicBoolean warned = new AtomicBoolean();

  /** Asking for the failure loads the library, so that is left until it is wanted. */
  CpuChoice(Supplier<Optional<String>> libraryFailure, Consumer<String> warnings) {
    this.libraryFailure = libraryFailure;
    this.warnings = warnings;
  }

  ComputeBackend open(boolean wantsNative, int threads) {
    if (wantsNative) {
      Optional<String> failure = libraryFailure.get();
      if (failure.isEmpty()) {
        return new CpuBackend(threads);
      }
      if (!warned.getAndSet(true)) {
        warnings.accept("running many times slower, on plain Java: " + failure.get());
      }
    }
    return new PlainBackend(threads);
  }
}
