package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.estimate.noise.FlatBlocks.Spectrum;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Variation;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the noise from the flattest blocks of an image. White noise shows at the highest
 * frequencies. A camera's noise has been smoothed there, and shows at a quarter of the size.
 *
 * <p>The constants were fitted to the tuning and camera images, on the scale where white is 255.
 */
final class NoiseEstimator {
  private static final int LUMA = 0;

  private static final int[] LOW = FlatBlocks.indices((u, v) -> u + v < 7);
  private static final int[] MIDDLE = FlatBlocks.indices((u, v) -> u + v >= 7 && u + v < 10);
  private static final int[] TOP = FlatBlocks.indices((u, v) -> u + v >= 10);
  private static final int[] HIGH = FlatBlocks.indices((u, v) -> u + v >= 7);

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
  private static final double FINE_SHARE = 0.52;

  /** Its blotches are so much stronger in chroma than in luma. */
  private static final double COARSE_CHROMA = 1.4;

  /** Up to this level, a camera's noise is best taken as equally strong at both scales. */
  private static final double WEAK = 8.5;

  private static final int THUMBNAIL = 256 * 256;

  /** With fewer blocks to choose from, none is likely to be flat. */
  private static final int LEAST_COARSE_BLOCKS = 100;

  /** A camera leaves only rounding, well below this, at the finest scale of chroma. */
  private static final double PLAINLY_WHITE = 1.5;

  /**
   * Levels of luma and chroma further apart than the first ratio are kept apart, up to the second.
   */
  private static final double UNEQUAL = 1.35;

  private static final double WIDEST_RATIO = 4;

  private final BlockSource image;
  private final Workers workers;
  private final boolean colour;
  private final double jpegStep;
  private final FlatBlocks fullBlocks;
  private final List<Spectrum> full;
  private boolean textured;

  /** Takes the image's blocks at full size. */
  NoiseEstimator(BlockSource image, List<BlockSpectrum> blocks, double jpegStep, Workers workers) {
    this.jpegStep = jpegStep;
    this.image = image;
    this.workers = workers;
    colour = image.shape().channels() == 3;
    fullBlocks = new FlatBlocks(blocks);
    full = flattest(fullBlocks);
  }

  double jpegStep() {
    return jpegStep;
  }

  /**
   * Returns whether luma and chroma have about one level, as when each channel has noise of its
   * own.
   */
  boolean hasEqualPlanes() {
    Levels top = levels(full, powerIn(TOP));
    return top.luma < 2.5 * top.chroma && top.chroma < 1.5 * top.luma;
  }

  /** Returns the level that luma has at the highest frequencies. */
  private double finestLuma() {
    return levels(full, powerIn(TOP)).luma;
  }

  /** Returns whether {@link #model} met what may be either noise or texture. */
  boolean looksLikeTexture() {
    return textured;
  }

  private FlatBlocks blocks(int scale) {
    return new FlatBlocks(new BlockGrid(image, scale, workers).usable());
  }

  /** Blocks are chosen at other frequencies than those measured, so the choice is no bias. */
  private List<Spectrum> flattest(FlatBlocks blocks) {
    return IntStream.range(0, image.shape().channels())
        .mapToObj(plane -> blocks.flattest(plane, LOW))
        .toList();
  }

  /** The deviations of the finest noise at one scale. Grey has its luma for both. */
  private record Levels(double luma, double chroma) {}

