package dev.qwsnm.internal.report;

import dev.qwsnm.Iteration;
import dev.qwsnm.Monitor;
import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.run.Inspector;
import dev.qwsnm.internal.timing.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Watches one restoration, and holds its estimates against the truth if there is one. */
public final class Recording implements Inspector {
  private final @Nullable Truth truth;
  private final Consumer<Iteration> next;
  private final List<Iteration> iterations = new ArrayList<>();
  private final Map<Integer, Double> squaredErrors = new TreeMap<>();
  private Map<Stage, Double> stages = Map.of();

  /** Passes the iterations on to another listener. */
  public Recording(@Nullable Truth truth, Consumer<Iteration> next) {
    this.truth = truth;
    this.next = next;
  }

  public Monitor monitor() {
    return Internals.ACCESS.withInspector(Monitor.none().onIteration(this::accept), this);
  }

  private void accept(Iteration iteration) {
    iterations.add(iteration);
    next.accept(iteration);
  }

  @Override
  public boolean wantsEstimates() {
    return truth != null;
  }

  @Override
  public void estimate(int iteration, Region region, float[] samples) {
    squaredErrors.merge(
        iteration, Objects.requireNonNull(truth).squaredError(region, samples), Double::sum);
  }

  @Override
  public void stages(Map<Stage, Double> seconds) {
    stages = seconds;
  }

  Map<Stage, Double> stages() {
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
