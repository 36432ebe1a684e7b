package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import java.util.BitSet;
import java.util.function.Supplier;

/**
 * A picture as the caller brings it. Nothing here is ever changed.
 *
 * @param hidden the pixels that are no data, such as transparent ones
 * @param curve gives the file's tone curve, which may take a while to read
 */
public record Input(Raster samples, BitSet hidden, Supplier<ToneCurve> curve) {
  /** Returns an sRGB picture with no hidden pixels. */
  public static Input of(Raster samples) {
    return new Input(samples, new BitSet(), () -> ToneCurve.SRGB);
  }

  public Input alsoHiding(BitSet pixels) {
    return new Input(samples, Marks.union(hidden, pixels), curve);
  }
}
