package dev.qwsnm.internal.report;

import dev.qwsnm.Iteration;
import dev.qwsnm.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Watches one restoration, and holds its estimates against the truth if there is one. */
public final class Recording {
  private final @Nullable Truth truth;
  private final Consumer<Iteration> next;
  private final List<Iteration> iterations = new ArrayList<>();
  private final Map<Integer, Double> squaredErrors = new TreeMap<>();
  private Map<String, Double> stages = Map.of();

  /** Passes the iterations on to another listener. */
  public Recording(@Nullable Truth truth, Consumer<Iteration> next) {
    this.truth = truth;
    this.next = next;
  }

  public Monitor monitor() {
    Monitor monitor =
        Monitor.none().onIteration(this::accept).onStages(seconds -> stages = seconds);
    Truth clean = truth;
    return clean == null
        ? monitor
        : monitor.onPreview(
            part ->
                squaredErrors.merge(
                    part.iteration(),
                    clean.squaredError(part.left(), part.top(), part.image()),
                    Double::sum));
  }

  private void accept(Iteration iteration) {
    iterations.add(iteration);
    next.accept(iteration);
  }

  Map<String, Double> stages() {
    return stages;
  }

  @Nullable Truth truth() {
    return truth;
  }

  double[] curve(ToDoubleFunction<Iteration> measure) {
    return iterations.stream().mapToDouble(measure).toArray();
  }

  /** Returns each iteration's PSNR, or nothing without the truth. */
  double[] psnrCurve() {
    return squaredErrors.values().stream()
        .mapToDouble(error -> Objects.requireNonNull(truth).psnr(error))
        .toArray();
  }
}
