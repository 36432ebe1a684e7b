package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.model.NamedKernel;
import org.jspecify.annotations.Nullable;

/**
 * The blur that a picture was found to have.
 *
 * @param fit the share of the picture's textured parts that the kernel explains better than no blur
 * @param share how much of the restoration's change is safe to take
 * @param warning null if there is nothing to say
 */
public record FoundBlur(NamedKernel kernel, double fit, double share, @Nullable String warning) {
  static FoundBlur none(double fit, String warning) {
    return new FoundBlur(NamedKernel.of(new Psf(1, 1, new double[] {1})), fit, 0, warning);
  }
}
