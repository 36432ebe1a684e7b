package dev.qwsnm.internal.cuda.driver;

import org.jspecify.annotations.Nullable;

/**
 * Whether one of NVIDIA's libraries is used on a device.
 *
 * @param refusal why our own kernels do its work instead; null if it is used
 */
public record LibraryVerdict(String name, boolean loads, @Nullable String refusal) {
  public boolean isUsed() {
    return refusal == null;
  }
}
