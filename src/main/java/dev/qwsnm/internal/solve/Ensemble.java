package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.preset.Pass;
import java.util.List;
import java.util.function.Function;

/** The mean of restorations by different recipes, whose errors partly cancel. */
public record Ensemble(List<Loop> members) implements Loop {
  /** Returns the loop of a preset, given how to make the loop of each of its recipes. */
  public static <R> Loop of(List<R> recipes, Function<R, Loop> loop) {
    List<Loop> members = recipes.stream().map(loop).toList();
    return members.size() == 1 ? members.get(0) : new Ensemble(members);
  }

  @Override
  public List<Pass> passes() {
    return members.stream().flatMap(member -> member.passes().stream()).toList();
  }

  @Override
  public double bytesPerPixel(Shape shape, int images) {
    return members.stream().mapToDouble(member -> member.bytesPerPixel(shape, images)).sum();
  }

  @Override
  public Buffer run(Workspace work, Buffer y, Grouping grouping, Tracer tracer) {
    Buffer mean = members.get(0).run(work, y, grouping, tracer);
    for (int done = 1; done < members.size(); done++) {
      double share = 1.0 / (done + 1);
      work.combine(mean, 1 - share, mean, share, members.get(done).run(work, y, grouping, tracer));
    }
    return mean;
  }
}
