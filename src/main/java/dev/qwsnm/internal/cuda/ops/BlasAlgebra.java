package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import dev.qwsnm.internal.cuda.driver.Gpu;
import dev.qwsnm.internal.cuda.driver.Status;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasPointerMode;
import jcuda.runtime.cudaStream_t;

/** Vector algebra by cuBLAS. It lasts as long as the device is open. */
final class BlasAlgebra implements Algebra {
  private final cublasHandle handle = new cublasHandle();
  private final ByteBuffer scalar =
      ByteBuffer.allocateDirect(Float.BYTES).order(ByteOrder.nativeOrder());

  BlasAlgebra(Gpu gpu) {
    Status.blas("cublasCreate", JCublas2.cublasCreate(handle));
    gpu.onClose(() -> JCublas2.cublasDestroy(handle));
    Status.blas(
        "cublasSetStream",
        JCublas2.cublasSetStream(handle, new cudaStream_t(gpu.queue().stream())));
    takeScalarsFrom(cublasPointerMode.CUBLAS_POINTER_MODE_HOST);
  }

  private void takeScalarsFrom(int side) {
    Status.blas("cublasSetPointerMode", JCublas2.cublasSetPointerMode(handle, side));
  }

  @Override
  public void combine(DeviceMemory out, double a, DeviceMemory x, double b, DeviceMemory y) {
    if (x.equals(y)) {
      scale(out, a + b, x);
    } else if (out.equals(y)) {
      combine(out, b, y, a, x);
    } else {
      scale(out, a, x);
      Status.blas(
          "cublasSaxpy",
          JCublas2.cublasSaxpy(
              handle, Algebra.length(out), host(b), y.pointer(), 1, out.pointer(), 1));
    }
  }

  private void scale(DeviceMemory out, double factor, DeviceMemory x) {
    int length = Algebra.length(out);
    if (!out.equals(x)) {
      Status.blas(
          "cublasScopy", JCublas2.cublasScopy(handle, length, x.pointer(), 1, out.pointer(), 1));
    }
    if (factor != 1) {
      Status.blas(
          "cublasSscal", JCublas2.cublasSscal(handle, length, host(factor), out.pointer(), 1));
    }
  }

  @Override
  public void dot(DeviceMemory out, DeviceMemory x, DeviceMemory y) {
    takeScalarsFrom(cublasPointerMode.CUBLAS_POINTER_MODE_DEVICE);
    try {
      Status.blas(
          "cublasSdot",
          JCublas2.cublasSdot(
              handle, Algebra.length(x), x.pointer(), 1, y.pointer(), 1, out.pointer()));
    } finally {
      takeScalarsFrom(cublasPointerMode.CUBLAS_POINTER_MODE_HOST);
    }
  }

  /** In host pointer mode cuBLAS is done with a scalar when the call returns. */
  private Pointer host(double value) {
    return Pointer.to(scalar.putFloat(0, (float) value));
  }
}
