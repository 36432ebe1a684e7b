package dev.qwsnm.internal.batch.file;

import dev.qwsnm.Findings;
import dev.qwsnm.Image;
import dev.qwsnm.Light;
import dev.qwsnm.Monitor;
import dev.qwsnm.NoiseLevel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.io.Picture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The long work on a picture. It leaves that as it was, so that it can be tried again.
 *
 * @param estimates whether each page's noise is to be estimated
 */
public record Restoration(
    Call call, Function<Picture, Options> options, boolean estimates, Framing framing) {
  /** A method of the restorer. */
  @FunctionalInterface
  public interface Call {
    Image run(Restorer restorer, Image image, Options options, Monitor monitor);
  }

  /** The restored samples, and the device that made them. */
  public record Result(Image image, PageFindings findings, String device) {}

  /**
   * Reports the findings as soon as they are made.
   *
   * @param linear whether the samples are light already
   * @param chosen the page's noise, if that has been estimated with its stack's
   */
  Result run(
      Picture page,
      boolean linear,
      SharedNoise.@Nullable Choice chosen,
      Restorer restorer,
      Monitor monitor,
      Consumer<PageFindings> reports) {
    Options own = linear ? options.apply(page).withLight(Light.STORED) : options.apply(page);
    Image restored =
        call.run(
            restorer,
            page.described(),
            chosen == null ? own : own.withNoise(chosen.noise()),
            monitor.onFindings(found -> reports.accept(worded(found, page, chosen))));
    return new Result(
        restored, worded(restored.findings().orElseThrow(), page, chosen), restorer.description());
  }

  private PageFindings worded(Findings found, Picture page, SharedNoise.@Nullable Choice chosen) {
    NoiseLevel noise = chosen == null ? found.noise() : chosen.noise();
    return new PageFindings(
        found,
        estimates ? noise : null,
        chosen != null && chosen.shared(),
        new Counts(page.depth()));
  }
}
