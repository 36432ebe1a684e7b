package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.model.Tile;
import dev.qwsnm.internal.solve.preset.Pass;
import org.jspecify.annotations.Nullable;

/** One tile in its workspace, with the groups of patches that are in use there. */
public final class Site {
  private final Workspace work;
  private final Tile tile;
  private final Region seen;
  private final Meter meter;
  private @Nullable Groups groups;

  /** Takes the region that the tile fills in the workspace. The rest is a margin. */
  public Site(Workspace work, Tile tile, Region seen, Meter meter) {
    this.work = work;
    this.tile = tile;
    this.seen = seen;
    this.meter = meter;
  }

  Workspace work() {
    return work;
  }

  Tile tile() {
    return tile;
  }

  Region seen() {
    return seen;
  }

  /** Returns a site for the passes at half the size, which read neither weights nor fields. */
  Site in(Workspace half) {
    return new Site(half, tile, seen, meter);
  }

  /** Returns the part of a field over the whole picture that falls on this workspace. */
  Mapping mapping(Field field) {
    Region place = tile.region();
    return work.mapping(field.moved(seen.left() - place.left(), seen.top() - place.top()));
  }

  /** Returns the groups for a pass that is about to filter. They are found anew if it asks. */
  Groups groups(Pass pass, Workspace.Buffer image) {
    if (groups == null || pass.rematch()) {
      if (groups != null) {
        groups.close();
      }
      meter.begin(pass.matchCost() * work.shape().pixels());
      groups = work.match(image, pass.search().fittedTo(work.shape()));
    }
    Groups current = groups;
    meter.begin(pass.filterCost() * work.shape().pixels());
    return current;
  }
}
