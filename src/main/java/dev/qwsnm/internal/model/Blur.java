package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Psf;

/**
 * What the lens did.
 *
 * @param periodic whether the blur wraps around the frame
 * @param light leads from the stored values to what was blurred; {@link ToneCurve#NONE} if those
 *     were
 * @param doubt the error of the kernel's weights, as a share of them
 */
public record Blur(NamedKernel kernel, boolean periodic, ToneCurve light, double doubt)
    implements Operator {
  public Psf psf() {
    return kernel.psf();
  }
}
