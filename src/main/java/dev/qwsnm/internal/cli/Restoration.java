package dev.qwsnm.internal.cli;

import dev.qwsnm.Image;
import dev.qwsnm.Monitor;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.access.Images;
import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.engine.model.Enlargement;
import dev.qwsnm.internal.io.HiddenPixels;
import dev.qwsnm.internal.io.Picture;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The long work on a file's pages. It leaves them as they were, so that it can be tried again.
 *
 * @param estimates whether each page's noise is to be estimated
 * @param scale how many times as wide and high the result is
 */
record Restoration(Call call, Function<Picture, Options> options, boolean estimates, int scale) {
  /** A method of the restorer. */
  @FunctionalInterface
  interface Call {
    Image run(Restorer restorer, Image image, Options options, Monitor monitor);
  }

  /** Reports the progress of the whole file, and each page's findings. */
  FileJob run(
      FileJob job,
      Restorer restorer,
      IntFunction<Monitor> monitors,
      DoubleConsumer progress,
      Consumer<PageFindings> reports) {
    int count = job.pages().size();
    return job.withPages(
        page ->
            restore(
                job.pages().get(page),
                restorer,
                monitors
                    .apply(page)
                    .onProgress(fraction -> progress.accept((page + fraction) / count)),
                reports));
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
