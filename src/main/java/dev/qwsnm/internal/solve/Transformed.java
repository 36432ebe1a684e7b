package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.preset.Pass;
import java.util.List;

/** A loop that works on changed values, such as linear light. */
public record Transformed(Loop inner, Transform transform) implements Loop {
  @Override
  public List<Pass> passes() {
    return inner.passes();
  }

  @Override
  public double bytesPerPixel(Shape shape, int images) {
    return inner.bytesPerPixel(shape, images + 1);
  }

  @Override
  public Buffer run(Workspace work, Buffer y, Grouping grouping, Tracer tracer) {
    Mapping back = transform.back().apply(work);
    Buffer changed = work.allocate();
    transform.there().apply(work).apply(changed, y);
    Buffer result = inner.run(work, changed, grouping, tracer.through(work, back));
    back.apply(result, result);
    return result;
  }
}
