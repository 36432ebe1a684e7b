package dev.qwsnm;

import dev.qwsnm.internal.cuda.driver.CudaFailure;

/** The GPU failed during a restoration, or ran out of memory. The message names the call. */
public final class DeviceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean outOfMemory;

  DeviceException(CudaFailure cause) {
    super(cause.getMessage(), cause);
    outOfMemory = cause.isOutOfMemory();
  }

  /** Returns whether the GPU only lacked memory. After any other failure, close the restorer. */
  public boolean isOutOfMemory() {
    return outOfMemory;
  }
}
