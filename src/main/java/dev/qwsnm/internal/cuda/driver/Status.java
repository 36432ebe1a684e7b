package dev.qwsnm.internal.cuda.driver;

import jcuda.driver.CUresult;
import jcuda.jcublas.cublasStatus;
import jcuda.jcufft.cufftResult;

/**
 * Turns status codes into exceptions. JCuda's own are a global switch, and do not name the call.
 */
public final class Status {
  private Status() {}

  static void driver(String call, int status) {
    if (status != CUresult.CUDA_SUCCESS) {
      throw status == CUresult.CUDA_ERROR_OUT_OF_MEMORY
          ? new CudaFailure.OutOfMemory("in " + call)
          : new CudaFailure(
              call
                  + " failed with "
                  + CUresult.stringFor(status)
                  + "; check the GPU with 'qwsnm validate', or use the cpu backend");
    }
  }

  public static void blas(String call, int status) {
    if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      throw failure(
          call, cublasStatus.stringFor(status), status == cublasStatus.CUBLAS_STATUS_ALLOC_FAILED);
    }
  }

  public static void fft(String call, int status) {
    if (status != cufftResult.CUFFT_SUCCESS) {
      throw failure(call, cufftResult.stringFor(status), status == cufftResult.CUFFT_ALLOC_FAILED);
    }
  }

  private static CudaFailure failure(String call, String error, boolean outOfMemory) {
    return outOfMemory
        ? new CudaFailure.OutOfMemory("in " + call)
        : new CudaFailure.InLibrary(call + " failed with " + error);
  }
}
