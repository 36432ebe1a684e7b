package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Variation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the simplest model of a picture's noise that fits. Levels here are on the scale where white
 * is 255.
 */
public record NoiseAnalysis(Scene scene, Brightness brightness, Workers workers) {
  /** With a smaller share of its blocks outside masks and drawings, a picture has no noise. */
  private static final double LEAST_PICTURE = 0.02;

  /** Much of the floor between its peaks is still the pattern, as the picture modulates it. */
  private static final double FLOOR_SHARE = 0.35;

  /** Rounding to whole steps leaves 0.29 of a step. */
  private static final double ROUNDING = 0.45;

  /** A free curve leaves the noise skewed, and its longer tail would stay as specks. */
  private static final double SKEW = 1.15;

  private static final int FEW_BLOCKS = 16;
  private static final String SETTLE =
      "; if the result is too smooth or still noisy, give --sigma or --strength";

  private static final String HIDDEN_BY_A_PATTERN =
      "a fine regular pattern, such as a halftone, hides the noise, so little is removed" + SETTLE;

  /** Which samples may be taken for impulses. */
  public enum Sought {
    NONE,
    SALT_AND_PEPPER,
    ALL
  }

  /** Takes the model that the user gave, or null to estimate one. */
  public NoiseFindings find(@Nullable NoiseModel given, Sought sought) {
    if (brightness.white() == 0) {
      return NoiseFindings.of(given == null ? NoiseModel.white(0) : given);
    }
    Impulses search = new Impulses(scene, brightness, workers);
    BitSet impulses = sought == Sought.NONE ? new BitSet() : search.saltAndPepper();
    List<String> doubts = new ArrayList<>();
    NoiseModel model =
        given == null ? estimate(BlockSource.of(scene, brightness, impulses), doubts) : given;
    if (sought == Sought.ALL && model.sigma() > 0 && !doubts.contains(HIDDEN_BY_A_PATTERN)) {
      impulses.or(search.hotPixels(model));
    }
    return new NoiseFindings(model, impulses, List.copyOf(doubts));
  }

  private NoiseModel estimate(BlockSource whole, List<String> doubts) {
    BlockGrid grid = new BlockGrid(whole, 1, workers);
    BlockSource source = whole.without(grid.dropWhatIsNoPicture());
    List<BlockSpectrum> blocks = grid.usable();
    if (blocks.size() <= LEAST_PICTURE * grid.size()) {
      return NoiseModel.white(0);
    }
    double unit = 1 / source.gain();
    NoiseEstimator levels =
        new NoiseEstimator(source, blocks, JpegStep.of(scene.samples()), workers);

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

      doubts.add(HIDDEN_BY_A_PATTERN);
      return NoiseModel.white(unit * FLOOR_SHARE * floor);
    }

    if (grid.size() < FEW_BLOCKS * FEW_BLOCKS) {
      doubts.add("the picture is too small for a sure estimate of its noise" + SETTLE);
    } else if (model.variation() instanceof Variation.None && levels.looksLikeTexture()) {
      doubts.add(
          "the picture has no flat area, so its noise is hard to tell from its texture" + SETTLE);
    }
    return model.sigma() < ROUNDING / 255 && isEightBit() ? NoiseModel.white(0) : model;
  }

  /** Returns a model whose noise follows the brightness or the place, if either does. */
  private Optional<NoiseModel> varying(
      BlockSource source, List<BlockSpectrum> all, NoiseEstimator levels) {
    List<BlockSpectrum> blocks =
        source.shape().channels() == 3 && levels.hasEqualPlanes()
            ? all.stream().map(BlockSpectrum::byChroma).toList()
            : all;
    BrightnessCurve curve = new BrightnessCurve(blocks, source.gain() * brightness.lowest());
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
    return brightness.peak() > 0.5 / 255
        && IntStream.range(0, 1000)
            .mapToDouble(i -> 255.0 * samples[(int) ((long) i * samples.length / 1000)])
            .allMatch(level -> Math.abs(level - Math.rint(level)) < 1e-3);
  }
}
