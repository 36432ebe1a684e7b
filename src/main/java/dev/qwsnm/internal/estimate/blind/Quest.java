package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Region;
import java.util.Optional;

/**
 * What kind of kernel is looked for.
 *
 * @param longest the most that its sides may have
 * @param trail whether it must be the trail of a light
 * @param light a pixel on that trail, if the user chose one
 */
public record Quest(int longest, boolean trail, Optional<Region> light) {
  public static final Quest ANY = new Quest(101, false, Optional.empty());
}
