package dev.qwsnm.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;

/** The two jobs, on images and with settings that are small enough to run many times. */
public enum Task {
  DENOISE,
  DEBLUR;

  public static final Image TINY = noisy(7, 6);
  static final Options LIGHT =
      Options.defaults()
          .withSigma(15)
          .withPatch(2)
          .withStep(2)
          .withGroup(6)
          .withWindow(3)
          .withIterations(2);
  static final Kernel BLUR = Kernel.box(3);

  static Image noisy(int width, int height) {
    return Noise.add(Scenes.image(width, height, 3), 15, 1);
  }

  Image run(Restorer restorer, Image input, Options options) {
    return this == DENOISE
        ? restorer.denoise(input, options)
        : restorer.deblur(input, BLUR, options);
  }

  /** Opens the backend, restores, and closes it. The result's samples are all numbers. */
  Image run(Backend backend, Image input, Options options) {
    try (Restorer restorer = Restorer.open(backend, 2)) {
      Image result = run(restorer, input, options);
      assertThat(Scenes.worstError(result.samples(), input.samples())).isFinite().isPositive();
      return result;
    }
  }

  float[] onCuda(Image input, Options options) {
    return run(Backend.CUDA, input, options).samples();
  }
}
