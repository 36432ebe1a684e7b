package dev.qwsnm.internal.estimate.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.estimate.network.Network;
import dev.qwsnm.internal.model.Input;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Variation;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test plants a value in a made picture, and has one estimator recover it. */
class EstimatorsTest {
  private static final int SIDE = 224;

  private final Random random = new Random(8);

  private static Scene scene(int channels, DoubleBinaryOperator value) {
    Raster image = new Raster(new Shape(SIDE, SIDE, channels));
    for (int i = 0; i < image.samples().length; i++) {
      image.samples()[i] = (float) value.applyAsDouble(i / channels % SIDE, i / channels / SIDE);
    }
    return Scene.of(Input.of(image), Workers.ALONE);
  }

  private static BlockReader reader(Scene scene) {
    return BlockReader.of(scene, new BitSet());
  }

  private static Blocks blocks(BlockReader reader, int scale) {
    return reader.read(scale, reader.places(scale, 4096));
  }

  private static Scale.Summary summary(BlockReader reader, int scale) {
    return new Scale(blocks(reader, scale)).summaries(new Partition.Whole()).get(0);
  }

  private static NoiseLaw law(Scene scene) {
    BlockReader reader = reader(scene);
    return NoiseLaw.find(new NoiseStatistics(reader, Workers.ALONE), reader, false).orElseThrow();
  }

