package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import dev.qwsnm.internal.cuda.driver.Gpu;
import dev.qwsnm.internal.cuda.driver.Status;
import jcuda.jcufft.JCufft;
import jcuda.jcufft.cufftHandle;
import jcuda.jcufft.cufftType;
import jcuda.runtime.cudaStream_t;

/** cuFFT's complex transform of one plane, with its work area taken from our pool. */
final class FftPlan implements PlaneTransform, AutoCloseable {
  private final Gpu gpu;
  private final Shape shape;
  private final cufftHandle plan = new cufftHandle();
  private final long workBytes;

  FftPlan(Gpu gpu, Shape shape) {
    this.gpu = gpu;
    this.shape = shape;
    Status.fft("cufftCreate", JCufft.cufftCreate(plan));
    try {
      Status.fft("cufftSetAutoAllocation", JCufft.cufftSetAutoAllocation(plan, 0));
      // The slowest axis comes first. A single row or column is a transform of rank 1.
      int[] sizes =
          Math.min(shape.width(), shape.height()) == 1
              ? new int[] {Math.max(2, shape.pixels())}
              : new int[] {shape.height(), shape.width()};
      long[] needed = new long[1];
      Status.fft(
          "cufftMakePlanMany",
          JCufft.cufftMakePlanMany(
              plan, sizes.length, sizes, null, 1, 0, null, 1, 0, cufftType.CUFFT_C2C, 1, needed));
      workBytes = needed[0];
      Status.fft(
          "cufftSetStream", JCufft.cufftSetStream(plan, new cudaStream_t(gpu.queue().stream())));
    } catch (RuntimeException e) {
      JCufft.cufftDestroy(plan);
      throw e;
    }
  }

  boolean fits(Shape other) {
    return shape.width() == other.width() && shape.height() == other.height();
  }

  @Override
  public boolean transposes() {
    return false;
  }

  @Override
  public void transform(DeviceMemory planes, boolean forward) {
    // One point is its own transform, and a size that cuFFT need not accept.
    if (shape.pixels() == 1) {
      return;
    }
    long planeBytes = 2L * Float.BYTES * shape.pixels();
    try (DeviceMemory work = gpu.pool().take(Math.max(1, workBytes))) {
      Status.fft("cufftSetWorkArea", JCufft.cufftSetWorkArea(plan, work.pointer()));
      for (long offset = 0; offset < planes.bytes(); offset += planeBytes) {
        var plane = planes.pointer().withByteOffset(offset);
        int direction = forward ? JCufft.CUFFT_FORWARD : JCufft.CUFFT_INVERSE;
        Status.fft("cufftExecC2C", JCufft.cufftExecC2C(plan, plane, plane, direction));
      }
    }
  }

  /** The stream must have finished with the plan. */
  @Override
  public void close() {
    JCufft.cufftDestroy(plan);
  }
}
