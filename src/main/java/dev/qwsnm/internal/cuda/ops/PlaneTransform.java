package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.cuda.driver.DeviceMemory;

/** The complex Fourier transform of planes of one shape. */
public interface PlaneTransform {
  /** Transforms every plane of a block in place, without scaling. */
  void transform(DeviceMemory planes, boolean forward);

  /** Returns whether a spectrum has its rows and columns exchanged. */
  boolean transposes();
}
