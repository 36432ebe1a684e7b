package dev.qwsnm.internal.estimate.blind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.estimate.blur.Windows;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.testing.Examined;
import dev.qwsnm.testing.Photograph;
import dev.qwsnm.testing.Shots;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BlindEstimatorsTest {
  private static final int SIDE = 200;
  private static final Grid SHAKE = Grid.of(Examined.psf(Shots.SHAKE));

  private static Parts parts(Image picture) {
    return new Parts(Examined.observation(Shots.recorded(picture, 1), 1));
  }

  private static FreeKernel search() {
    Parts parts = parts(Shots.blurred(Shots.scene(SIDE), Shots.SHAKE));
    return parts.search(parts.strongest(SIDE), ToneCurve.NONE, 21, Examined.HOST);
  }

  @ParameterizedTest
  @EnumSource(Temper.class)
  void eachTemperFindsAShake(Temper temper) {
    FreeKernel search = search();

    Grid found =
        search.finish(
            search.sketch(temper, temper.starts.get(0), Progress.IGNORED), Progress.IGNORED);

    assertThat(Taps.likeness(found, SHAKE)).isGreaterThan(0.8);
  }

  @Test
  void theTrueKernelSurprisesLessThanNoneOrItsMirrorImage() {
    FreeKernel search = search();
    ToDoubleFunction<Psf> surprise = psf -> search.surprise(Grid.of(psf), Progress.IGNORED).whole();

    assertThat(surprise.applyAsDouble(SHAKE.toPsf(false)))
        .isLessThan(surprise.applyAsDouble(SHAKE.toPsf(true)))
        .isLessThan(surprise.applyAsDouble(NamedKernel.POINT.psf()));
  }

  @Test
  void hazeIsTheWeightOutsideTheCore() {
    Grid hazy = Grid.of(41, 41, (x, y) -> 0.7 * SHAKE.at(x - 14, y - 14) + 0.3 / 41 / 41);

    assertThat(Taps.haze(SHAKE)).isLessThan(0.02);
    assertThat(Taps.haze(hazy)).isCloseTo(0.3, within(0.04));
    assertThat(Taps.likeness(Taps.core(hazy), SHAKE)).isGreaterThan(0.99);
  }

  @Test
  void aTrailIsTheKernel() {
    Parts parts = parts(Shots.throughALens(Shots.night(Photograph.COFFEE, SIDE), Shots.SHAKE));
    Supplier<Trails> trails =
        () -> new Trails(parts.luma(parts.picture().frame(), ToneCurve.SRGB), 31);

    Trails.Trail clearest = trails.get().clearest(1).get(0);

    assertThat(Taps.likeness(clearest.kernel(), SHAKE)).isGreaterThan(0.9);
    assertThat(clearest.recurrence()).isGreaterThan(0.9);
    assertThat(Taps.likeness(trails.get().at(40, 32).orElseThrow().kernel(), SHAKE))
        .isGreaterThan(0.9);
  }

  @Test
  void aPlainPictureHasNoTrails() {
    Parts parts = parts(Shots.mapped(Shots.photograph(SIDE), value -> 0.4));

    assertThat(new Trails(parts.luma(parts.picture().frame(), ToneCurve.SRGB), 31).clearest(3))
        .isEmpty();
  }

  private static Verdict verdictOn(Image picture, Kernel... kernels) {
    Parts parts = parts(picture);
    Windows windows = Windows.of(parts.picture(), Windows.FOR_A_SEARCH);
    List<Proposal> proposals =
        Stream.of(kernels)
            .map(kernel -> new Proposal(NamedKernel.of(Examined.psf(kernel)), Proposal.Origin.CORE))
            .toList();
    return Judge.fitted()
        .of(
            new Hearing(parts, windows, ToneCurve.NONE, 1.1 / 255, Examined.HOST)
                .of(proposals, Progress.IGNORED),
            Quest.ANY);
  }

  @Test
  void theJudgeTakesTheTrueKernelAndIsSureOfIt() {
    Verdict verdict =
        verdictOn(
            Shots.blurred(Shots.scene(SIDE), Shots.SHAKE),
            Kernel.motion(21, 80),
            Shots.SHAKE,
            Kernel.disk(7));

    assertThat(verdict.chosen().orElseThrow().kernel().psf().weights())
        .isEqualTo(Shots.SHAKE.weights());
    assertThat(verdict.fit()).isGreaterThan(0.85);
    assertThat(verdict.doubt()).isEmpty();
  }

  @Test
  void theJudgeRefusesAWrongKernelWithoutCallingThePictureSharp() {
    Verdict verdict =
        verdictOn(Shots.blurred(Shots.scene(SIDE), Kernel.motion(15, 0)), Kernel.motion(27, 90));

    assertThat(verdict.chosen()).isEmpty();
    assertThat(verdict.fit()).isLessThan(0.5);
    assertThat(verdict.doubt()).contains(Verdict.Doubt.NO_KERNEL);
  }
}
