package dev.qwsnm.internal.batch.file;

import dev.qwsnm.Findings;
import dev.qwsnm.Image;
import dev.qwsnm.Monitor;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.model.Enlargement;
import dev.qwsnm.internal.quality.Images;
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
    Image restored =
        call.run(
            restorer,
            page.described(),
            options.apply(page),
            monitor.onFindings(found -> reports.accept(worded(found))));
    return new Result(
        scale == 1
            ? page.withColour(restored)
            : page.resized(restored, enlarged(page.alpha()), scale, 1),
        worded(restored.findings().orElseThrow()),
        restorer.description());
  }

  private PageFindings worded(Findings found) {
    return new PageFindings(found, estimates ? found.noise() : null);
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
}
