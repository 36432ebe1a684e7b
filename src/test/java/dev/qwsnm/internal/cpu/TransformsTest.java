package dev.qwsnm.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.reference.ReferenceBackend;
import dev.qwsnm.testing.Native;
import dev.qwsnm.testing.Scenes;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Fourier steps at sizes that the contract cannot afford, at each vector width. */
class TransformsTest {
  private static final Penalty PENALTY = new Penalty(0.05, 0.02, 2.5);

  @BeforeEach
  void needsTheLibrary() {
    Native.assumeBuilt();
  }

  private static Psf psf(int width, int height, int parts) {
    Random random = new Random(3);
    int taps = width * height;
    double bound = 1 / Math.sqrt((double) taps * parts);
    double[][] weights = new double[parts][];
    Arrays.setAll(weights, part -> random.doubles(taps, -bound, bound).toArray());
    return new Psf(width, height, weights);
  }

  private static float[] noise(Shape shape, int seed) {
    return Scenes.withNoise(new float[shape.samples()], 0.3, seed);
  }

  /** Returns a convolution, a solution and a misfit, and closes the backend. */
  private static float[][] steps(ComputeBackend backend, Shape shape, Psf psf) {
    try (backend;
        Workspace work = backend.open(shape, Progress.IGNORED)) {
      Fourier fourier = work.fourier(psf);
      Buffer image = work.upload(noise(shape, 1));
      Buffer[] out = {work.allocate(), work.allocate(), work.allocate()};
      fourier.observe(work.upload(noise(shape, 2)));
      fourier.convolve(out[0], image);
      fourier.solve(out[1], image, PENALTY);
      fourier.misfit(out[2], image, PENALTY);
      return Arrays.stream(out).map(work::download).toArray(float[][]::new);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "81, 64, 3, 9, 7, 1",
    "128, 162, 1, 128, 162, 1",
    "97, 101, 3, 5, 6, 4",
    "90, 48, 3, 200, 51, 4",
    "34, 30, 1, 3, 3, 4",
    "450, 3, 3, 1, 1, 1",
    "2, 431, 1, 4, 40, 1"
  })
  void agreesWithTheReference(int width, int height, int channels, int wide, int high, int parts) {
    Shape shape = new Shape(width, height, channels);
    Psf psf = psf(wide, high, parts);
    float[][] expected = steps(new ReferenceBackend(1), shape, psf);
    for (InstructionSet instructions : InstructionSet.usable()) {
      float[][] actual = steps(new CpuBackend(2, instructions), shape, psf);
      for (int step = 0; step < expected.length; step++) {
        assertThat(Scenes.worstError(actual[step], expected[step])).isLessThan(1e-5);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"70001, 1, 3", "1, 70001, 3", "2, 65536, 1", "675, 512, 3"})
  void aCornerTapShiftsALargeImage(int width, int height, int channels) {
    Shape shape = new Shape(width, height, channels);
    float[] image = noise(shape, 1);
    float[] shifted = new float[image.length];
    for (int pixel = 0; pixel < shape.pixels(); pixel++) {
      int from = (pixel / width + 1) % height * width + (pixel + 1) % width;
      System.arraycopy(image, from * channels, shifted, pixel * channels, channels);
    }
    Psf corner = new Psf(2, 2, new double[] {1, 0, 0, 0});
    for (InstructionSet instructions : InstructionSet.usable()) {
      float[][] actual = steps(new CpuBackend(2, instructions), shape, corner);
      assertThat(Scenes.worstError(actual[0], shifted)).isLessThan(1e-5);
    }
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    Shape shape = new Shape(301, 270, 3);
    assertThat(steps(new CpuBackend(3), shape, psf(5, 5, 4)))
        .isDeepEqualTo(steps(new CpuBackend(1), shape, psf(5, 5, 4)));
  }

  @Test
  void aNanDoesNotOutliveItsStep() {
    Shape shape = new Shape(13, 10, 3);
    float[] image = noise(shape, 1);
    float[] spoilt = new float[image.length];
    Arrays.fill(spoilt, Float.NaN);
    try (ComputeBackend backend = new CpuBackend(1);
        Workspace work = backend.open(shape, Progress.IGNORED)) {
      Fourier identity = work.fourier(new Psf(1, 1, new double[] {1}));
      Buffer out = work.allocate();
      identity.misfit(out, work.upload(spoilt), PENALTY);
      identity.convolve(out, work.upload(image));
      assertThat(Scenes.worstError(work.download(out), image)).isLessThan(1e-5);
    }
  }

  @Test
  void canBeCancelledAndRefusesUseOnceClosed() {
    Shape shape = new Shape(8, 8, 1);
    Progress cancelling =
        fraction -> {
          throw new CancellationException();
        };
    try (ComputeBackend backend = new CpuBackend(1);
        Workspace cancelled = backend.open(shape, cancelling);
        Workspace work = backend.open(shape, Progress.IGNORED)) {
      assertThatThrownBy(() -> cancelled.fourier(psf(3, 3, 1)))
          .isInstanceOf(CancellationException.class);
      Buffer image = work.allocate();
      Fourier fourier = work.fourier(psf(3, 3, 1));
      fourier.close();
      assertThatThrownBy(() -> fourier.convolve(image, image))
          .isInstanceOf(IllegalStateException.class);
      assertThatThrownBy(() -> fourier.observe(image)).isInstanceOf(IllegalStateException.class);
    }
  }
}
