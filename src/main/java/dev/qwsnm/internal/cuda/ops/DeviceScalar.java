package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.backend.Scalar;
import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import java.util.OptionalDouble;

/** A float in device memory. */
public record DeviceScalar(DeviceMemory memory) implements Scalar {
  public static DeviceMemory of(Scalar scalar) {
    return ((DeviceScalar) scalar).memory;
  }

  @Override
  public OptionalDouble known() {
    return OptionalDouble.empty();
  }
}
