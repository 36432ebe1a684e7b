package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import java.util.Arrays;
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

  /** Returns a copy in which some pixels are black. */
  public Scene without(BitSet pixels) {
    Raster copy = samples.copy(samples.all(), 1);
    int n = copy.shape().channels();
    Marks.forRuns(pixels, (from, to) -> Arrays.fill(copy.samples(), from * n, to * n, 0));
    return new Scene(copy, hidden, curve);
  }

  public BitSet hiddenSamples() {
    return Marks.ofPixels(hidden, samples.shape().channels());
  }
}
