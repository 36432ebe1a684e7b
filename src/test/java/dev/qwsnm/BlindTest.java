package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qwsnm.internal.quality.Quality;
import dev.qwsnm.testing.KnownFailure;
import dev.qwsnm.testing.Photograph;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Deblurring with no kernel. */
class BlindTest {
  private static final int SIDE = 240;
  private static final Options QUICK =
      Options.defaults().withPreset(Preset.FAST).withKernelSize(25);

  private final Restorer restorer = Restorer.open(Backend.CPU, 2);
  private final List<Findings> found = new ArrayList<>();
  private final Monitor monitor = Monitor.none().onFindings(found::add);

  @AfterEach
  void close() {
    restorer.close();
  }

  private static Image shot(Photograph photograph, Kernel kernel, double sigma) {
    return Shots.recorded(Shots.blurred(photograph.scene(SIDE), kernel), sigma);
  }

  /** A found kernel may be off centre, so the truth is taken at its best shift. */
  private static double gain(Photograph photograph, Image input, Image result) {
    Image scene = photograph.scene(SIDE);
    List<Image> truths =
        IntStream.range(0, 9)
            .mapToObj(i -> Shots.blurred(scene, shift(i % 3 / 3.0, Math.floorDiv(i, 3) / 3.0)))
            .toList();
    return aligned(Quality.clip(result), truths) - aligned(input, truths);
  }

  private static double aligned(Image picture, List<Image> truths) {
    Image inner = Shots.part(picture, 10, 10, SIDE - 20, SIDE - 20);
    return truths.stream()
        .flatMapToDouble(
            truth ->
                IntStream.range(0, 49)
                    .mapToDouble(
                        i ->
                            Scenes.decibels(
                                inner,
                                Shots.part(truth, 7 + i % 7, 7 + i / 7, SIDE - 20, SIDE - 20))))
        .max()
        .orElseThrow();
  }

  private String nameFound(Image input) {
    return restorer.findBlur(input, QUICK, monitor).kernel().orElseThrow().toString();
  }

  private static Kernel shift(double x, double y) {
    return Kernel.of(2, 2, new double[] {x * y, (1 - x) * y, x * (1 - y), (1 - x) * (1 - y)});
  }

  @ParameterizedTest
  @CsvSource({
    "ASTRONAUT, 1, false, 2.5",
    "ASTRONAUT, 1, true, 1.5",
    "ASTRONAUT, 10, false, 1.5",
    "CAT, 1, false, 2.5",
    "COFFEE, 1, false, 2.5",
    "ROCKET, 1, false, 2.5"
  })
  @KnownFailure(
      on = {Photograph.CAT, Photograph.ROCKET},
      because = "the cat loses 0.5 dB, and no blur is found in the rocket")
  void shakeIsUndoneUnderNoiseAndJpeg(
      Photograph photograph, double sigma, boolean jpeg, double least) {
    Image shaken = shot(photograph, Shots.SHAKE, sigma);
    Image input = jpeg ? Shots.jpeg(shaken) : shaken;
    assertThat(gain(photograph, input, restorer.deblur(input, QUICK, monitor)))
        .isGreaterThan(least);
    assertThat(found.get(0).kernel().orElseThrow().toString()).endsWith("weights");
    assertThat(found.get(0).fit().orElseThrow()).isGreaterThan(0.7);
  }

