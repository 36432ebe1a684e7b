package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Psf;

/**
 * What the lens did.
 *
 * @param periodic whether the blur wraps around the frame
 * @param light what was blurred
 */
public record Blur(NamedKernel kernel, boolean periodic, LinearLight light) implements Operator {
  public Psf psf() {
    return kernel.psf();
  }
}
