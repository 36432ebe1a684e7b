package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestorerTest {
  private static final Restorer RESTORER = Restorer.open(Backend.CPU, 2);
  private static final Options SIGMA_20 =
      Options.defaults().withSigma(20).withBoundary(Boundary.PERIODIC);
  private static final Kernel BLUR = Kernel.gaussian(1.2);
  private static final Image CLEAN = Scenes.image(64, 45, 3);
  private static final Image NOISY = Noise.add(CLEAN, 20, 1);

  @AfterAll
  static void closeRestorer() {
    RESTORER.close();
  }

  private static Image times(Image image, double factor) {
    float[] samples = image.samples().clone();
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (samples[i] * factor);
    }
    return Image.wrap(image.width(), image.height(), image.channels(), samples);
  }

  @ParameterizedTest
  @EnumSource
  void everyPresetRestoresAndLeavesItsInputAlone(Preset preset) {
    float[] before = NOISY.samples().clone();
    Image denoised = RESTORER.denoise(NOISY, SIGMA_20.withPreset(preset));
    assertThat(Scenes.decibels(denoised, CLEAN)).isGreaterThan(Scenes.decibels(NOISY, CLEAN) + 8);
    assertThat(NOISY.samples()).isEqualTo(before);

    Image blurred = Noise.add(RESTORER.blur(CLEAN, BLUR), 20, 2);
    Image deblurred = RESTORER.deblur(blurred, BLUR, SIGMA_20.withPreset(preset));
    assertThat(Scenes.decibels(deblurred, CLEAN))
        .isGreaterThan(Scenes.decibels(blurred, CLEAN) + 4);
  }

  @ParameterizedTest
  @EnumSource
  void bytesDoNotDependOnTheThreads(Decomposition decomposition) {
    Image noisy = Noise.add(Scenes.image(139, 71, 3), 20, 3);
    Options options = SIGMA_20.withDecomposition(decomposition).withPatch(3).withGroup(20);
    try (Restorer one = Restorer.open(Backend.CPU, 1);
        Restorer five = Restorer.open(Backend.CPU, 5)) {
      assertThat(five.denoise(noisy, options).samples())
          .isEqualTo(one.denoise(noisy, options).samples());
      assertThat(five.deblur(noisy, BLUR, options).samples())
          .isEqualTo(one.deblur(noisy, BLUR, options).samples());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-25, 0.003, 0.5, 255, 4e4, 1e30})
  void resultsScaleWithIntensity(double factor) {
    Image scaled = times(NOISY, factor);
    Options options = SIGMA_20.withSigma(20 * factor);
    Image denoised = times(RESTORER.denoise(scaled, options), 1 / factor);
    assertThat(Scenes.decibels(denoised, RESTORER.denoise(NOISY, SIGMA_20))).isGreaterThan(55);
    Image deblurred = times(RESTORER.deblur(scaled, BLUR, options), 1 / factor);
    assertThat(Scenes.decibels(deblurred, RESTORER.deblur(NOISY, BLUR, SIGMA_20)))
        .isGreaterThan(55);
  }

  @Property(tries = 40)
  void flatStaysFlatAtAnySizeAndNoiseLevel(
      @ForAll @IntRange(min = 1, max = 23) int width,
      @ForAll @IntRange(min = 1, max = 23) int height,
      @ForAll boolean grey,
      @ForAll boolean black,
      @ForAll Preset preset,
      @ForAll Boundary boundary,
      @ForAll @IntRange(min = -12, max = 12) int sigmaExponent) {
    float[] samples = new float[width * height * (grey ? 1 : 3)];
    Arrays.fill(samples, black ? 0 : 0.6f);
    Image flat = Image.wrap(width, height, grey ? 1 : 3, samples);
    Options options =
        Options.defaults()
            .withPreset(preset)
            .withBoundary(boundary)
            .withSigma(Math.pow(10, sigmaExponent));
    try (Restorer restorer = Restorer.open(Backend.CPU, 2)) {
      assertThat(Scenes.worstError(restorer.denoise(flat, options).samples(), samples))
          .isLessThan(1e-5);
      assertThat(Scenes.worstError(restorer.deblur(flat, BLUR, options).samples(), samples))
          .isLessThan(1e-3);
    }
  }

  @Test
  void noNoiseLeavesTheImageAsItIs() {
    assertThat(RESTORER.denoise(NOISY, SIGMA_20.withSigma(0)).samples())
        .isNotSameAs(NOISY.samples())
        .isEqualTo(NOISY.samples());
  }

  @Test
  void undoesAKernelThatMixesColours() {
    double[] none = new double[3];
    Kernel mixing =
        Kernel.quaternion(
            3,
            1,
            new double[] {0.2, 0.5, 0.2},
            new double[] {0.3, 0, 0},
            none,
            new double[] {0, 0.1, -0.2});
    Image blurred = Noise.add(RESTORER.blur(CLEAN, mixing), 5, 4);
    assertThat(Scenes.decibels(blurred, CLEAN)).isLessThan(20);
    assertThat(Scenes.decibels(RESTORER.deblur(blurred, mixing, SIGMA_20.withSigma(5)), CLEAN))
        .isGreaterThan(32);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RESTORER.blur(Scenes.image(4, 4, 1), mixing))
        .withMessageContaining("grey");
  }

  @Test
  void everyParameterChangesTheResult() {
    Image small = Noise.add(Scenes.image(30, 24, 3), 20, 5);
    List<Options> shared =
        List.of(
            SIGMA_20.withP(0.5),
            SIGMA_20.withPatch(3),
            SIGMA_20.withGroup(25),
            SIGMA_20.withWindow(9),
            SIGMA_20.withStep(2),
            SIGMA_20.withIterations(7),
            SIGMA_20.withC(1));
    Image denoised = RESTORER.denoise(small, SIGMA_20);
    for (Options options : shared) {
      assertThat(Scenes.decibels(RESTORER.denoise(small, options), denoised)).isBetween(15.0, 60.0);
    }
    Image deblurred = RESTORER.deblur(small, BLUR, SIGMA_20);
    Stream.concat(shared.stream(), Stream.of(SIGMA_20.withRho(0.5), SIGMA_20.withMu(1)))
        .map(options -> Scenes.decibels(RESTORER.deblur(small, BLUR, options), deblurred))
        .forEach(decibels -> assertThat(decibels).isBetween(5.0, 60.0));
  }

  @Test
  void aLevelThatFallsToNothingLeavesAFlatImageFlat() {
    Image black = Image.wrap(12, 12, 3, new float[12 * 12 * 3]);
    assertThat(RESTORER.deblur(black, BLUR, SIGMA_20.withMu(10).withIterations(60)).samples())
        .containsOnly(0);
  }

  @Test
  void progressRisesToOneAndWatchingChangesNothing() {
    List<Double> progress = new ArrayList<>();
    List<Iteration> trace = new ArrayList<>();
    Options options = SIGMA_20.withIterations(4);
    Monitor monitor = Monitor.none().onProgress(progress::add).onIteration(trace::add);
    Image watched = RESTORER.deblur(NOISY, BLUR, options, monitor);
    assertThat(progress).hasSizeGreaterThan(4).isSorted().endsWith(1.0);
    assertThat(trace).extracting(Iteration::index).containsExactly(1, 2, 3, 4);
    assertThat(watched.samples()).isEqualTo(RESTORER.deblur(NOISY, BLUR, options).samples());
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aCallbackThatCallsItsRestorerFailsAndLeavesItOpen() {
    try (Restorer own = Restorer.open(Backend.CPU, 4)) {
      for (Monitor monitor :
          List.of(
              Monitor.none().onProgress(done -> own.close()),
              Monitor.none().onIteration(iteration -> own.blur(NOISY, BLUR)),
              Monitor.none().cancelWhen(() -> own.denoise(NOISY, SIGMA_20) == null))) {
        assertThatThrownBy(() -> own.denoise(NOISY, SIGMA_20, monitor))
            .isInstanceOf(IllegalStateException.class)
            .hasMessageContaining("cancelWhen");
      }
      assertThat(own.denoise(NOISY, SIGMA_20).samples())
          .isEqualTo(RESTORER.denoise(NOISY, SIGMA_20).samples());
    }
  }

  @Test
  void aDeviceThatIsNamedIsNeverPassedOver() {
    assertThatThrownBy(() -> Restorer.open(Backend.AUTO, 1, 99))
        .isInstanceOf(BackendUnavailableException.class);
    assertThatIllegalArgumentException().isThrownBy(() -> Restorer.open(Backend.CPU, 1, 0));
  }

  @Test
  void aLoneIterationOfDeblurringStillSharpens() {
    Image clean = Scenes.image(64, 64, 3);
    Image blurred = Noise.add(RESTORER.blur(clean, BLUR), 1, 1);
    Options once =
        Options.defaults().withSigma(1).withBoundary(Boundary.PERIODIC).withIterations(1);
    assertThat(Scenes.decibels(RESTORER.deblur(blurred, BLUR, once), clean))
        .isGreaterThan(Scenes.decibels(blurred, clean) + 4);
  }

  @Test
  void stopsWhenCancelledOrInterruptedAndWorksAgain() {
    Image before = RESTORER.denoise(NOISY, SIGMA_20);
    double[] done = {0};
    Monitor halfway = Monitor.none().onProgress(f -> done[0] = f).cancelWhen(() -> done[0] > 0.2);
    assertThatThrownBy(() -> RESTORER.denoise(NOISY, SIGMA_20, halfway))
        .isInstanceOf(CancellationException.class);
    assertThat(done[0]).isBetween(0.2, 0.9);

    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> RESTORER.denoise(NOISY, SIGMA_20))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(RESTORER.denoise(NOISY, SIGMA_20).samples()).isEqualTo(before.samples());
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY})
  void keepsSamplesThatAreNotNumbersAndSpreadsNone(float bad) {
    Image image = Scenes.image(9, 7, 3);
    int last = image.samples().length - 1;
    image.samples()[last] = bad;
    float[] restored = RESTORER.denoise(image, SIGMA_20).samples();
    assertThat(Float.valueOf(restored[last])).isEqualTo(Float.valueOf(bad));
    assertThat(IntStream.range(0, last)).allMatch(i -> Float.isFinite(restored[i]));
  }

  @Test
  void refusesAStepThatLeavesGaps() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RESTORER.denoise(NOISY, SIGMA_20.withPatch(3).withStep(4)))
        .withMessageContaining("smaller step");
  }

  @Test
  void refusesWorkOnceClosed() {
    Restorer restorer = Restorer.open(Backend.CPU, 1);
    restorer.close();
    restorer.close();
    assertThatThrownBy(() -> restorer.denoise(NOISY, SIGMA_20)).hasMessageContaining("closed");
  }
}
