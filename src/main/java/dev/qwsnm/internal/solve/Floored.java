package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.preset.Pass;
import java.util.List;
import java.util.function.Function;

/** A loop whose image is held above a value, which leaves a bright point no dark ring. */
public record Floored(Loop inner, Curve floor) implements Loop {
  /** Each X step is taken so many times, as the floor and the data have to come to terms. */
  private static final int ROUNDS = 4;

  /** Takes the X step, and the loop around one. */
  public static Loop of(
      double darkest, DataStep.Source data, Function<DataStep.Source, Loop> loop) {
    Curve floor = new Curve(darkest - 1, darkest + 1, value -> Math.max(darkest, value));
    return new Floored(
        loop.apply(
            (work, y) -> {
              DataStep step = data.bind(work, y);
              Mapping raise = work.mapping(floor);
              return (x, penalty, level, effort) -> {
                for (int round = 0; round < (Double.isInfinite(level) ? 1 : ROUNDS); round++) {
                  step.solve(x, penalty, level, effort);
                  raise.apply(x, x);
                }
              };
            }),
        floor);
  }

  @Override
  public List<Pass> passes() {
    return inner.passes();
  }

  @Override
  public double bytesPerPixel(Shape shape, int images) {
    return inner.bytesPerPixel(shape, images);
  }

  @Override
  public Buffer run(Workspace work, Buffer y, Grouping grouping, Tracer tracer) {
    Buffer result = inner.run(work, y, grouping, tracer);
    work.mapping(floor).apply(result, result);
    return result;
  }
}
