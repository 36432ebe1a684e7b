package dev.qwsnm.internal.access;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.backend.ComputeBackend;
import org.jspecify.annotations.Nullable;

/**
 * A call of a restorer, to be repeated on several backends.
 *
 * @param kernel the blur to undo, or null to denoise
 */
public record Workload(Image image, @Nullable Kernel kernel, Options options) {
  public String task() {
    return kernel == null ? "denoise" : "deblur";
  }

  /** Leaves the backend open. */
  public Image runOn(ComputeBackend backend) {
    Restorer restorer = Internals.ACCESS.restorerOn(backend);
    return kernel == null
        ? restorer.denoise(image, options)
        : restorer.deblur(image, kernel, options);
  }
}
