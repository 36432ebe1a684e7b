package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import java.util.BitSet;
import java.util.Map;

/**
 * The pixels that a result takes from its input. Nobody changes it.
 *
 * @param pixels those that stay where they are
 * @param lamps for each pixel of an overexposed light, the pixel of the input that has its colour
 */
public record Kept(BitSet pixels, Map<Integer, Integer> lamps) {
  public void copy(Raster input, float[] result) {
    int n = input.shape().channels();
    lamps.forEach((to, from) -> System.arraycopy(input.samples(), from * n, result, to * n, n));
    Marks.forRuns(
        pixels,
        (from, to) ->
            System.arraycopy(input.samples(), from * n, result, from * n, (to - from) * n));
  }
}
