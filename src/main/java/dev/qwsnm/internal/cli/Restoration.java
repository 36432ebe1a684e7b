package dev.qwsnm.internal.cli;

import dev.qwsnm.Image;
import dev.qwsnm.Monitor;
import dev.qwsnm.NoiseLevel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.io.HiddenPixels;
import dev.qwsnm.internal.io.Picture;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;

/**
 * The long work on a file's pages. It leaves them as they were, so that it can be tried again.
 *
 * @param estimates whether each page's noise is to be estimated
 */
record Restoration(Call call, Options options, boolean estimates) {
  /** Denoising or deblurring. */
  @FunctionalInterface
  interface Call {
    Image run(Restorer restorer, Image image, Options options, Monitor monitor);
  }

  /** Reports the progress of the whole file, and each page's estimate. */
  FileJob run(
      FileJob job,
      Restorer restorer,
      IntFunction<Monitor> monitors,
      DoubleConsumer progress,
      Consumer<NoiseLevel> levels) {
    int count = job.pages().size();
    return job.withPages(
        page ->
            restore(
                job.pages().get(page),
                restorer,
                monitors
                    .apply(page)
                    .onProgress(fraction -> progress.accept((page + fraction) / count)),
                levels));
  }

  private Picture restore(
      Picture page, Restorer restorer, Monitor monitor, Consumer<NoiseLevel> levels) {
    HiddenPixels hidden = HiddenPixels.blank(page);
    try {
      Options chosen = options;
      if (estimates) { // Before the fill, whose smooth colours would pass for a lack of noise.
        NoiseLevel noise = NoiseLevel.estimate(page.colour());
        levels.accept(noise);
        chosen = options.withNoise(noise);
      }
      hidden.fill();
      Image restored = call.run(restorer, page.colour(), chosen, monitor);
      hidden.putBack(restored);
      return page.withColour(restored);
    } finally {
      hidden.putBack(page.colour());
    }
  }
}
