package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.solve.preset.Pass;
import org.jspecify.annotations.Nullable;

/** The groups in use, which are replaced whenever a pass asks for a rematch. */
public final class Grouping {
  private final Workspace work;
  private final Meter meter;
  private @Nullable Groups groups;

  public Grouping(Workspace work, Meter meter) {
    this.work = work;
    this.meter = meter;
  }

  /** Returns a grouping for another workspace of the same job. */
  Grouping in(Workspace other) {
    return new Grouping(other, meter);
  }

  /** Returns the groups for a pass that is about to filter. */
  Groups prepare(Pass pass, Workspace.Buffer image) {
    if (groups == null || pass.rematch()) {
      if (groups != null) {
        groups.close();
      }
      meter.begin(pass.matchCost() * work.shape().pixels());
      groups = work.match(image, pass.search());
    }
    Groups current = groups;
    meter.begin(pass.filterCost() * work.shape().pixels());
    return current;
  }
}
