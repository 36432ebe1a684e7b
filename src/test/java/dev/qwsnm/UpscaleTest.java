package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Enlargement;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.Reduction;
import dev.qwsnm.internal.quality.Damage;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.solve.LatticeStep;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpscaleTest {
  private static final Image CLEAN = Shots.photograph(120);
  private static final Options EXACT = Options.defaults().withSigma(0);

  private final Restorer restorer = Restorer.open(Backend.CPU);

  @AfterEach
  void close() {
    restorer.close();
  }

  private static double gain(Image small, Image result, Image clean) {
    return Scenes.decibels(result, clean)
        - Scenes.decibels(
            Images.of(
                Enlargement.smooth(
                    Images.raster(small),
                    Images.raster(small).all(),
                    clean.width() / small.width())),
            clean);
  }

  @ParameterizedTest
  @CsvSource({"2, BALANCED", "3, BALANCED", "4, BALANCED", "2, FAST", "2, BEST", "2, PAPER"})
  void beatsInterpolationAndReducesToItsInput(int scale, Preset preset) {
    Damage reduction = new Damage(null, scale, 0, 0);
    Image small = reduction.apply(CLEAN, 0, 0);
    Image result = restorer.upscale(small, scale, EXACT.withPreset(preset));
    assertThat(gain(small, result, CLEAN)).isGreaterThan(1.5);
    assertThat(Scenes.decibels(reduction.apply(result, 0, 0), small)).isGreaterThan(52);
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "3, 0", "4, 0", "2, 2", "2, 3", "3, 2", "3, 3", "4, 3"})
  void aSymmetricPictureStaysSymmetric(int scale, int box) {
    Image square = Image.wrap(24, 24, 1, new float[24 * 24]);
    Shots.paint(square, 8, 8, 8, 8, 0.8f);
    float[] result =
        restorer
            .upscale(
                square,
                scale,
                box == 0 ? null : Kernel.box(box),
                EXACT.withPreset(Preset.FAST),
                Monitor.none())
            .samples();
    int side = 24 * scale;
    double mass = IntStream.range(0, result.length).mapToDouble(i -> result[i]).sum();
    assertThat(
            IntStream.range(0, result.length).mapToDouble(i -> result[i] * (i % side)).sum() / mass)
        .isCloseTo((side - 1) / 2.0, within(0.05));
    assertThat(
            IntStream.range(0, result.length)
                    .mapToDouble(i -> result[i] * Math.floorDiv(i, side))
                    .sum()
                / mass)
        .isCloseTo((side - 1) / 2.0, within(0.05));
  }

  @Test
  void aGivenKernelIsUndone() {
    Kernel lens = Kernel.gaussian(1.6);
    Image small = Shots.recorded(new Damage(lens, 2, 0, 0).apply(CLEAN, 0, 0), 0);
    assertThat(gain(small, restorer.upscale(small, 2, lens, EXACT, Monitor.none()), CLEAN))
        .isGreaterThan(4);
  }

  @Test
  void noiseIsNotEnlarged() {
    Image clean = Shots.photograph(256);
    Image small = new Damage(null, 2, 12, 0).apply(clean, 1, 1);
    assertThat(gain(small, restorer.upscale(small, 2, Options.defaults()), clean)).isGreaterThan(3);
  }

  @Test
  void tilesAgreeWithTheWhole() {
    Image small = new Damage(null, 3, 0, 0).apply(Shots.photograph(330), 0, 0);
    Options quick = EXACT.withPreset(Preset.FAST);
    assertThat(
            Scenes.decibels(
                restorer.upscale(small, 3, quick.withTile(200)), restorer.upscale(small, 3, quick)))
        .isBetween(42.0, 150.0);
  }

  @Test
  void aSinglePixelFillsItsBlock() {
    assertThat(
            restorer
                .upscale(Image.wrap(1, 1, 1, new float[] {0.5f}), 3, Options.defaults())
                .samples())
        .hasSize(9)
        .containsOnly(new float[] {0.5f}, within(1e-3f));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void theStepSolvesTheNormalEquations(int scale) {
    Shape shape = new Shape(12 * scale, 10 * scale, 1);
    Reduction reduction = Reduction.of(scale, KernelShapes.motion(4, 30).psf());
    try (Workspace work = restorer.computeBackend().open(shape, Progress.IGNORED)) {
      Buffer y = work.upload(Scenes.withNoise(Scenes.pattern(shape), 0.1, 1));
      Buffer x = work.allocate();
      new LatticeStep(work, y, reduction).solve(x, new Penalty(1e-6, 0, 1), 1, 1);
      work.fourier(reduction.psf()).convolve(x, x);
      float[] predicted = work.download(x);
      float[] data = work.download(y);
      assertThat(reduction.lattice(shape).stream())
          .hasSize(120)
          .allMatch(i -> Math.abs(predicted[i] - data[i]) < 1e-3);
    }
  }
}
