package dev.qwsnm.internal.engine;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.engine.model.NoiseModel;
import dev.qwsnm.internal.engine.preset.Recipes;

/**
 * What the user chose for a restoration.
 *
 * @param noise in the units of the samples
 * @param strength the factor on the noise at which it is removed
 * @param periodic whether a blur wraps around the frame
 * @param tile the side of a square with the most pixels that a tile may have, or 0 to suit the
 *     memory
 */
public record Settings(
    Recipes recipes, Layout layout, NoiseModel noise, double strength, boolean periodic, int tile) {
  Settings withUnknownBorders() {
    return new Settings(recipes, layout, noise, strength, false, tile);
  }

  /** Returns the noise for which the recipes are set. */
  NoiseModel removed() {
    return noise.times(strength);
  }
}
