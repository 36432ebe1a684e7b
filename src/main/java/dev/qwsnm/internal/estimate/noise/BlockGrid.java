package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Blocks spread evenly over an image. Their number is bounded, so a large picture costs no more.
 */
final class BlockGrid {
  private static final int MOST_BLOCKS = 5000;
  private static final int MOST_COARSE_BLOCKS = 3500;

  /** A margin has at most this share of the blocks, and so many more lie across its edge. */
  private static final double WIDEST_MARGIN = 0.3;

  private static final double ACROSS_AN_EDGE = 0.06;

  /** So much of a margin lies along the frame. */
  private static final double AT_THE_FRAME = 0.6;

  /** The rest of the picture has at least so many times its power. */
  private static final double MARGIN_GAP = 12;

  /**
   * Strokes have so much more power at middle frequencies than at high ones. Single photons do not.
   */
  private static final double STROKES = 1.4;

  private final int stride;
  private final int columns;
  private final int overlap;
  private final @Nullable BlockSpectrum[] blocks;

  /** Samples blocks of 8×8 cells, where a cell is a square of {@code scale} pixels a side. */
  BlockGrid(BlockSource image, int scale, Workers workers) {
    Shape shape = image.shape();
    int reach = BlockSpectrum.SIDE * scale;
    // An odd stride meets every phase of a JPEG's own blocks.
    stride =
        Math.max(
                2 * scale,
                (int)
                    Math.sqrt(
                        (double) shape.pixels() / (scale == 1 ? MOST_BLOCKS : MOST_COARSE_BLOCKS)))
            | 1;
    columns = Math.max(0, Math.floorDiv(shape.width() - reach, stride) + 1);
    int rows = Math.max(0, Math.floorDiv(shape.height() - reach, stride) + 1);
    overlap = Multiples.parts(reach, stride);
    blocks = new BlockSpectrum[columns * rows];
    workers.forEach(
        rows,
        (worker, row) -> {
          float[] square = new float[reach * reach * shape.channels()];
          for (int column = 0; column < columns; column++) {
            blocks[row * columns + column] =
                BlockSpectrum.read(image, column * stride, row * stride, scale, square);
          }
        });
  }

  int size() {
    return blocks.length;
  }

  private List<BlockSpectrum> present() {
    return Stream.of(blocks).filter(Objects::nonNull).toList();
  }

  /** Leaves out the blocks of text, drawings and a quiet margin, and returns where they were. */
  BlockSource.Area dropWhatIsNoPicture() {
    List<BlockSpectrum> drawn = present().stream().filter(BlockSpectrum::drawn).toList();
    boolean strokes =
        drawn.stream().mapToDouble(block -> block.middle() - STROKES * block.high()).sum() > 0;
    BitSet dropped = new BitSet();
    drop(block -> strokes && block.drawn(), dropped);
    double quiet = marginPower();
    Predicate<BlockSpectrum> isQuiet = block -> block.middle() + block.high() <= quiet;
    // Quiet places all over the picture are its flat areas, and show its true noise.
    if (alongTheFrame(isQuiet) > AT_THE_FRAME * present().stream().filter(isQuiet).count()) {
      drop(isQuiet, dropped);
    }
    int rows = columns == 0 ? 0 : blocks.length / columns;
    IntUnaryOperator nearest = at -> Math.max(0, at - BlockSpectrum.SIDE / 2 + stride / 2) / stride;
    return (x, y) ->
        !dropped.isEmpty()
            && dropped.get(
                Math.min(rows - 1, nearest.applyAsInt(y)) * columns
                    + Math.min(columns - 1, nearest.applyAsInt(x)));
  }

  /**
   * Counts the blocks that pass a test, and are joined to the frame by a straight run of such
   * blocks.
   */
  private int alongTheFrame(Predicate<BlockSpectrum> test) {
    BitSet reached = new BitSet();
    for (int first = 0; first < blocks.length; first += columns) {
      follow(first, 1, columns, test, reached);
      follow(first + columns - 1, -1, columns, test, reached);
    }
    for (int x = 0; x < columns && blocks.length > 0; x++) {
      follow(x, columns, blocks.length / columns, test, reached);
      follow(blocks.length - 1 - x, -columns, blocks.length / columns, test, reached);
    }
    return reached.cardinality();
  }

  private void follow(
      int start, int step, int length, Predicate<BlockSpectrum> test, BitSet reached) {
    for (int i = start; i != start + length * step; i += step) {
      BlockSpectrum block = blocks[i];
      if (block != null && !test.test(block)) {
        return;
      }
      reached.set(i, block != null);
    }
  }

  private void drop(Predicate<BlockSpectrum> test, BitSet dropped) {
    for (int i = 0; i < blocks.length; i++) {
      BlockSpectrum block = blocks[i];
      if (block != null && test.test(block)) {
        blocks[i] = null;
        dropped.set(i);
      }
    }
  }

  /** Returns the power under a wide gap among the blocks, or −1 if there is none. */
  private double marginPower() {
    double[] powers =
        present().stream().mapToDouble(block -> block.middle() + block.high()).sorted().toArray();
    int across = (int) (ACROSS_AN_EDGE * powers.length);
    for (int i = (int) (WIDEST_MARGIN * powers.length); i > 0; i--) {
      if (powers[i + across] > MARGIN_GAP * powers[i]) {
        return powers[i];
      }
    }
    return -1;
  }

  /**
   * Returns the blocks away from those left out, since one that reaches into a mask looks too flat.
   */
  List<BlockSpectrum> usable() {
    BitSet near = new BitSet();
    for (int i = 0; i < blocks.length; i++) {
      for (int dy = -overlap; blocks[i] == null && dy <= overlap; dy++) {
        int row = Math.max(0, i / columns + dy) * columns;
        near.set(
            row + Math.max(0, i % columns - overlap),
            row + Math.min(columns, i % columns + overlap + 1));
      }
    }
    return IntStream.range(0, blocks.length)
        .filter(i -> !near.get(i))
        .mapToObj(i -> Objects.requireNonNull(blocks[i]))
        .toList();
  }
}
