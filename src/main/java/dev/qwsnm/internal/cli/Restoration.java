package dev.qwsnm.internal.cli;

import dev.qwsnm.Image;
import dev.qwsnm.Monitor;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.io.HiddenPixels;
import dev.qwsnm.internal.io.Picture;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * The long work on a file's pages. It leaves them as they were, so that it can be tried again.
 *
 * @param estimates whether each page's noise is to be estimated
 */
record Restoration(Call call, Function<Picture, Options> options, boolean estimates) {
  /** Denoising or deblurring. */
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
      hidden.putBack(restored);
      return page.withColour(restored);
    } finally {
      hidden.putBack(page.colour());
    }
  }
}
