package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.preset.Pass;
import java.util.List;
import java.util.stream.Stream;

/**
 * Denoising of correlated noise. Its blotches are larger than a patch, so they are first removed at
 * half the size, where that noise is nearly white.
 */
public record CoarseFirst(Loop coarse, Loop fine) implements Loop {
  @Override
  public List<Pass> passes() {
    return Stream.concat(coarse.passes().stream().map(Pass::atHalfSize), fine.passes().stream())
        .toList();
  }

  @Override
  public double bytesPerPixel(Shape shape, int images) {
    return fine.bytesPerPixel(shape, images);
  }

  @Override
  public Buffer run(Workspace work, Buffer y, Grouping grouping, Tracer tracer) {
    Buffer calmer = work.allocate();
    work.copy(calmer, y);
    try (Workspace half = work.half()) {
      Buffer small = half.allocate();
      work.halve(small, y);
      Buffer change = coarse.run(half, small, grouping.in(half), Tracer.NONE);
      half.combine(change, 1, change, -1, small);
      work.addEnlarged(calmer, change);
    }
    return fine.run(work, calmer, grouping, tracer);
  }
}
