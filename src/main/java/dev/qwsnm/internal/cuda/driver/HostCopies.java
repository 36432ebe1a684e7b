package dev.qwsnm.internal.cuda.driver;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.View;
import dev.qwsnm.internal.backend.Workers;
import java.nio.FloatBuffer;
import java.util.function.IntConsumer;

/** Copies the rows of a region that lies inside its image to and from a buffer, on all threads. */
public final class HostCopies {
  /** A thread copies about so many floats at a time. */
  private static final int TASK_FLOATS = 1 << 18;

  private HostCopies() {}

  public static void toBuffer(View source, FloatBuffer buffer, Workers workers) {
    int line = source.region().width() * source.shape().channels();
    forRows(
        source,
        workers,
        y -> buffer.put(y * line, source.image().samples(), source.rowStart(y), line));
  }

  public static void fromBuffer(FloatBuffer buffer, View target, Workers workers) {
    int line = target.region().width() * target.shape().channels();
    forRows(
        target,
        workers,
        y -> buffer.get(y * line, target.image().samples(), target.rowStart(y), line));
  }

  private static void forRows(View view, Workers workers, IntConsumer copy) {
    Shape shape = view.shape();
    int rows = Math.max(1, TASK_FLOATS / shape.channels() / shape.width());
    workers.forEach(
        Multiples.parts(shape.height(), rows),
        (worker, task) -> {
          for (int y = task * rows; y < Math.min(shape.height(), (task + 1) * rows); y++) {
            copy.accept(y);
          }
        });
  }
}