  /** Rings that run from 0.05 to 0.95, so that each brightness is all over the frame. */
  private static double rings(double x, double y) {
    return 0.5 + 0.45 * Math.sin(Math.hypot(x - 100, y - 120) / 9);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 3", "2, 3", "4, 3"})
  void whiteNoiseHasItsLevelInEveryBandAndTier(int scale, int channels) {
    BlockReader reader = reader(scene(channels, (x, y) -> 40 + 3 * random.nextGaussian()));
    for (double[] tier : summary(reader, scale).tiers()) {
      for (int row = 0; row < Measures.STRIPE_POWER; row++) {
        assertThat(reader.range() * Math.sqrt(tier[row]))
            .isCloseTo(3, withinPercentage(6 + 3 * scale));
      }
    }
  }

  @Test
  void aPatternCancelsBetweenTwins() {
    double[] tile = random.doubles(35).toArray();
    BlockReader reader =
        reader(scene(1, (x, y) -> tile[(int) (x % 5 * 7 + y % 7)] + 0.01 * random.nextGaussian()));
    Scale.Summary summary = summary(reader, 1);
    assertThat(reader.range() * Math.sqrt(summary.finePower()))
        .isCloseTo(0.01, withinPercentage(4));
    assertThat(reader.range() * Math.sqrt(summary.tiers().get(2)[3])).isGreaterThan(0.1);
  }

  @Test
  void anEdgeThroughTheMiddleOfABlockIsNotQuiet() {
    BlockReader reader = reader(scene(1, (x, y) -> (x < 90 ? 0 : 100) + random.nextGaussian()));
    for (double[] tier : summary(reader, 1).tiers().subList(0, 4)) {
      assertThat(reader.range() * Math.sqrt(tier[1])).isCloseTo(1, withinPercentage(10));
    }
  }

  @Test
  void gapsDoNotLowerThePower() {
    BlockReader reader =
        reader(scene(1, (x, y) -> random.nextDouble() < 0.1 ? Double.NaN : random.nextGaussian()));
    assertThat(reader.range() * Math.sqrt(summary(reader, 1).finePower()))
        .isCloseTo(1, withinPercentage(5));
  }

  @Test
  void stripesRaiseThePowerOfTheirDirection() {
    double[] rows = IntStream.range(0, SIDE).mapToDouble(y -> random.nextGaussian()).toArray();
    BlockReader reader = reader(scene(1, (x, y) -> rows[(int) y] + random.nextGaussian()));
    double[] all = summary(reader, 1).tiers().get(4);
    double unit = Math.pow(reader.range(), 2);
    assertThat(unit * all[Measures.STRIPE_POWER]).isCloseTo(1 + Blocks.SIDE, withinPercentage(20));
    assertThat(unit * all[Measures.STRIPE_POWER + 1]).isCloseTo(1, withinPercentage(10));
  }

  @Test
  void lonePointsSkewABlockAndLeaveTies() {
    Blocks blocks = blocks(reader(scene(1, (x, y) -> x % 8 == 0 && y % 8 == 0 ? 1 : 0)), 1);
    assertThat((double) blocks.skews()[7]).isCloseTo(62 / Math.sqrt(63), within(1e-3));
    assertThat((double) blocks.ties()[7]).isCloseTo(31 / 32.0, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void aCodecsGridShowsAtAnyPhase(int phase) {
    Blocks blocks =
        blocks(
            reader(scene(1, (x, y) -> 4 * ((int) (x + phase) / 8 % 2) + random.nextGaussian())), 1);
    assertThat(blocks.gridStrength(true)).isCloseTo(Math.log(4 / 1.13), within(0.1));
    assertThat(blocks.gridStrength(false)).isCloseTo(0, within(0.05));
  }

  @Test
  void aSmallBrightPartHasABinOfItsOwn() {
    BlockReader reader =
        reader(scene(1, (x, y) -> (x < 50 && y < 50 ? 100 : 0) + random.nextGaussian()));
    Scale scale = new Scale(blocks(reader, 1));
    List<Scale.Summary> bins = scale.summaries(Partition.Bins.of(scale.blocks()));
    assertThat(reader.lowest() + reader.range() * bins.get(bins.size() - 1).brightness())
        .isCloseTo(100, within(3.0));
  }

  @Test
  void aNetworkIsReadAndApplied() {
    ByteBuffer bytes = ByteBuffer.allocate(36).putInt(2);
    bytes.putInt(2).putInt(1).putFloat(2).putFloat(-6).putInt(2).putInt(1).putFloat(8).putFloat(1);
    assertThat(Network.read(bytes.flip()).apply(new float[] {3})).containsExactly(8 * 0.25f + 1);
  }

  @ParameterizedTest
  @CsvSource({"0.002, 0", "0.02, 0", "0.005, 7"})
  void aSensorsGainAndOffset(double gain, double offset) {
    Variation found =
        law(scene(
                1,
                (x, y) ->
                    offset + rings(x, y) + Math.sqrt(gain * rings(x, y)) * random.nextGaussian()))
            .variation();
    assertThat(found)
        .isInstanceOfSatisfying(
            Variation.Photons.class,
            sensor -> {
              assertThat(sensor.gain()).isCloseTo(gain, withinPercentage(15));
              assertThat(sensor.offset()).isCloseTo(offset, within(0.08));
            });
  }

  @Test
  void aCurveThatFallsWithBrightness() {
    NoiseLaw law =
        law(scene(1, (x, y) -> rings(x, y) + 0.1 * (1.2 - rings(x, y)) * random.nextGaussian()));
    assertThat(law.variation()).isInstanceOf(Variation.Tones.class);
    for (double value : new double[] {0.2, 0.5, 0.8}) {
      assertThat(law.level() * law.variation().at(value))
          .isCloseTo(0.1 * (1.2 - value), withinPercentage(18));
    }
  }

  @Test
  void aMapThatRisesAcrossTheFrame() {
    NoiseLaw law =
        law(scene(1, (x, y) -> rings(x, y) + (0.02 + 0.1 * y / SIDE) * random.nextGaussian()));
    for (double down : new double[] {0.25, 0.5, 0.8}) {
      assertThat(law.level() * ((Variation.Places) law.variation()).at(0.4, down))
          .isCloseTo(0.02 + 0.1 * down, withinPercentage(15));
    }
  }

  @Test
  void evenNoiseHasNoLaw() {
    BlockReader reader = reader(scene(3, (x, y) -> rings(x, y) + 0.03 * random.nextGaussian()));
    assertThat(NoiseLaw.find(new NoiseStatistics(reader, Workers.ALONE), reader, false)).isEmpty();
  }

  @Test
  void saltAndPepper() {
    BitSet planted = new BitSet();
    random.ints(400, 0, SIDE * SIDE).forEach(planted::set);
    Scene scene =
        scene(1, (x, y) -> planted.get((int) (y * SIDE + x)) ? x % 2 : 0.3 + 0.4 * rings(x, y));
    assertThat(new Impulses(scene, Workers.ALONE).saltAndPepper()).isEqualTo(planted);
  }

  @ParameterizedTest
  @ValueSource(doubles = {40, 60_000})
  void aHotPixelButNotTheDotOfALetter(double height) {
    DoubleBinaryOperator letter = (x, y) -> x == 50 && (y == 47 || (y >= 50 && y < 58)) ? 40 : 0;
    Scene scene =
        scene(
            1,
            (x, y) ->
                (x == 20 && y == 30 ? height : letter.applyAsDouble(x, y)) + random.nextGaussian());
    assertThat(new Impulses(scene, Workers.ALONE).hotPixels(NoiseModel.white(1)).stream())
        .containsExactly(30 * SIDE + 20);
  }

  @Test
  void theLevelOfASky() {
    Scene scene =
        scene(
            1,
            (x, y) ->
                1000
                    + 500 * Math.exp(-Math.pow(Math.hypot(x - 60, y - 90) / 2, 2))
                    + 5 * random.nextGaussian());
    assertThat(Sky.find(scene, NoiseModel.white(5)).orElseThrow().level())
        .isCloseTo(1000, within(0.5));
    assertThat(Sky.find(scene(1, EstimatorsTest::rings), NoiseModel.white(0.01))).isEmpty();
  }
}
