package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Psf;

/**
 * A kernel, and how to speak of it.
 *
 * @param name a shape as the command line spells it, or the size of any other kernel
 */
public record NamedKernel(Psf psf, String name) {
  /** No blur. */
  public static final NamedKernel POINT = of(new Psf(1, 1, new double[] {1}));

  /** Names a kernel that has no formula. */
  public static NamedKernel of(Psf psf) {
    return new NamedKernel(psf, psf.width() + "x" + psf.height() + " weights");
  }

  public boolean isShape() {
    return name.contains(":");
  }
}
