package dev.qwsnm.internal.estimate.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The power spectrum of an image's flattest blocks at one scale, for each opponent plane. White
 * noise of deviation σ has the power σ² at every frequency and scale.
 */
final class FlatBlocks {
  private static final int LEAST_CHOSEN = 64;
  private static final double CHOSEN_SHARE = 0.05;

  /**
   * Clipping hides noise. Blocks are kept up to this share of clipped samples, or else the best.
   */
  private static final double HARMLESS_CLIPPING = 0.02;

  private static final double LEAST_KEPT_SHARE = 0.3;

  /** Picks DCT coefficients by their horizontal and vertical frequencies, from 0 to 7. */
  @FunctionalInterface
  interface Band {
    boolean holds(int u, int v);
  }

  private final List<BlockSpectrum> blocks;

  FlatBlocks(List<BlockSpectrum> all) {
    double allowed =
        all.stream()
            .mapToDouble(BlockSpectrum::clipped)
            .sorted()
            .skip((long) (LEAST_KEPT_SHARE * all.size()))
            .findFirst()
            .orElse(0);
    blocks = all.stream().filter(b -> b.clipped() <= Math.max(HARMLESS_CLIPPING, allowed)).toList();
  }

  static int[] indices(Band band) {
    int side = BlockSpectrum.SIDE;
    return IntStream.range(1, side * side).filter(i -> band.holds(i % side, i / side)).toArray();
  }

  int count() {
    return blocks.size();
  }

  /** Returns the blocks with the least power in a band of a plane. */
  Spectrum flattest(int plane, int[] judged) {
    double[] scores = blocks.stream().mapToDouble(b -> b.power(plane, judged)).toArray();
    int count =
        Math.min(scores.length, Math.max(LEAST_CHOSEN, (int) (CHOSEN_SHARE * scores.length)));
    double limit = count == 0 ? 0 : Arrays.stream(scores).sorted().toArray()[count - 1];
    return new Spectrum(
        IntStream.range(0, scores.length)
            .filter(i -> scores[i] <= limit)
            .mapToObj(blocks::get)
            .toList());
  }

  /** Some chosen blocks. */
  record Spectrum(List<BlockSpectrum> chosen) {
    /** Returns the mean power of a plane in a band, or 0 if there are no blocks. */
    double power(int plane, int[] band) {
      return chosen.stream().mapToDouble(b -> b.power(plane, band)).average().orElse(0);
    }
  }
}
