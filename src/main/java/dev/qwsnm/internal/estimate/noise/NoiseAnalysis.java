package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Variation;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the simplest model of a picture's noise that fits. Levels here are on the scale where white
 * is 255.
 */
public record NoiseAnalysis(Scene scene, DoubleSupplier jpegStep, Workers workers) {
  /** With a smaller share of its blocks outside masks and drawings, a picture has no noise. */
  private static final double LEAST_PICTURE = 0.02;

  /** Between a halftone's spectral peaks, only this share of the level is noise. */
  private static final double FLOOR_SHARE = 0.35;

  /** Rounding to whole steps leaves 0.29 of a step. */
  private static final double ROUNDING = 0.45;

  /** A free curve leaves the noise skewed, and its longer tail would stay as specks. */
  private static final double SKEW = 1.15;

  private static final int FEW_BLOCKS = 16;

  /** Which samples may be taken for impulses. */
  public enum Sought {
    NONE,
    SALT_AND_PEPPER,
    ALL
  }

  /** Estimates the model unless the user gave one, and looks for impulses. */
  public NoiseFindings find(Optional<NoiseModel> given, Sought sought) {
    if (scene.brightness().white() == 0) {
      return NoiseFindings.of(given.orElse(NoiseModel.white(0)));
    }
    Impulses search = new Impulses(scene, workers);
    BitSet impulses = sought == Sought.NONE ? new BitSet() : search.saltAndPepper();
    NoiseFindings found =
        given.map(NoiseFindings::of).orElseGet(() -> estimate(BlockSource.of(scene, impulses)));
    // The dots of a halftone would pass for hot pixels.
    if (sought == Sought.ALL
        && found.model().sigma() > 0
        && !found.doubts().contains(NoiseFindings.Doubt.PATTERN)) {
      impulses.or(search.hotPixels(found.model()));
    }
    return new NoiseFindings(found.model(), impulses, found.doubts());
  }

  private NoiseFindings estimate(BlockSource whole) {
    BlockGrid grid = new BlockGrid(whole, 1, workers);
    BlockSource source = whole.without(grid.dropWhatIsNoPicture());
    List<BlockSpectrum> blocks = grid.usable();
    if (blocks.size() <= LEAST_PICTURE * grid.size()) {
      return NoiseFindings.of(NoiseModel.white(0));
    }
    double unit = 1 / source.gain();
    NoiseEstimator levels = new NoiseEstimator(source, blocks, jpegStep.getAsDouble(), workers);

    // In a small grey picture, a few busy blocks would decide.
    boolean enough =
        grid.size() > (source.shape().channels() == 1 ? 8 : 2) * FEW_BLOCKS * FEW_BLOCKS;
    NoiseModel model =
        (enough ? varying(source, blocks, levels) : Optional.<NoiseModel>empty())
            .orElseGet(levels::model)
            .times(unit);
    double floor = Screen.floor(source, blocks, model.fine() / unit);
    if (Double.isFinite(floor)
        && !(model.isPlain() && levels.showsWhiteNoise(model.fine() / unit))) {

      return NoiseFindings.of(
          NoiseModel.white(unit * FLOOR_SHARE * floor), NoiseFindings.Doubt.PATTERN);
    }
    NoiseModel kept = model.sigma() < ROUNDING / 255 && isEightBit() ? NoiseModel.white(0) : model;
    if (grid.size() < FEW_BLOCKS * FEW_BLOCKS) {
      return NoiseFindings.of(kept, NoiseFindings.Doubt.TOO_SMALL);
    }
    return model.variation() instanceof Variation.None && levels.looksLikeTexture()
        ? NoiseFindings.of(kept, NoiseFindings.Doubt.TEXTURE)
        : NoiseFindings.of(kept);
  }

  /** Returns a model whose noise follows the brightness or the place, if either does. */
  private Optional<NoiseModel> varying(
      BlockSource source, List<BlockSpectrum> all, NoiseEstimator levels) {
    List<BlockSpectrum> blocks =
        source.shape().channels() == 3 && levels.hasEqualPlanes()
            ? all.stream().map(BlockSpectrum::byChroma).toList()
            : all;
    BrightnessCurve curve =
        new BrightnessCurve(blocks, source.gain() * scene.brightness().lowest());
    Variation tones = curve.variation(1 / source.gain());
    NoiseMap cells = new NoiseMap(blocks, source.shape());
    Variation map = cells.variation().map(Variation.class::cast).orElse(Variation.none());
    ToDoubleFunction<Variation> misfit = variation -> misfit(variation, blocks, source);
    Variation best =
        map instanceof Variation.Places
                && misfit.applyAsDouble(map) < 0.9 * misfit.applyAsDouble(tones)
            ? map
            : tones;
    // A few busy areas of one brightness can bend the curve, but then it explains no other blocks.
    if (best instanceof Variation.None
        || (curve.isWhite()
            && misfit.applyAsDouble(best) > 0.97 * misfit.applyAsDouble(Variation.none()))) {
      return Optional.empty();
    }
    if (best instanceof Variation.Places) {
      return Optional.of(NoiseModel.white(cells.level()).with(best));
    }
    if (curve.isWhite() && levels.hasEqualPlanes()) {
      return Optional.of(
          NoiseModel.white((best instanceof Variation.Tones ? SKEW : 1) * curve.level())
              .with(best));
    }
    BlockSource even = source.evenUnder(best);
    return Optional.of(
        new NoiseEstimator(
                even, new BlockGrid(even, 1, workers).usable(), levels.jpegStep(), workers)
            .model()
            .with(best));
  }

  /**
   * Returns how far the blocks' power scatters around a variation's, as the spread of the
   * logarithm.
   */
  private static double misfit(
      Variation variation, List<BlockSpectrum> blocks, BlockSource source) {
    double[] ratios =
        blocks.stream()
            .flatMapToDouble(
                block ->
                    block.channels().stream()
                        .mapToDouble(
                            channel -> {
                              double factor =
                                  variation instanceof Variation.Places map
                                      ? map.at(
                                          (double) block.left() / source.shape().width(),
                                          (double) block.top() / source.shape().height())
                                      : variation.toStabilise(channel.mean() / source.gain());
                              return channel.high() / (factor * factor);
                            }))
            .sorted()
            .toArray();
    return Math.log(ratios[ratios.length * 4 / 5] / ratios[ratios.length / 5]);
  }

  private boolean isEightBit() {
    float[] samples = scene.samples().samples();
    return scene.brightness().peak() > 0.5 / 255
        && IntStream.range(0, 1000)
            .mapToDouble(i -> 255.0 * samples[(int) ((long) i * samples.length / 1000)])
            .allMatch(level -> Math.abs(level - Math.rint(level)) < 1e-3);
  }
}