  NoiseModel model() {
    Levels fine = levels(full, NoiseEstimator::withoutScene);
    double white = Math.max(fine.chroma, LUMA_TRUST * fine.luma);
    Levels first = levels(full, powerIn(HIGH));
    FlatBlocks half = blocks(2);
    Levels second = levels(flattest(half), powerIn(HIGH));
    boolean lumaIsWhite = second.luma < WHITE_LUMA_GROWTH * first.luma;
    boolean hasChroma = first.chroma > first.luma / 3;
    // A very thin image has no blocks at half the size.
    boolean grows =
        second.chroma >= Math.hypot(2 * first.chroma, Math.sqrt(BrightnessCurve.TEXTURE));
    if ((isLevel() && (!grows || showsWhiteNoise(first.chroma)))
        || second.luma == 0
        || (hasChroma && (lumaIsWhite || second.chroma < WHITE_CHROMA_GROWTH * first.chroma))) {
      return whiteNoise(white, lumaIsWhite);
    }
    CameraNoise camera =
        new CameraNoise(
            Rings.of(fullBlocks, colour),
            Rings.of(half, colour),
            255 * jpegStep,
            image.gain() / 255);
    // A thumbnail has lost its camera's noise, and has detail in every block instead.
    double most =
        image.shape().pixels() < THUMBNAIL ? camera.mostInAThumbnail() : Double.POSITIVE_INFINITY;
    if (lumaIsWhite
        && second.luma
            <= most) { // White noise that went through JPEG: its chroma is left only as blotches.
      return new NoiseModel(second.luma, second.luma, true, 1, Variation.none());
    }
    // Whatever is strong at a quarter of the size and absent from larger ones is the scene.
    double quarter =
        Math.min(coarseLevel(), MOST_GROWTH * Math.min(second.luma, MOST_GROWTH * first.luma));
    double coarse = Math.min(most, camera.level(quarter));
    textured = camera.isDoubtful(coarse);
    return coarse <= 1.2 * white
        ? NoiseModel.white(white)
        : new NoiseModel(
            coarse,
            Math.max(FINE_SHARE * coarse, Math.min(coarse, Math.max(WEAK, second.luma))),
            true,
            colour ? COARSE_CHROMA : 1,
            Variation.none());
  }

  /** Luma has a level of its own if chroma's is clearly higher, or if its own spectrum is flat. */
  private NoiseModel whiteNoise(double common, boolean lumaIsWhite) {
    Levels top = levels(full, powerIn(TOP));
    double ratio = top.chroma / top.luma;
    boolean lumaIsFlat = lumaIsWhite && levels(full, powerIn(MIDDLE)).luma < 1.1 * finestLuma();
    if (ratio > UNEQUAL || (ratio < 1 / UNEQUAL && lumaIsFlat && top.luma > WEAK / 2)) {
      double level = Math.max(top.luma, top.chroma / WIDEST_RATIO);
      return new NoiseModel(
          level, level, false, Math.max(1 / WIDEST_RATIO, top.chroma / level), Variation.none());
    }
    return NoiseModel.white(common);
  }

  /**
   * Returns whether the flattest blocks show white noise of a level in every plane, so that no
   * pattern hides it. Grey cannot tell.
   */
  boolean showsWhiteNoise(double level) {
    return colour
        && Stream.of(MIDDLE, TOP)
            .map(band -> levels(full, powerIn(band)))
            .flatMapToDouble(planes -> DoubleStream.of(planes.luma, planes.chroma))
            .allMatch(plane -> plane < UNEQUAL * level && level < UNEQUAL * plane);
  }

  private boolean isLevel() {
    double top = levels(full, powerIn(TOP)).chroma;
    return top > PLAINLY_WHITE && levels(full, powerIn(MIDDLE)).chroma < 1.1 * top;
  }

  private static ToDoubleBiFunction<Spectrum, Integer> powerIn(int[] band) {
    return (spectrum, plane) -> spectrum.power(plane, band);
  }

  private Levels levels(List<Spectrum> flat, ToDoubleBiFunction<Spectrum, Integer> power) {
    double[] planes = new double[image.shape().channels()];
    Arrays.setAll(planes, plane -> power.applyAsDouble(flat.get(plane), plane));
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
    FlatBlocks blocks = blocks(4);
    if (blocks.count() < LEAST_COARSE_BLOCKS) {
      return 0;
    }
    Rings rings = Rings.of(blocks, colour);
    double grain = rings.chroma().grain();
    double level = Math.sqrt(rings.luma().coarse() * rings.luma().grain() + grain * grain / 2);
    // Where even the flattest blocks have broad structure and little colour, they show texture.
    double byLuma = level * CameraNoise.fade(rings.luma().broad() / Math.sqrt(grain), 16, 24);
    // Under any texture, chroma that is as strong at two frequencies is noise.
    double middle = rings.chroma().coarse();
    return Math.max(
        byLuma, colour ? middle * CameraNoise.fade(rings.chroma().broad() / middle, 1.15, 1.3) : 0);
  }
}
