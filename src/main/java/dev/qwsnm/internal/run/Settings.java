package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.estimate.Assumptions;
import dev.qwsnm.internal.model.Crop;
import dev.qwsnm.internal.solve.Method;
import java.util.Optional;

/**
 * What the user chose for a restoration.
 *
 * @param tile the side of a square with the most pixels that a tile may have, or 0 to suit the
 *     memory
 * @param amount the share of the change that the result keeps
 */
public record Settings(
    Assumptions assumptions, Method method, int tile, double amount, Optional<Crop> crop) {
  /** Asks for the whole change to the whole picture. */
  public Settings(Assumptions assumptions, Method method, int tile) {
    this(assumptions, method, tile, 1, Optional.empty());
  }

  /** Returns the part of a picture that is restored. */
  public Region partOf(int width, int height) {
    return Crop.partOf(crop.orElse(null), width, height);
  }
}
