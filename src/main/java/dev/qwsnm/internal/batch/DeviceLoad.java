package dev.qwsnm.internal.batch;

import java.util.Locale;

/**
 * How well a run kept its GPUs at work.
 *
 * @param share the part of the time in which they had work, by the host's clock
 * @param hindrance what they waited for most
 */
public record DeviceLoad(double share, String hindrance) {
  public String describe() {
    return String.format(
        Locale.ROOT,
        "the GPU had work %.0f%% of the time, and otherwise waited most for %s",
        100 * share,
        hindrance);
  }
}
