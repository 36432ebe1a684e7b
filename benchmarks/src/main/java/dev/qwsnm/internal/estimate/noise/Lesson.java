package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.estimate.network.Exercise;
import java.util.Arrays;

/**
 * The inputs for one part of a drawn case, and the right answers.
 *
 * @param levels as the networks give them; NaN where the picture has no noise
 * @param claims 0 or 1 each; NaN for a part that is not the whole picture
 */
@SuppressWarnings({
  "ArrayRecordComponent",
  "EnumOrdinal"
}) // Never compared; ordered as the outputs.
record Lesson(float[] inputs, double[] levels, double[] claims) implements Exercise {
  static final int OUTPUTS = 2 * Reading.LEVELS + Reading.Claim.values().length;

  /** Smaller errors of a level's logarithm do not matter. */
  private static final double TOLERANCE = 0.01;

  /** Neither does a level under this share of the part's highest, or of the picture's. */
  private static final double FAINT = 0.12;

  private static final double FAINT_IN_THE_PICTURE = 0.03;

  /** The levels of white noise lie within this ratio. */
  private static final double WHITE = 1.3;

  static Lesson of(Example example, int part) {
    Example.Sample whole = example.parts().get(0);
    Example.Sample sample = example.parts().get(part);
    double[] levels = levels(sample.powers());
    double[] overall = levels(whole.powers());
    double least =
        FAINT * most(levels)
            + FAINT_IN_THE_PICTURE * most(overall) * whole.level() / sample.level();
    double[] claims = {
      example.clean() ? 1 : 0,
      example.striped() ? 1 : 0,
      example.clean()
          ? Double.NaN
          : Arrays.stream(overall).allMatch(level -> WHITE * level > most(overall)) ? 1 : 0
    };
    return new Lesson(
        Reading.inputs(example.ofPicture(), sample.numbers()),
        Arrays.stream(levels)
            .map(level -> example.clean() ? Double.NaN : Math.log(Math.max(level, least) + 1e-3))
            .toArray(),
        part == 0 ? claims : Arrays.stream(claims).map(claim -> Double.NaN).toArray());
  }

  /** A part with no blocks at half the size has its fine levels for the coarse ones. */
  private static double[] levels(float[] powers) {
    double[] levels = new double[Reading.LEVELS];
    for (int i = 0; i < levels.length; i++) {
      Reading.Level level = Reading.Level.values()[i];
      int band = level.size() * 2 * Measures.BANDS + level.row();
      double power = (powers[band] + powers[band + 1]) / 2;
      levels[i] = Double.isNaN(power) ? levels[i - 2] : Math.sqrt(power);
    }
    return levels;
  }

  private static double most(double[] levels) {
    return Arrays.stream(levels).max().orElseThrow();
  }

  /**
   * Replaces a network's outputs by the slopes of its loss. That is the likelihood of a Laplace law
   * for each level, whose width the network gives, and the cross-entropy of the claims. A level's
   * loss is weighted by the root of its width, or the easy cases would crowd out the hard ones
   * (Seitzer et al., 2022).
   */
  @Override
  public void toSlopes(float[] outputs) {
    for (int i = 0; i < levels.length; i++) {
      double error = outputs[i] - levels[i];
      double size = Math.sqrt(error * error + TOLERANCE * TOLERANCE);
      double width = Math.exp(Math.max(-5, Math.min(2, outputs[levels.length + i])));
      boolean known = !Double.isNaN(error);
      outputs[i] = known ? (float) (error / size / Math.sqrt(width)) : 0;
      outputs[levels.length + i] =
          known ? (float) (Math.max(-8, 1 - size / width) * Math.sqrt(width)) : 0;
    }
    for (Reading.Claim claim : Reading.Claim.values()) {
      double miss = 1 / (1 + Math.exp(-outputs[claim.output()])) - claims[claim.ordinal()];
      outputs[claim.output()] = Double.isNaN(miss) ? 0 : (float) (8 * miss);
    }
  }
}
