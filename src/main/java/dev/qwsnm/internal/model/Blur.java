package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Psf;
import org.jspecify.annotations.Nullable;

/**
 * What the lens did.
 *
 * @param periodic whether it wraps around the frame
 * @param light the light that was blurred, or null if the samples were blurred as they are stored
 * @param darkest a stored value that the sharp scene is nowhere below, as a sky gives; else
 *     negative infinity
 */
public record Blur(Psf psf, boolean periodic, @Nullable LinearLight light, double darkest) {
  public Blur withUnknownBorders() {
    return new Blur(psf, false, light, darkest);
  }
}
