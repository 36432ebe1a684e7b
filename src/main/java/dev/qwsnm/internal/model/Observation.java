package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.View;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A measurement, y = weights ⊙ (blur ∗ x) + noise, as plain data.
 *
 * @param noise in the units of the whole picture's samples
 * @param blur null if there is none
 */
public record Observation(Raster samples, Trust trust, NoiseModel noise, @Nullable Blur blur) {
  public Shape shape() {
    return samples.shape();
  }

  /**
   * Returns a region with its samples scaled, and a first guess in place of each unseen one. Past
   * an edge, the picture repeats.
   */
  public Tile tile(Region region, double factor) {
    BitSet unseen = Marks.cut(trust.unseen(), shape(), region);
    View part = new View(samples, region, factor);
    if (!unseen.isEmpty()) {
      part = View.of(samples.copy(region, factor));
      Holes.fill(part.image(), unseen);
    }
    return new Tile(
        region,
        part,
        new Trust(unseen, factor * trust.floor(), factor * trust.ceiling(), trust.robust()));
  }
}
