package dev.qwsnm.internal.validation;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Preset;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.estimate.Assumptions;
import dev.qwsnm.internal.estimate.BlurHints;
import dev.qwsnm.internal.model.Input;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.quality.Damage;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.run.Observer;
import dev.qwsnm.internal.run.Pipeline;
import dev.qwsnm.internal.run.Settings;
import dev.qwsnm.internal.run.Task;
import dev.qwsnm.internal.solve.Method;
import java.util.Locale;
import java.util.Map;

/**
 * The restoration that undoes some damage, to be repeated on several backends.
 *
 * @param image the damaged picture
 * @param seed gives the damage's mask
 */
public record Workload(Image image, Damage damage, long seed) {
  public static Workload of(Image clean, Damage damage, long seed) {
    return new Workload(damage.apply(clean, seed, seed), damage, seed);
  }

  /** Returns the name of the command. */
  public String task() {
    if (damage.missing() > 0 || damage.scale() > 1) {
      return damage.missing() > 0 ? "inpaint" : "upscale";
    }
    return damage.kernel() == null ? "denoise" : "deblur";
  }

  public boolean hasFourierSteps() {
    return damage.kernel() != null || damage.scale() > 1;
  }

  public Image mask() {
    return damage.mask(image, seed);
  }

  /** Returns the settings of a user who gives a preset, a layout and the level of the noise. */
  public Settings settings(Preset preset, Layout layout) {
    return new Settings(
        Assumptions.ofLevel(damage.sigma() / 255, false, preset == Preset.PAPER),
        new Method(Method.builtIn(preset.name().toLowerCase(Locale.ROOT)), Map.of(), layout, 1),
        0);
  }

  /** Leaves the backend open. */
  public Image runOn(ComputeBackend backend, Settings settings) {
    Kernel kernel = damage.kernel();
    Task task = kernel == null ? Task.denoise() : Task.deblur(Images.named(kernel), BlurHints.NONE);
    if (damage.missing() > 0) {
      task = Task.inpaint(Marks.whitePixels(Images.raster(mask())), true);
    } else if (damage.scale() > 1) {
      task = Task.upscale(damage.reduction());
    }
    Pipeline pipeline = new Pipeline(backend, settings, Observer.of(Progress.IGNORED));
    return Images.of(pipeline.restore(Input.of(Images.raster(image)), task).image());
  }
}
