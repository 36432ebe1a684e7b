package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Workspace.Buffer;

/** How many times stronger than σ the noise of each sample is, which is at least 1. */
@FunctionalInterface
interface Spread {
  /** Sets an image to the factors for the data y, given their blur. */
  void fill(Buffer factors, Site site, Buffer y, Fourier blur);

  /** Takes it at the mean around a sample: weights that follow its own noise would darken it. */
  static Spread ofSurroundings(Curve curve) {
    return (factors, site, y, blur) -> {
      blur.convolve(factors, y);
      site.work().mapping(curve).apply(factors, factors);
    };
  }

  static Spread ofPlaces(Field field) {
    return (factors, site, y, blur) -> site.mapping(field).apply(factors, y);
  }
}
