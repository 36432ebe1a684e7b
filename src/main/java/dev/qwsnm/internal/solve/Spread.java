package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.List;

/** How many times stronger than σ the noise of each sample is, which is at least 1. */
@FunctionalInterface
interface Spread {
  /** Sets an image to the factors for the data y, given their blur. */
  void fill(Buffer factors, Site site, Buffer y, Fourier blur);

  /** Takes the factor at each value of a sample. */
  static Spread ofSamples(Curve curve) {
    return (factors, site, y, blur) -> site.work().mapping(curve).apply(factors, y);
  }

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

  /** Returns a new image with the product of one or more spreads. */
  static Buffer product(List<Spread> spreads, Site site, Buffer y, Fourier blur) {
    Buffer factors = site.work().allocate();
    spreads.get(0).fill(factors, site, y, blur);
    if (spreads.size() > 1) {
      site.work()
          .multiply(factors, factors, product(spreads.subList(1, spreads.size()), site, y, blur));
    }
    return factors;
  }
}
