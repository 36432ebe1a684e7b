package dev.qwsnm.testing;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.backend.Host;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.model.Input;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Operator;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Trust;
import dev.qwsnm.internal.quality.Images;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What an estimator is handed. */
public final class Examined {
  public static final Host HOST =
      new Host(Workers.ALONE, () -> Hardware.CPU.open(OptionalInt.empty(), 1));

  private Examined() {}

  /** Takes white noise on the scale where white is 255. Samples at white are clipped. */
  public static Observation observation(Image picture, double sigma) {
    Scene scene = Scene.of(Input.of(Images.raster(picture)), Workers.ALONE);
    return new Observation(
        scene,
        scene.samples().all(),
        new Trust(new BitSet(), Double.NEGATIVE_INFINITY, 0.995, true),
        Operator.Identity.DENOISING,
        NoiseModel.white(sigma / 255),
        OptionalDouble.empty());
  }

  public static Psf psf(Kernel kernel) {
    return Images.named(kernel).psf();
  }
}
