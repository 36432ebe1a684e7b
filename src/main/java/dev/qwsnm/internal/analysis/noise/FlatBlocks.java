package dev.qwsnm.internal.analysis.noise;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The power spectrum of an image's flattest 8×8 blocks at one scale, for each opponent plane. White
 * noise of deviation σ has the power σ² at every frequency and scale.
 */
final class FlatBlocks {
  static final int SIDE = 8;

  private static final int MOST_BLOCKS = 5000;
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

    default int[] indices() {
      return IntStream.range(1, SIDE * SIDE).filter(i -> holds(i % SIDE, i / SIDE)).toArray();
    }
  }

  private final List<BlockSpectrum> blocks;

  /** Samples blocks of 8×8 cells, where a cell is a square of {@code scale} pixels a side. */
  FlatBlocks(BlockSpectrum.Source image, int scale) {
    Shape shape = image.shape();
    int reach = SIDE * scale;
    // An odd stride meets every phase of a JPEG's own blocks.
    int stride = Math.max(2 * scale, (int) Math.sqrt((double) shape.pixels() / MOST_BLOCKS)) | 1;
    int columns = Math.max(0, Math.floorDiv(shape.width() - reach, stride) + 1);
    int rows = Math.max(0, Math.floorDiv(shape.height() - reach, stride) + 1);
    List<Optional<BlockSpectrum>> grid =
        IntStream.range(0, columns * rows)
            .mapToObj(
                i -> BlockSpectrum.read(image, i % columns * stride, i / columns * stride, scale))
            .toList();
    List<BlockSpectrum> all = awayFromMasks(grid, columns, Multiples.parts(reach, stride));
    double allowed =
        all.stream()
            .mapToDouble(BlockSpectrum::clipped)
            .sorted()
            .skip((long) (LEAST_KEPT_SHARE * all.size()))
            .findFirst()
            .orElse(0);
    blocks = all.stream().filter(b -> b.clipped() <= Math.max(HARMLESS_CLIPPING, allowed)).toList();
  }

  /** A block that reaches into a mask would look flatter than the picture is. */
  private static List<BlockSpectrum> awayFromMasks(
      List<Optional<BlockSpectrum>> grid, int columns, int overlap) {
    BitSet near = new BitSet();
    for (int i = 0; i < grid.size(); i++) {
      for (int dy = -overlap; grid.get(i).isEmpty() && dy <= overlap; dy++) {
        int row = Math.max(0, i / columns + dy) * columns;
        near.set(
            row + Math.max(0, i % columns - overlap),
            row + Math.min(columns, i % columns + overlap + 1));
      }
    }
    return IntStream.range(0, grid.size())
        .filter(i -> !near.get(i))
        .mapToObj(i -> grid.get(i).orElseThrow())
        .toList();
  }

  int count() {
    return blocks.size();
  }

  /** Returns the mean power at each frequency, in the blocks with the least power in a band. */
  Spectrum flattest(int plane, Band judged) {
    int[] indices = judged.indices();
    double[] scores = blocks.stream().mapToDouble(b -> mean(b.power()[plane], indices)).toArray();
    int count =
        Math.min(scores.length, Math.max(LEAST_CHOSEN, (int) (CHOSEN_SHARE * scores.length)));
    double limit = count == 0 ? 0 : Arrays.stream(scores).sorted().toArray()[count - 1];
    return new Spectrum(
        IntStream.range(0, scores.length)
            .filter(i -> scores[i] <= limit)
            .mapToObj(blocks::get)
            .toList());
  }

  private static double mean(double[] power, int[] indices) {
    double sum = 0;
    for (int index : indices) {
      sum += power[index];
    }
    return sum / indices.length;
  }

  /** Some chosen blocks. */
  record Spectrum(List<BlockSpectrum> chosen) {
    /** Returns the mean power of a plane in a band, or 0 if there are no blocks. */
    double power(int plane, Band band) {
      int[] indices = band.indices();
      return chosen.stream().mapToDouble(b -> mean(b.power()[plane], indices)).average().orElse(0);
    }
  }
}
