package dev.qwsnm.internal.direct;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.engine.Job;
import dev.qwsnm.internal.engine.Settings;
import dev.qwsnm.internal.engine.model.NoiseModel;
import dev.qwsnm.internal.engine.preset.PresetTable;
import dev.qwsnm.internal.engine.preset.Recipes;
import dev.qwsnm.internal.engine.trace.Observer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A restoration without a {@link dev.qwsnm.Restorer}.
 *
 * @param kernel a real blur to undo, or null to denoise
 * @param sigma the white noise, in the units of the samples
 */
public record DirectJob(
    Image image, @Nullable Kernel kernel, double sigma, Layout layout, boolean periodic) {
  public static Shape shapeOf(Image image) {
    return new Shape(image.width(), image.height(), image.channels());
  }

  public static Psf psfOf(Kernel real) {
    return new Psf(real.width(), real.height(), real.weights());
  }

  public String task() {
    return kernel == null ? "denoise" : "deblur";
  }

  /** Runs a built-in preset. */
  public float[] run(ComputeBackend backend, String preset) {
    return run(backend, PresetTable.load(preset + "-" + task()));
  }

  public float[] run(ComputeBackend backend, List<PresetTable> recipes) {
    Settings settings =
        new Settings(
            new Recipes(recipes, Map.of()), layout, NoiseModel.white(sigma), 1, periodic, 0);
    Job job = new Job(backend, shapeOf(image), image.samples(), Observer.NONE);
    return kernel == null ? job.denoise(settings) : job.deblur(psfOf(kernel), settings);
  }
}
