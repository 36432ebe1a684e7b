package dev.qwsnm;

import dev.qwsnm.internal.backend.Activity;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.model.Input;
import dev.qwsnm.internal.run.Observer;
import dev.qwsnm.internal.timing.Stage;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Watches a restoration, and can stop it. Immutable. The callbacks run one at a time, on any of the
 * restorer's threads, and should return quickly. A restorer that one of them calls throws {@link
 * IllegalStateException}; use {@link #cancelWhen} to stop. Each method replaces the earlier
 * callback of its kind.
 */
public final class Monitor {
  private static final Monitor NONE = new Monitor(new Listeners());
  private static final ThreadLocal<Boolean> IN_CALLBACK = ThreadLocal.withInitial(() -> false);

  /** Never changed once its monitor is made. */
  private static final class Listeners {
    private DoubleConsumer progress = fraction -> {};
    private Consumer<Findings> findings = found -> {};
    private Consumer<Boolean> deviceWork = working -> {};
    private Optional<Consumer<Iteration>> iterations = Optional.empty();
    private Optional<Consumer<Preview>> previews = Optional.empty();
    private Optional<Consumer<Map<String, Double>>> stages = Optional.empty();
    private BooleanSupplier cancelled = () -> false;
  }

  private final Listeners listeners;

  private Monitor(Listeners listeners) {
    this.listeners = listeners;
  }

  /** Returns a monitor that does nothing. */
  public static Monitor none() {
    return NONE;
  }

  /** Returns a monitor that reports the finished share of the work, which rises to 1. */
  public Monitor onProgress(DoubleConsumer listener) {
    return with(copy -> copy.progress = Objects.requireNonNull(listener));
  }

  /** Returns a monitor that reports, once and before the long work, what was found in the image. */
  public Monitor onFindings(Consumer<Findings> listener) {
    return with(copy -> copy.findings = Objects.requireNonNull(listener));
  }

  /**
   * Returns a monitor that reports every iteration. Measuring them costs a little time. For an
   * image that is restored in tiles, they are reported during the last tile.
   */
  public Monitor onIteration(Consumer<Iteration> listener) {
    return with(copy -> copy.iterations = Optional.of(listener));
  }

  /**
   * Returns a monitor that shows the estimate after every iteration, at the cost of a copy each
   * time. The parts of one iteration cover the result once, but each tile runs through all its
   * iterations in turn.
   */
  public Monitor onPreview(Consumer<Preview> listener) {
    return with(copy -> copy.previews = Optional.of(listener));
  }

  /** Returns a monitor that reports, at the end, the seconds of each stage by its name. */
  public Monitor onStages(Consumer<Map<String, Double>> listener) {
    return with(copy -> copy.stages = Optional.of(listener));
  }

  /** Returns a monitor that hears true when a GPU is given work, and false when it has finished. */
  public Monitor onDeviceWork(Consumer<Boolean> listener) {
    return with(copy -> copy.deviceWork = Objects.requireNonNull(listener));
  }

  /**
   * Returns a monitor that ends the restoration with a {@link
   * java.util.concurrent.CancellationException} soon after the condition holds. Interrupting the
   * thread that called the restorer does the same.
   */
  public Monitor cancelWhen(BooleanSupplier condition) {
    return with(copy -> copy.cancelled = Objects.requireNonNull(condition));
  }

  private Monitor with(Consumer<Listeners> change) {
    Listeners copy = new Listeners();
    copy.progress = listeners.progress;
    copy.findings = listeners.findings;
    copy.deviceWork = listeners.deviceWork;
    copy.iterations = listeners.iterations;
    copy.previews = listeners.previews;
    copy.stages = listeners.stages;
    copy.cancelled = listeners.cancelled;
    change.accept(copy);
    return new Monitor(copy);
  }

  /**
   * Returns the engine's view of this monitor, for a job that the current thread runs on an image.
   */
  Observer observer(int channels) {
    return new Observer(
        risingProgress(Thread.currentThread()),
        estimate -> tell(() -> listeners.findings.accept(new Findings(estimate))),
        listeners.iterations.map(
            listener ->
                (index, x, z, residual, beta) ->
                    tell(() -> listener.accept(new Iteration(index, x, z, residual, beta)))),
        listeners.previews.map(
            listener ->
                (index, place, part) -> {
                  Image image = new Image(Input.of(part.withChannels(channels)), Optional.empty());
                  tell(() -> listener.accept(new Preview(index, place, image)));
                }),
        listeners.stages.map(
            listener -> seconds -> tell(() -> listener.accept(Stage.byLabel(seconds)))));
  }

  /** Passes on only a rising share under 1, and stops a job that is cancelled. */
  private Progress risingProgress(Thread caller) {
    double[] reported = {0};
    return done -> {
      synchronized (reported) {
        if (caller.isInterrupted() || ask(listeners.cancelled)) {
          throw new CancellationException("the restoration was cancelled");
        }
        if (done > reported[0] && done < 1) {
          reported[0] = done;
          tell(() -> listeners.progress.accept(done));
        }
      }
    };
  }

  Activity activity() {
    return working -> tell(() -> listeners.deviceWork.accept(working));
  }

  void finish() {
    tell(() -> listeners.progress.accept(1));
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
