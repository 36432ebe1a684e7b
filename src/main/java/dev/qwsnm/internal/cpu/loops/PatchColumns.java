package dev.qwsnm.internal.cpu.loops;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * How the patches of an image are read for matching: down their columns, two values at a time.
 *
 * @param stride from one row of the planes to the next
 * @param pairs where the upper value of each pair lies, from the patch's first value
 * @param singles the same for the last row of a patch whose side is odd
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PatchColumns(float[] planes, int stride, int[] pairs, int[] singles) {
  /** Takes so many planes, each of whose rows starts a width after that of the plane before. */
  public static PatchColumns of(float[] planes, int count, int width, int stride, int patch) {
    IntFunction<IntStream> row =
        y -> IntStream.range(0, count * patch).map(i -> y * stride + i / patch * width + i % patch);
    return new PatchColumns(
        planes,
        stride,
        IntStream.range(0, patch / 2).flatMap(pair -> row.apply(2 * pair)).toArray(),
        patch % 2 == 0 ? new int[0] : row.apply(patch - 1).toArray());
  }
}
