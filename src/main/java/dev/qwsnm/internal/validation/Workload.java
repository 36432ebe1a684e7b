package dev.qwsnm.internal.validation;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Monitor;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.backend.ComputeBackend;
import org.jspecify.annotations.Nullable;

/**
 * A call of a restorer, to be repeated on several backends.
 *
 * @param kernel the blur to undo, if there is one
 * @param scale 1, or the factor to enlarge by
 * @param mask the pixels to fill, if there are any
 */
public record Workload(
    Image image, @Nullable Kernel kernel, int scale, @Nullable Image mask, Options options) {
  public Workload(Image image, @Nullable Kernel kernel, Options options) {
    this(image, kernel, 1, null, options);
  }

  /** Returns the name of the command. */
  public String task() {
    if (mask != null || scale > 1) {
      return mask != null ? "inpaint" : "upscale";
    }
    return kernel == null ? "denoise" : "deblur";
  }

  public Workload with(Options other) {
    return new Workload(image, kernel, scale, mask, other);
  }

  /** Leaves the backend open. */
  public Image runOn(ComputeBackend backend) {
    Restorer restorer = Internals.ACCESS.restorerOn(backend);
    if (mask != null) {
      return restorer.inpaint(image, mask, options);
    }
    if (scale > 1) {
      return kernel == null
          ? restorer.upscale(image, scale, options)
          : restorer.upscale(image, scale, kernel, options, Monitor.none());
    }
    return kernel == null
        ? restorer.denoise(image, options)
        : restorer.deblur(image, kernel, options);
  }
}
