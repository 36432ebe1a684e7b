package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.estimate.noise.Reading.Claim;
import dev.qwsnm.internal.estimate.noise.Reading.Level;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Variation;

/**
 * Leads from the levels that the noise has to those at which it is best removed. The constants were
 * fitted to drawn cases and to PolyU's photographs.
 */
final class WorkingLevels {
  /** Noise is white in each plane if its coarse levels are at most so many times its fine ones. */
  private static final double FLAT_LUMA = 1.15;

  private static final double FLAT_CHROMA = 1.3;

  /** The level falls by this share of the doubt beyond the usual one. */
  private static final double CAUTION = 0.6;

  private static final double USUAL_DOUBT = 0.2;

  /** A measure of white noise lowers the rule by at most this share. */
  private static final double MOST_TRIM = 0.25;

  /** One above the rule is believed up to twice the rule's doubt, within these shares. */
  private static final double LEAST_RISE = 0.05;

  private static final double MOST_RISE = 0.6;

  /** Detail so many times as strong as the noise lowers the level no further. */
  private static final double MOST_DETAIL = 4;

  /**
   * Chroma is scaled by these powers of its level over luma's. The full ratio would let the quieter
   * plane decide which patches are alike.
   */
  private static final double COARSE_CHROMA_POWER = 0.8;

  private static final double FINE_CHROMA_POWER = 0.5;

  private WorkingLevels() {}

  /** Returns a model with no variation, on the scale where the picture's range is 1. */
  static NoiseModel of(Reading reading, NoiseStatistics statistics, boolean grey) {
    double ratio = measured(statistics) / reading.level();
    if (ratio > 1 && ratio < 1 + Math.min(MOST_RISE, LEAST_RISE + 2 * reading.doubt())) {
      return NoiseModel.white(ratio * reading.level() * (1 - reading.chanceOf(Claim.CLEAN)));
    }
    double caution =
        (1 - reading.chanceOf(Claim.CLEAN))
            * Math.exp(-CAUTION * Math.max(0, reading.doubt() - USUAL_DOUBT));
    return unhedged(reading, statistics, grey).times(caution);
  }

  /**
   * Lowers correlated noise that is strong beside the picture's contrast. Two runs at its full
   * level would smear the faint shapes that the eye still reads through it.
   */
  static NoiseModel restrained(NoiseModel model, double contrast) {
    return model.correlated() ? model.times(1.03 / (1 + model.sigma() / contrast)) : model;
  }

  /**
   * Returns the factor on noise of one level. White noise can be measured more exactly than the
   * rule reads it, wherever its twins show a flat spectrum.
   */
  static double trim(Reading reading, NoiseStatistics statistics) {
    double ratio = measured(statistics) / reading.level();
    return reading.chanceOf(Claim.WHITE) > 0.5 ? Math.max(1 - MOST_TRIM, Math.min(1, ratio)) : 1;
  }

  private static double measured(NoiseStatistics statistics) {
    return statistics.scale(0).summaries(new Partition.Whole()).get(0).whiteLevel();
  }

  private static NoiseModel unhedged(Reading reading, NoiseStatistics statistics, boolean grey) {
    double luma = reading.level(Level.FINE);
    double chroma = reading.level(Level.FINE_CHROMA);
    double lumaRise = reading.level(Level.COARSE) / luma;
    double chromaRise = reading.level(Level.COARSE_CHROMA) / chroma;
    if (reading.chanceOf(Claim.WHITE) > 0.5) {
      return NoiseModel.white(Math.sqrt((luma * luma + 2 * chroma * chroma) / 3));
    }
    if (lumaRise < FLAT_LUMA && chromaRise < FLAT_CHROMA) {
      double ratio = grey ? 1 : chroma / luma;
      return new NoiseModel(luma, luma, false, ratio, ratio, Variation.none());
    }
    double fine = correlated(Level.FINE, reading, statistics, lumaRise);
    double coarse = correlated(Level.COARSE, reading, statistics, lumaRise);
    double fineChroma = correlated(Level.FINE_CHROMA, reading, statistics, chromaRise);
    double coarseChroma = correlated(Level.COARSE_CHROMA, reading, statistics, chromaRise);
    return new NoiseModel(
        coarse,
        fine,
        true,
        grey ? 1 : Math.pow(coarseChroma / coarse, COARSE_CHROMA_POWER),
        grey ? 1 : Math.pow(fineChroma / fine, FINE_CHROMA_POWER),
        Variation.none());
  }

  /**
   * Noise that rises towards low frequencies needs a higher level. A scene with much detail that
   * does not repeat needs a lower one, since smoothing costs more there.
   */
  private static double correlated(
      Level level, Reading reading, NoiseStatistics statistics, double rise) {
    double noise = reading.level(level);
    double detail =
        Math.max(
            1,
            Math.min(MOST_DETAIL, statistics.scale(level.size()).unrepeated(level.row()) / noise));
    return noise
        * switch (level) {
          case FINE, COARSE -> Math.pow(rise, 0.1) / Math.pow(detail, 0.2);
          case FINE_CHROMA -> 0.95 * Math.pow(rise, 0.3) / Math.pow(detail, 0.4);
          case COARSE_CHROMA -> 1.1 * Math.pow(rise, 0.5) / Math.pow(detail, 0.45);
        };
  }
}
