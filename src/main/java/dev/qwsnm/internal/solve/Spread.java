package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;

/** How many times stronger than σ the noise of each sample is, which is at least 1. */
@FunctionalInterface
public interface Spread {
  /** Returns a new image of the factors for the data y, given their blur. */
  Buffer of(Workspace work, Buffer y, Fourier blur);

  /** Takes the factor at each value of a sample. */
  static Spread ofSamples(Curve curve) {
    return (work, y, blur) -> mapped(work, work.mapping(curve), y);
  }

  /**
   * Takes it at the mean around a sample, since weights that follow its own noise would darken it.
   */
  static Spread ofSurroundings(Curve curve) {
    return (work, y, blur) -> {
      Buffer spreads = work.allocate();
      blur.convolve(spreads, y);
      work.mapping(curve).apply(spreads, spreads);
      return spreads;
    };
  }

  static Spread ofPlaces(Field field) {
    return (work, y, blur) -> mapped(work, work.mapping(field), y);
  }

  default Spread times(Spread other) {
    return (work, y, blur) -> {
      Buffer spreads = of(work, y, blur);
      work.multiply(spreads, spreads, other.of(work, y, blur));
      return spreads;
    };
  }

  private static Buffer mapped(Workspace work, Mapping mapping, Buffer y) {
    Buffer spreads = work.allocate();
    mapping.apply(spreads, y);
    return spreads;
  }
}
