package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.estimate.Diagnosis;
import dev.qwsnm.internal.model.Enlargement;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Prepared;
import dev.qwsnm.internal.model.Reduction;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.SmoothFill;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Enlarges a picture. It is denoised at its own size first, where the noise has the form that was
 * measured.
 */
public record UpscaleJob(ComputeBackend backend, Scene given, Observer observer) {
  private static final double DENOISING_SHARE = 0.15;

  public float[] run(Reduction reduction, Settings upscaling, Settings denoising) {
    List<NoiseModel> found = new ArrayList<>();
    Observer first =
        new Observer(
            observer.between(0, DENOISING_SHARE).progress(),
            observer.findings().andThen((diagnosis, noise) -> found.add(noise.model())),
            null,
            null,
            observer.cancelled());
    Raster calm =
        new Raster(
            given.samples().shape(), new RestoreJob(backend, given, first).denoise(denoising));
    Prepared small = Prepared.of(new Scene(calm, given.hidden(), given.curve()), backend.workers());
    Raster filled = small.scene().samples();
    if (small.scene().hidden().cardinality() < calm.shape().pixels()) {
      SmoothFill.of(filled, small.scene().hidden());
    }
    int scale = reduction.scale();
    Raster blocks = Enlargement.blocks(filled, scale);
    Task task =
        new Upscaling(
            upscaling, small.brightness(), reduction, upscaling.strength() * found.get(0).middle());
    Diagnosis whole =
        Diagnosis.plain(
            new Scene(blocks.greyIfPossible(), new BitSet(), given.curve()),
            found.get(0),
            null,
            null);
    float[] result =
        new TiledRun(
                backend,
                blocks,
                small.brightness().unit(),
                observer.between(DENOISING_SHARE, 1),
                whole)
            .of(task, upscaling.tile())
            .samples();
    if (!small.gaps().isEmpty()) {
      new Kept(Enlargement.blocks(small.gaps(), calm.shape().width(), scale), Map.of())
          .copy(Enlargement.blocks(given.samples(), scale), result);
    }
    observer.progress().accept(1);
    return result;
  }
}
