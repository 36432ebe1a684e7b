package dev.qwsnm.internal.batch.file;

import dev.qwsnm.Image;
import dev.qwsnm.Monitor;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.io.HiddenPixels;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.model.Enlargement;
import dev.qwsnm.internal.quality.Images;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The long work on a picture. It leaves that as it was, so that it can be tried again.
 *
 * @param estimates whether each page's noise is to be estimated
 * @param scale how many times as wide and high the result is
 */
public record Restoration(
    Call call, Function<Picture, Options> options, boolean estimates, int scale) {
  /** A method of the restorer. */
  @FunctionalInterface
  public interface Call {
    Image run(Restorer restorer, Image image, Options options, Monitor monitor);
  }

  /** The restored picture, and the device that made it. */
  public record Result(Picture picture, PageFindings findings, String device) {}

  /** Reports the findings as soon as they are made. */
  Result run(Picture page, Restorer restorer, Monitor monitor, Consumer<PageFindings> reports) {
    List<PageFindings> found = new ArrayList<>();
    Picture restored = restore(page, restorer, monitor, reports.andThen(found::add));
    return new Result(restored, found.get(0), restorer.description());
  }

  /** Returns a page as it looks beside its result. */
  Picture atResultSize(Picture page) {
    return scale == 1
        ? page
        : page.resized(
            Objects.requireNonNull(enlarged(page.colour())), enlarged(page.alpha()), scale, 1);
  }

  private @Nullable Image enlarged(@Nullable Image plane) {
    return plane == null ? null : Images.of(Enlargement.smooth(Images.raster(plane), scale));
  }

  private Picture restore(
      Picture page, Restorer restorer, Monitor monitor, Consumer<PageFindings> reports) {
    HiddenPixels hidden = HiddenPixels.blank(page);
    try {

      Image described =
          Internals.ACCESS.described(page.colour(), hidden.pixels(), page.metadata().profile());
      Image restored =
          call.run(
              restorer,
              described,
              options.apply(page),
              monitor.onFindings(
                  found ->
                      reports.accept(new PageFindings(found, estimates ? found.noise() : null))));
      if (scale > 1) {
        return page.resized(restored, enlarged(page.alpha()), scale, 1);
      }
      hidden.putBack(restored);
      return page.withColour(restored);
    } finally {
      hidden.putBack(page.colour());
    }
  }
}
