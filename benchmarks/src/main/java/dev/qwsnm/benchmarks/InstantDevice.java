package dev.qwsnm.benchmarks;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.View;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.cuda.driver.HostCopies;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** A device that computes nothing. The host still copies to and from it, as it does for a GPU. */
final class InstantDevice implements ComputeBackend {
  private final Workers workers =
      new Workers(Math.max(2, Runtime.getRuntime().availableProcessors()));
  private FloatBuffer pinned = FloatBuffer.allocate(0);
  private long aloneSince;
  private long longest;

  InstantDevice() {
    workers.watch(
        sharing -> {
          longest = sharing ? Math.max(longest, System.nanoTime() - aloneSince) : longest;
          aloneSince = System.nanoTime();
        });
  }

  /** Returns the most seconds that the caller has worked alone at a stretch, and starts anew. */
  double longestStretch() {
    double seconds = Math.max(longest, System.nanoTime() - aloneSince) / 1e9;
    longest = 0;
    aloneSince = System.nanoTime();
    return seconds;
  }

  @Override
  public String description() {
    return "a device that takes no time";
  }

  @Override
  public OptionalLong deviceBytes() {
    return OptionalLong.of(21L << 30);
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public Workspace open(Shape shape, Progress progress) {
    if (pinned.capacity() < shape.samples()) {
      pinned =
          ByteBuffer.allocateDirect(Float.BYTES * shape.samples())
              .order(ByteOrder.nativeOrder())
              .asFloatBuffer();
    }
    return idle(Workspace.class, shape);
  }

  private float[] released(Shape shape) {
    Raster result = new Raster(shape);
    HostCopies.fromBuffer(pinned, View.of(result), workers);
    return result.samples();
  }

  private <T> T idle(Class<T> type, Shape shape) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Object answer =
                  switch (method.getName()) {
                    case "shape" -> shape;
                    case "known" -> OptionalDouble.empty();
                    case "release" -> released(shape);
                    default -> null;
                  };
              if (answer != null) {
                return answer;
              } else if (method.getName().equals("load")) {
                HostCopies.toBuffer((View) arguments[0], pinned, workers);
              } else if (method.getName().equals("store")) {
                HostCopies.fromBuffer(pinned, (View) arguments[3], workers);
              }
              return method.getReturnType().isInterface()
                  ? idle(
                      method.getReturnType(),
                      method.getName().equals("half") ? shape.half() : shape)
                  : null;
            }));
  }

  @Override
  public void close() {
    workers.close();
  }
}
