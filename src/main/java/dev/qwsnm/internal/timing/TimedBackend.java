package dev.qwsnm.internal.timing;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Timeline;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A backend whose operations are marked on its timeline. Closing it leaves the backend open. */
public final class TimedBackend implements ComputeBackend {
  private final ComputeBackend backend;
  private final Timeline timeline;
  private final List<Stage> stages = new ArrayList<>();

  public TimedBackend(ComputeBackend backend) {
    this.backend = backend;
    timeline = backend.timeline();
    timeline.mark();
  }

  @Override
  public String description() {
    return backend.description();
  }

  @Override
  public OptionalLong deviceBytes() {
    return backend.deviceBytes();
  }

  @Override
  public Workers workers() {
    return backend.workers();
  }

  @Override
  public Workspace open(Shape shape, Progress progress) {
    return timed(Workspace.class, backend.open(shape, progress));
  }

  /** Returns the seconds of every stage since this was made. */
  public Map<Stage, Double> seconds() {
    end(Stage.OTHER);
    Map<Stage, Double> totals = new EnumMap<>(Stage.class);
    Stream.of(Stage.values()).forEach(stage -> totals.put(stage, 0.0));
    double[] intervals = timeline.intervals();
    for (int i = 0; i < intervals.length; i++) {
      totals.merge(stages.get(i), intervals[i], Double::sum);
    }
    return totals;
  }

  private <T> T timed(Class<T> type, T target) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          Stage stage = Stage.of(method.getName());
          try {
            if (stage == Stage.OTHER) {
              Object result = method.invoke(target, arguments);
              return result instanceof Workspace half ? timed(Workspace.class, half) : result;
            }
            end(Stage.OTHER);
            Object result = method.invoke(target, arguments);
            end(stage);
            return result instanceof Fourier fourier ? timed(Fourier.class, fourier) : result;
          } catch (InvocationTargetException e) {
            throw Objects.requireNonNullElse(e.getCause(), e);
          }
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private void end(Stage stage) {
    timeline.mark();
    stages.add(stage);
  }

  @Override
  public void close() {
    timeline.close();
  }
}