  @Test
  void motionInLinearLightWithClippedLampsIsUndone() {
    Image light = Shots.mapped(Photograph.COFFEE.scene(SIDE), value -> Math.pow(value, 2.2));
    Shots.paint(light, 40, 60, 2, 2, 60);
    Image input =
        Shots.recorded(
            Shots.mapped(
                Shots.blurred(light, Kernel.motion(13, 120)),
                value -> Math.pow(Math.max(0, value), 1 / 2.2)),
            1);
    assertThat(gain(Photograph.COFFEE, input, restorer.deblur(input, QUICK))).isGreaterThan(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"ASTRONAUT", "CAT", "ROCKET"})
  @KnownFailure(on = Photograph.ROCKET, because = "a tall kernel of free weights is found")
  void defocusIsNamed(Photograph photograph) {
    assertThat(nameFound(shot(photograph, Kernel.disk(4), 1)))
        .matches("disk:(4|4\\.[01]\\d?|3\\.[89]\\d?)");
    assertThat(found).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"ASTRONAUT", "COFFEE"})
  @KnownFailure(
      on = Photograph.ASTRONAUT,
      because = "free weights that look like the line are taken")
  void straightMotionIsNamed(Photograph photograph) {
    assertThat(nameFound(shot(photograph, Kernel.motion(13, 30), 1)))
        .matches("motion:1[23].*,(29|30|31).*");
    assertThat(found).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(Photograph.class)
  void aSharpPictureComesBackAsItIs(Photograph photograph) {
    Image sharp = photograph.middle(SIDE);
    assertThat(restorer.deblur(sharp, QUICK, monitor).samples()).isEqualTo(sharp.samples());
    assertThat(found.get(0).warnings()).singleElement().asString().contains("sharp");
  }

  @Test
  void aSharpSubjectBeforeASoftBackgroundIsLeftAlone() {
    Image sharp = Photograph.CAT.middle(SIDE);
    Image picture = shot(Photograph.CAT, Kernel.disk(5), 1);
    for (int y = 120; y < 230; y++) {
      System.arraycopy(
          sharp.samples(), 3 * (y * SIDE + 120), picture.samples(), 3 * (y * SIDE + 120), 3 * 110);
    }
    assertThat(restorer.deblur(picture, QUICK, monitor).samples()).isEqualTo(picture.samples());
    assertThat(found.get(0).warnings()).singleElement().asString().contains("sharp");
  }

  @ParameterizedTest
  @EnumSource(names = {"ASTRONAUT", "COFFEE"})
  @KnownFailure(
      on = {Photograph.ASTRONAUT, Photograph.COFFEE},
      because = "one kernel takes in both motions, and it loses 2 dB")
  void partsThatMovedInDifferentWaysAreNotHarmed(Photograph photograph) {
    Image picture = shot(photograph, Kernel.motion(11, 0), 1);
    System.arraycopy(
        shot(photograph, Kernel.motion(11, 90), 1).samples(),
        0,
        picture.samples(),
        0,
        3 * SIDE * SIDE / 2);
    assertThat(gain(photograph, picture, restorer.deblur(picture, QUICK, monitor)))
        .isGreaterThan(-0.3);
  }

  @Test
  void aTinyOrPlainPictureComesBackWithAWarning() {
    for (Image picture :
        List.of(Photograph.CAT.middle(20), Image.wrap(90, 90, 1, new float[8100]))) {
      assertThat(restorer.deblur(picture, Options.defaults(), monitor).samples())
          .isEqualTo(picture.samples());
    }
    assertThat(found)
        .hasSize(2)
        .allSatisfy(
            findings ->
                assertThat(findings.warnings())
                    .singleElement()
                    .asString()
                    .contains("too small or too plain"));
  }

  @Test
  void theSizeIsBounded() {
    Kernel kernel =
        restorer
            .findBlur(
                shot(Photograph.COFFEE, Kernel.motion(19, 0), 1), QUICK.withKernelSize(9), monitor)
            .kernel()
            .orElseThrow();
    assertThat(Math.max(kernel.width(), kernel.height())).isLessThanOrEqualTo(9);
  }

  @Test
  void theThreadsDoNotChangeTheKernelAndProgressRises() {
    Image input = shot(Photograph.COFFEE, Shots.SHAKE, 1);
    List<Double> progress = new ArrayList<>();
    Kernel first =
        restorer
            .findBlur(input, QUICK, Monitor.none().onProgress(progress::add))
            .kernel()
            .orElseThrow();
    try (Restorer alone = Restorer.open(Backend.CPU, 1)) {
      assertThat(alone.findBlur(input, QUICK, monitor).kernel().orElseThrow().weights())
          .isEqualTo(first.weights());
    }
    assertThat(progress).hasSizeGreaterThan(10).isSorted().endsWith(1.0);
  }

  @Test
  void theEstimateCanBeCancelled() {
    AtomicBoolean begun = new AtomicBoolean();
    Monitor stopping = monitor.onProgress(done -> begun.set(done > 0)).cancelWhen(begun::get);
    assertThatThrownBy(
            () -> restorer.deblur(shot(Photograph.ROCKET, Shots.SHAKE, 1), QUICK, stopping))
        .isInstanceOf(CancellationException.class);
    assertThat(found).isEmpty();
  }
}
