package dev.qwsnm.internal.batch.file;

import dev.qwsnm.Findings;
import dev.qwsnm.Image;
import dev.qwsnm.Monitor;
import dev.qwsnm.NoiseLevel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.io.Picture;
import java.util.Objects;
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
   * @param shared the model that the page takes from its stack
   */
  Result run(
      Picture page,
      @Nullable NoiseLevel shared,
      Restorer restorer,
      Monitor monitor,
      Consumer<PageFindings> reports) {
    Options own = options.apply(page);
    Image restored =
        call.run(
            restorer,
            page.described(),
            shared == null ? own : own.withNoise(shared),
            monitor.onFindings(found -> reports.accept(worded(found, page, shared))));
    return new Result(
        restored, worded(restored.findings().orElseThrow(), page, shared), restorer.description());
  }

  private PageFindings worded(Findings found, Picture page, @Nullable NoiseLevel shared) {
    NoiseLevel noise = Objects.requireNonNullElse(shared, found.noise());
    return new PageFindings(
        found, estimates ? noise : null, shared != null, new Counts(page.depth()));
  }
}
