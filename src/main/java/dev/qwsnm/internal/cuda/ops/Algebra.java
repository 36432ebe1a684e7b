package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.cuda.driver.DeviceMemory;

/** Vector algebra on whole blocks of floats. */
public interface Algebra {
  /** Sets out = a·x + b·y; out may be x or y. */
  void combine(DeviceMemory out, double a, DeviceMemory x, double b, DeviceMemory y);

  /** Queues the dot product, into one float. */
  void dot(DeviceMemory out, DeviceMemory x, DeviceMemory y);

  static int length(DeviceMemory floats) {
    return (int) (floats.bytes() / Float.BYTES);
  }
}
