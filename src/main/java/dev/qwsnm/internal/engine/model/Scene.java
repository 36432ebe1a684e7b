package dev.qwsnm.internal.engine.model;

import dev.qwsnm.internal.backend.Raster;
import java.util.BitSet;
import java.util.function.Supplier;

/**
 * A picture as the caller brings it.
 *
 * @param hidden the pixels that nobody sees, such as transparent ones; never changed
 * @param curve gives the file's tone curve, which may take a while
 */
public record Scene(Raster samples, BitSet hidden, Supplier<ToneCurve> curve) {
  /** Returns one channel of a grey picture that is stored as RGB, and any other as it is. */
  public Scene greyIfPossible() {
    return new Scene(samples.greyIfPossible(), hidden, curve);
  }

  public BitSet hiddenSamples() {
    return Marks.ofPixels(hidden, samples.shape().channels());
  }
}
