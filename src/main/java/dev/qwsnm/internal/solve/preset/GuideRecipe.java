package dev.qwsnm.internal.solve.preset;

import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * A guided pass.
 *
 * @param variance the noise that its filter assumes, in units of σ², or of deblurring's last t²
 * @param share the share of the estimate's mean patch in the centre of a group
 */
public record GuideRecipe(PassRecipe pass, double variance, double share) {
  /** Returns null if the column gives the pass no variance. */
  static @Nullable GuideRecipe read(Column column) {
    return column.has("variance")
        ? new GuideRecipe(PassRecipe.read(column), column.get("variance"), column.get("share"))
        : null;
  }

  public Guidance guidance(Layout layout, Buffer guide, double sigma) {
    return new Guidance(layout, guide, variance * layout.entryVariance() * sigma * sigma, share);
  }
}
