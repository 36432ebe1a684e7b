package dev.qwsnm.internal.estimate.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a picture's blocks and their twins show at one size. */
final class Scale {
  /** The shares of the ranked blocks at which the quiet tier and the calm one end. */
  private static final double QUIET = 0.12;

  private static final double CALM = 0.55;
  private static final int LEAST_IN_A_TIER = 6;

  private static final double MOST_CLIPPED = 0.01;

  /** A codec or a scene leaves the top band a smaller share of the power of the one below. */
  private static final double FLAT = 0.68;

  /** Powers within this ratio differ by chance. */
  private static final double NEAR = 1.2;

  private final Blocks blocks;
  private final Measures plain;
  private final Measures twins;
  private final List<float[]> traits;
  private final List<Double> grid;

  /**
   * The means over one part of the picture.
   *
   * @param brightness the mean of its blocks
   * @param tiers rows of {@link Measures} for the quiet and the calm twins, and for the quiet, the
   *     calm and all blocks
   * @param traits the skewness, the ties and the clipping of the quiet and the calm blocks
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Summary(int blocks, double brightness, List<double[]> tiers, double[] traits) {
    /** Returns the power of the calmer twins in the upper bands, which is that of white noise. */
    double finePower() {
      return IntStream.of(2, 3, Measures.CHROMA_POWER + 2, Measures.CHROMA_POWER + 3)
              .mapToDouble(row -> tiers.get(0)[row] + 2 * tiers.get(1)[row])
              .sum()
          / 12;
    }

    /**
     * Returns the deviation in the twins' upper bands, from the tiers and planes that are flat and
     * near the quietest. It is infinite if there is none, or if clipping hides some of the noise.
     */
    double whiteLevel() {
      boolean clipped = traits[traits.length - 1] + traits[traits.length - 2] > MOST_CLIPPED;
      List<Double> powers = new ArrayList<>();
      for (double[] tier : tiers.subList(0, clipped ? 0 : 2)) {
        for (int top : new int[] {Measures.BANDS - 1, Measures.CHROMA_POWER + Measures.BANDS - 1}) {
          if (tier[top] > FLAT * tier[top - 1]) {
            powers.addAll(List.of(tier[top], tier[top - 1]));
          }
        }
      }
      double most = NEAR * powers.stream().min(Double::compare).orElse(0.0);
      return Math.sqrt(
          powers.stream()
              .mapToDouble(power -> power)
              .filter(power -> power <= most)
              .average()
              .orElse(Double.POSITIVE_INFINITY));
    }

    /** Returns the tiers as logarithms of deviations over a level, and then the traits. */
    DoubleStream relativeTo(double level) {
      return DoubleStream.concat(
          tiers.stream()
              .flatMapToDouble(
                  tier -> IntStream.range(0, tier.length).mapToDouble(i -> log(tier, i, level))),
          Arrays.stream(traits));
    }

    private static double log(double[] tier, int row, double level) {
      double ratio = (row < Measures.MAGNITUDE ? Math.sqrt(tier[row]) : tier[row]) / level;
      return ratio == 0 ? 0 : Math.log(Math.min(500, ratio + 0.02));
    }
  }

  Scale(Blocks blocks) {
    this.blocks = blocks;
    traits = List.of(blocks.skews(), blocks.ties(), blocks.clipped());
    grid =
        blocks.scale() == 1
            ? List.of(blocks.gridStrength(true), blocks.gridStrength(false))
            : List.of();
    float[][][] spectra = blocks.transformInPlace();
    plain = new Measures(spectra, 1);
    twins = new Measures(Twins.differences(blocks, spectra), Twins.STRIDE);
  }

  Blocks blocks() {
    return blocks;
  }

  /** Returns the strength of a codec's grid in the columns and the rows, at full size. */
  List<Double> grid() {
    return grid;
  }

  /** Returns the deviation between all blocks and their twins, in a band and the next. */
  double unrepeated(int row) {
    double[] means = twins.means(twins.ranked(new int[blocks.count()], 1)[0]);
    return Math.sqrt((means[row] + means[row + 1]) / 2);
  }

  int[] partOfBlock(Partition partition) {
    int[] parts = new int[blocks.count()];
    Arrays.setAll(parts, block -> partition.partOf(blocks, block));
    return parts;
  }

  List<Summary> summaries(Partition partition) {
    int[] partOfBlock = partOfBlock(partition);
    int[][] ranked = plain.ranked(partOfBlock, partition.parts());
    int[][] rankedTwins = twins.ranked(partOfBlock, partition.parts());
    return IntStream.range(0, partition.parts())
        .mapToObj(part -> summary(ranked[part], rankedTwins[part]))
        .toList();
  }

  private Summary summary(int[] ranked, int[] rankedTwins) {
    int[] quiet = tier(ranked, 0, QUIET);
    int[] calm = tier(ranked, QUIET, CALM);
    return new Summary(
        ranked.length,
        Measures.mean(blocks.means(), ranked),
        List.of(
            twins.means(tier(rankedTwins, 0, QUIET)),
            twins.means(tier(rankedTwins, QUIET, CALM)),
            plain.means(quiet),
            plain.means(calm),
            plain.means(ranked)),
        traits.stream()
            .flatMapToDouble(
                row -> DoubleStream.of(Measures.mean(row, quiet), Measures.mean(row, calm)))
            .toArray());
  }

  private static int[] tier(int[] ranked, double from, double to) {
    int first = (int) (from * ranked.length);
    int end = Math.max(first + LEAST_IN_A_TIER, (int) (to * ranked.length));
    return Arrays.copyOfRange(ranked, first, Math.min(ranked.length, end));
  }
}
