package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.estimate.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the fitted rule says of one part of a picture. The rule is the mean of a few networks, which
 * {@code benchmarks/run fit-noise} fits to drawn cases.
 */
@SuppressWarnings("EnumOrdinal") // The outputs are in the order of the constants.
final class Reading {
  /** The networks' outputs begin with the logarithm of each level over the part's own. */
  enum Level {
    FINE(0, 1),
    FINE_CHROMA(0, Measures.CHROMA_POWER + 1),
    COARSE(1, 0),
    COARSE_CHROMA(1, Measures.CHROMA_POWER);

    private final int size;
    private final int row;

    Level(int size, int row) {
      this.size = size;
      this.row = row;
    }

    /** Returns the n of the size 1/2ⁿ at which the level is defined. */
    int size() {
      return size;
    }

    /** Returns the first of the two rows of {@link Measures} whose mean power it is. */
    int row() {
      return row;
    }
  }

  static final int LEVELS = Level.values().length;

  /** After the logarithm of each level's expected error come the log-odds of these. */
  enum Claim {
    CLEAN,
    STRIPED,
    WHITE;

    int output() {
      return 2 * LEVELS + ordinal();
    }
  }

  /** Is loaded at first use, so that a fit needs no earlier rule. */
  private static final class Fitted {
    static final List<Network> NETWORKS = Network.load(Reading.class, "rule.bin");
  }

  private final NoiseStatistics.Part part;
  private final List<float[]> answers;

  Reading(float[] ofPicture, NoiseStatistics.Part part) {
    this.part = part;
    float[] inputs = inputs(ofPicture, part.numbers());
    answers = Fitted.NETWORKS.stream().map(network -> network.apply(inputs)).toList();
  }

  static float[] inputs(float[] ofPicture, float[] ofPart) {
    float[] inputs = Arrays.copyOf(ofPicture, ofPicture.length + ofPart.length);
    System.arraycopy(ofPart, 0, inputs, ofPicture.length, ofPart.length);
    return inputs;
  }

  NoiseStatistics.Part part() {
    return part;
  }

  /** Returns a deviation, on the scale where the picture's range is 1. */
  double level(Level level) {
    return part.level() * Math.exp(mean(level.ordinal()));
  }

  /** Returns the root mean square of the levels. */
  double level() {
    return Math.sqrt(
        Stream.of(Level.values()).mapToDouble(each -> Math.pow(level(each), 2)).sum() / LEVELS);
  }

  /** Returns the expected error of a level's logarithm, with the networks' disagreement. */
  double doubt(Level level) {
    int output = level.ordinal();
    double apart =
        answers.stream().mapToDouble(answer -> Math.abs(answer[output] - mean(output))).sum();
    return Math.hypot(Math.exp(mean(LEVELS + output)), apart / answers.size());
  }

  /** Returns the mean of the levels' doubts, in which a level counts by its power. */
  double doubt() {
    return Stream.of(Level.values())
            .mapToDouble(each -> doubt(each) * Math.pow(level(each) / level(), 2))
            .sum()
        / LEVELS;
  }

  double chanceOf(Claim claim) {
    return 1 / (1 + Math.exp(-mean(claim.output())));
  }

  private double mean(int output) {
    double sum = 0;
    for (float[] answer : answers) {
      sum += answer[output];
    }
    return sum / answers.size();
  }
}
