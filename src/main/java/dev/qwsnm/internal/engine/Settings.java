package dev.qwsnm.internal.engine;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.engine.model.NoiseModel;
import dev.qwsnm.internal.engine.preset.Constant;
import dev.qwsnm.internal.engine.preset.Constants;
import dev.qwsnm.internal.engine.preset.PresetTable;
import java.util.List;
import java.util.Map;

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
    List<PresetTable> preset,
    Map<Constant, Double> overrides,
    Layout layout,
    NoiseModel noise,
    double strength,
    boolean periodic,
    int tile) {
  Settings withUnknownBorders() {
    return new Settings(preset, overrides, layout, noise, strength, false, tile);
  }

  /** Returns the noise for which the recipes are set. */
  NoiseModel removed() {
    return noise.times(strength);
  }

  /** Returns the constants of the preset's recipes at a noise level. */
  public List<Constants> presetAt(double level) {
    return preset.stream().map(table -> checked(table.at(level))).toList();
  }

  /** Returns the lowest noise level in the preset's tables. */
  double leastLevel() {
    return preset.get(0).columns().firstKey();
  }

  private Constants checked(Constants constants) {
    Constants chosen = constants.with(overrides);
    int step = chosen.whole(Constant.STEP);
    int patch = chosen.whole(Constant.PATCH);
    if (overrides.containsKey(Constant.STEP) && step > patch) {
      throw new IllegalArgumentException(
          "a step of "
              + step
              + " leaves gaps between patches of "
              + patch
              + "; use a smaller step or a larger patch");
    }
    return constants;
  }
}
