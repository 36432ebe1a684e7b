package dev.qwsnm.internal.cuda;

import dev.qwsnm.internal.backend.Scalar;
import java.util.OptionalDouble;

/** A float in device memory. */
record DeviceScalar(DeviceMemory memory) implements Scalar {
  static DeviceMemory of(Scalar scalar) {
    return ((DeviceScalar) scalar).memory;
  }

  @Override
  public OptionalDouble known() {
    return OptionalDouble.empty();
  }
}
