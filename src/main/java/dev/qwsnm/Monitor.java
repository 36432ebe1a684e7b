package dev.qwsnm;

import dev.qwsnm.internal.run.Inspector;
import dev.qwsnm.internal.run.Observer;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Watches a restoration, and can stop it. Immutable. The callbacks run one at a time, on any of the
 * restorer's threads, and should return quickly. A restorer that one of them calls throws {@link
 * IllegalStateException}; use {@link #cancelWhen} to stop. Each method replaces the earlier
 * callback of its kind.
 */
public final class Monitor {
  private static final Monitor NONE =
      new Monitor(fraction -> {}, found -> {}, null, null, () -> false);

  private static final ThreadLocal<Boolean> IN_CALLBACK = ThreadLocal.withInitial(() -> false);

  private final DoubleConsumer progress;
  private final Consumer<Findings> findings;
  private final @Nullable Consumer<Iteration> iterations;
  private final @Nullable Inspector inspector;
  private final BooleanSupplier cancelled;

  private Monitor(
      DoubleConsumer progress,
      Consumer<Findings> findings,
      @Nullable Consumer<Iteration> iterations,
      @Nullable Inspector inspector,
      BooleanSupplier cancelled) {
    this.inspector = inspector;
    this.progress = progress;
    this.findings = findings;
    this.iterations = iterations;
    this.cancelled = cancelled;
  }

  /** Returns a monitor that does nothing. */
  public static Monitor none() {
    return NONE;
  }

  /** Returns a monitor that reports the finished share of the work, which rises to 1. */
  public Monitor onProgress(DoubleConsumer listener) {
    return new Monitor(
        Objects.requireNonNull(listener), findings, iterations, inspector, cancelled);
  }

  /** Returns a monitor that reports, once and before the long work, what was found in the image. */
  public Monitor onFindings(Consumer<Findings> listener) {
    return new Monitor(
        progress, Objects.requireNonNull(listener), iterations, inspector, cancelled);
  }

  /**
   * Returns a monitor that reports every iteration. Measuring them costs a little time. For an
   * image that is restored in tiles, all are reported at the end.
   */
  public Monitor onIteration(Consumer<Iteration> listener) {
    return new Monitor(progress, findings, Objects.requireNonNull(listener), inspector, cancelled);
  }

  /**
   * Returns a monitor that ends the restoration with a {@link
   * java.util.concurrent.CancellationException} soon after the condition holds. Interrupting the
   * thread that called the restorer does the same.
   */
  public Monitor cancelWhen(BooleanSupplier condition) {
    return new Monitor(
        progress, findings, iterations, inspector, Objects.requireNonNull(condition));
  }

  Monitor alsoOnFindings(Consumer<Findings> listener) {
    return onFindings(findings.andThen(listener));
  }

  /** An inspector sees the estimates only of a job whose iterations have a listener. */
  Monitor withInspector(Inspector closer) {
    return new Monitor(progress, findings, iterations, closer, cancelled);
  }

  /** Returns the engine's view of this monitor, for a job that the current thread runs. */
  Observer observer() {
    Thread caller = Thread.currentThread();
    Consumer<Iteration> listener = iterations;
    return new Observer(
        fraction -> tell(() -> progress.accept(fraction)),
        (diagnosis, noise) -> tell(() -> findings.accept(new Findings(diagnosis, noise))),
        listener == null
            ? null
            : (index, x, z, residual, beta) ->
                tell(() -> listener.accept(new Iteration(index, x, z, residual, beta))),
        inspector,
        () -> caller.isInterrupted() || ask(cancelled));
  }

  /** The restorer is waiting for the callback, so a call from there would wait for ever. */
  static void refuseInCallback() {
    if (IN_CALLBACK.get()) {
      throw new IllegalStateException(
          "a monitor's callback may not call a restorer; use cancelWhen to stop it");
    }
  }

  private static void tell(Runnable callback) {
    ask(
        () -> {
          callback.run();
          return true;
        });
  }

  private static boolean ask(BooleanSupplier callback) {
    IN_CALLBACK.set(true);
    try {
      return callback.getAsBoolean();
    } finally {
      IN_CALLBACK.set(false);
    }
  }
}
