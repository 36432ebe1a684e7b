package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.preset.Pass;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * A loop on an image whose unseen samples another loop has filled.
 *
 * @param unseen by their indices
 */
public record FilledFirst(Loop filling, BitSet unseen, Loop then) implements Loop {
  @Override
  public List<Pass> passes() {
    return Stream.concat(filling.passes().stream(), then.passes().stream()).toList();
  }

  @Override
  public double bytesPerPixel(Shape shape, int images) {
    return then.bytesPerPixel(shape, images + 7);
  }

  @Override
  public Buffer run(Workspace work, Buffer y, Grouping grouping, Tracer tracer) {
    Buffer filled = filling.run(work, y, grouping, Tracer.NONE);
    new MaskStep(work, y, unseen).project(filled);
    return then.run(work, filled, grouping, tracer);
  }
}
