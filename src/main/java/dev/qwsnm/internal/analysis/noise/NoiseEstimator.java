package dev.qwsnm.internal.analysis.noise;

import dev.qwsnm.internal.analysis.noise.FlatBlocks.Band;
import dev.qwsnm.internal.analysis.noise.FlatBlocks.Spectrum;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.engine.model.Brightness;
import dev.qwsnm.internal.engine.model.NoiseModel;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * Reads the noise from the flattest blocks of an image. White noise shows at the highest
 * frequencies. A camera's noise has been smoothed there, and shows at a quarter of the size.
 *
 * <p>The constants were fitted to the tuning and camera images, on the scale where white is 255.
 */
public final class NoiseEstimator {
  private static final int LUMA = 0;

  private static final Band LOW = (u, v) -> u + v < 7;
  private static final Band MIDDLE = (u, v) -> u + v >= 7 && u + v < 10;
  private static final Band TOP = (u, v) -> u + v >= 10;
  private static final Band HIGH = (u, v) -> u + v >= 7;

  private static final Band BROAD = ring(1.5, 3);
  private static final Band COARSE = ring(3, 5);
  private static final Band GRAIN = ring(5, 8);

  /** A scene's own power falls about this many times from the middle band to the top one. */
  private static final double SCENE_FALL = 2.5;

  /** Luma is believed only this far beyond chroma, which holds less of the scene. */
  private static final double LUMA_TRUST = 0.8;

  /** White noise grows less than this from full to half size, scene included. */
  private static final double WHITE_CHROMA_GROWTH = 1.6;

  private static final double WHITE_LUMA_GROWTH = 1.25;

  /** A camera's noise grows less than this from each size to the next smaller. */
  private static final double MOST_GROWTH = 4;

  /** The share of its coarse level that a camera's noise keeps at the finest scale. */
  private static final double FINE_SHARE = 0.6;

  /** Up to this level, a camera's noise is best taken as equally strong at both scales. */
  private static final double WEAK = 7.5;

  /** With fewer blocks to choose from, none is likely to be flat. */
  private static final int LEAST_COARSE_BLOCKS = 100;

  /** A camera leaves only rounding, well below this, at the finest scale of chroma. */
  private static final double PLAINLY_WHITE = 1.5;

  /** Stands in for chroma in a grey image: about what a clean colour photograph has. */
  private static final double GREY_CHROMA = 1.5;

  private final BlockSpectrum.Source image;
  private final boolean colour;

  private NoiseEstimator(BlockSpectrum.Source image) {
    this.image = image;
    colour = image.shape().channels() == 3;
  }

  /** Returns the noise in the units of the samples. */
  public static NoiseModel estimate(Raster image, Brightness brightness) {
    double white = brightness.commonWhite();
    if (white == 0) {
      return NoiseModel.white(0);
    }
    return new NoiseEstimator(
            new BlockSpectrum.Source(
                image.shape(),
                image.samples(),
                brightness.lowest(),
                brightness.highest(),
                255 / white))
        .model()
        .times(white / 255);
  }

  private static Band ring(double from, double to) {
    return (u, v) -> Math.hypot(u, v) >= from && Math.hypot(u, v) < to;
  }

  /** The deviations of the finest noise at one scale. Grey has its luma for both. */
  private record Levels(double luma, double chroma) {}

  private NoiseModel model() {
    FlatBlocks full = new FlatBlocks(image, 1);
    Levels fine = levels(full, NoiseEstimator::withoutScene);
    double white = Math.max(fine.chroma, LUMA_TRUST * fine.luma);
    Levels first = levels(full, powerIn(HIGH));
    Levels second = levels(new FlatBlocks(image, 2), powerIn(HIGH));
    boolean lumaIsWhite = second.luma < WHITE_LUMA_GROWTH * first.luma;
    boolean hasChroma = first.chroma > first.luma / 3;
    // A very thin image has no blocks at half the size.
    if (isLevel(full)
        || second.luma == 0
        || (hasChroma && (lumaIsWhite || second.chroma < WHITE_CHROMA_GROWTH * first.chroma))) {
      return NoiseModel.white(white);
    }
    if (lumaIsWhite) {
      // White noise that went through JPEG: its chroma is left only as blotches.
      return new NoiseModel(second.luma, second.luma, true);
    }
    // Whatever is strong at a quarter of the size and absent from larger ones is the scene.
    double coarse =
        Math.min(coarseLevel(), MOST_GROWTH * Math.min(second.luma, MOST_GROWTH * first.luma));
    return coarse <= 1.2 * white
        ? NoiseModel.white(white)
        : new NoiseModel(
            coarse,
            Math.max(FINE_SHARE * coarse, Math.min(coarse, Math.max(WEAK, second.luma))),
            true);
  }

  private boolean isLevel(FlatBlocks full) {
    double top = levels(full, powerIn(TOP)).chroma;
    return top > PLAINLY_WHITE && levels(full, powerIn(MIDDLE)).chroma < 1.1 * top;
  }

  private static ToDoubleBiFunction<Spectrum, Integer> powerIn(Band band) {
    return (spectrum, plane) -> spectrum.power(plane, band);
  }

  /** Blocks are chosen at other frequencies than those measured, so the choice is no bias. */
  private Levels levels(FlatBlocks blocks, ToDoubleBiFunction<Spectrum, Integer> power) {
    double[] planes = new double[image.shape().channels()];
    Arrays.setAll(planes, plane -> power.applyAsDouble(blocks.flattest(plane, LOW), plane));
    return new Levels(
        Math.sqrt(planes[LUMA]), Math.sqrt(colour ? (planes[1] + planes[2]) / 2 : planes[LUMA]));
  }

  /** Splits the power into a flat part and one that falls, and returns the flat one. */
  private static double withoutScene(Spectrum spectrum, int plane) {
    double top = spectrum.power(plane, TOP);
    double chance = top * 2.5 / Math.sqrt(Math.max(1, spectrum.chosen().size()));
    double excess = spectrum.power(plane, MIDDLE) - top - chance;
    return excess > 0 ? Math.max(0, top - excess / (SCENE_FALL - 1)) : spectrum.power(plane, HIGH);
  }

  private double coarseLevel() {
    FlatBlocks blocks = new FlatBlocks(image, 4);
    if (blocks.count() < LEAST_COARSE_BLOCKS) {
      return 0;
    }
    Spectrum flat = blocks.flattest(LUMA, ring(3, 10));
    ToDoubleFunction<Band> luma = band -> Math.sqrt(flat.power(LUMA, band));
    ToDoubleFunction<Band> chroma =
        band -> colour ? Math.sqrt((flat.power(1, band) + flat.power(2, band)) / 2) : GREY_CHROMA;
    double grain = chroma.applyAsDouble(GRAIN);
    double level =
        Math.sqrt(luma.applyAsDouble(COARSE) * luma.applyAsDouble(GRAIN) + grain * grain / 2);

    // Where even the flattest blocks have broad structure and little colour, they show texture.
    double byLuma = level * fade(luma.applyAsDouble(BROAD) / Math.sqrt(grain), 16, 24);
    // Under any texture, chroma that is as strong at two frequencies is noise.
    double middle = chroma.applyAsDouble(COARSE);
    double byChroma = colour ? middle * fade(chroma.applyAsDouble(BROAD) / middle, 1.15, 1.3) : 0;
    return Math.max(byLuma, byChroma);
  }

  /** Returns 1 up to {@code full}, falling to 0 at {@code none}, and 0 for NaN. */
  private static double fade(double value, double full, double none) {
    return value < none ? Math.min(1, (none - value) / (none - full)) : 0;
  }
}
