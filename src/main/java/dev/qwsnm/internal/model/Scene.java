package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;

/**
 * A picture that is ready to be examined and restored: every sample is a number, and each hidden
 * pixel holds a smooth guess that owes nothing to the value that it had.
 *
 * @param hidden the pixels that the caller hid, and the gaps
 * @param gaps the pixels with a NaN, an infinity, or a sample so much larger than the rest that
 *     single precision cannot hold both
 */
public record Scene(
    Raster samples, Brightness brightness, BitSet hidden, BitSet gaps, Supplier<ToneCurve> curve) {
  /** A sample is a gap if it is this many times as large as the picture's typical bright one. */
  private static final double HUGE = 1 << 16;

  /** No sample up to this is a gap: the rest may be only the rounding of an empty background. */
  private static final double NEVER_HUGE = 256;

  /** Copies the samples only if some pixels are hidden or are gaps. */
  public static Scene of(Input input, Workers workers) {
    Raster given = input.samples();
    Raster samples = input.hidden().isEmpty() ? given : given.copy(given.all(), 1);
    int n = given.shape().channels();
    Marks.forRuns(
        input.hidden(), (from, to) -> Arrays.fill(samples.samples(), from * n, to * n, 0));
    Brightness brightness = Brightness.of(samples, workers);
    double typical = Double.isNaN(brightness.typical()) ? 0 : brightness.typical();
    float limit = (float) Math.min(Float.MAX_VALUE, Math.max(NEVER_HUGE, HUGE * typical));
    if (input.hidden().isEmpty() && brightness.peak() <= limit) {
      return new Scene(given, brightness, input.hidden(), new BitSet(), input.curve());
    }
    BitSet gaps = Marks.pixelsBeyond(samples, limit);
    BitSet hidden = Marks.union(input.hidden(), gaps);
    Raster filled = input.hidden().isEmpty() ? given.copy(given.all(), 1) : samples;
    Holes.fill(filled, Marks.ofPixels(hidden, n));
    return new Scene(filled, Brightness.of(filled, workers), hidden, gaps, input.curve());
  }

  /** Returns one channel of a grey picture that is stored as RGB, and any other as it is. */
  public Scene greyIfPossible() {
    return new Scene(samples.greyIfPossible(), brightness, hidden, gaps, curve);
  }

  public Shape shape() {
    return samples.shape();
  }

  public BitSet hiddenSamples() {
    return Marks.ofPixels(hidden, shape().channels());
  }
}
