package dev.qwsnm.internal.cuda.driver;

import dev.qwsnm.internal.cuda.CudaBackend;

/** A CUDA call failed, or CUDA cannot be used here. The message is one line, with a cure. */
public sealed class CudaFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  CudaFailure(String message) {
    super(message);
  }

  /** Returns whether the device only ran out of memory, and so is still usable. */
  public boolean isOutOfMemory() {
    return this instanceof OutOfMemory;
  }

  /** A call of cuBLAS or cuFFT failed, which need not be the device's fault. */
  public static final class InLibrary extends CudaFailure {
    private static final long serialVersionUID = 1;

    private final String summary;

    InLibrary(String summary) {
      super(
          summary
              + "; go without NVIDIA's libraries, with QWSNM_JAVA_OPTS=-D"
              + CudaBackend.LIBRARIES
              + "=false");
      this.summary = summary;
    }

    /** Returns the call and its error, without the cure. */
    public String summary() {
      return summary;
    }
  }

  /** The device is out of memory. Unlike other failures, this leaves it usable. */
  public static final class OutOfMemory extends CudaFailure {
    private static final long serialVersionUID = 1;

    OutOfMemory(String what) {
      super("the GPU is out of memory (" + what + "); free some, or use the cpu backend");
    }
  }
}
