// The level-1 routines of cuBLAS 11 that the backend uses.
#include <cmath>

#include "driver/context.h"
#include "driver/ledger.h"

using namespace standin;

namespace {

constexpr int kVersion = 111103;

enum Status {
  kSuccess = 0,
  kNotInitialised = 1,
  kAllocFailed = 3,
  kInvalidValue = 7,
  kExecutionFailed = 13
};
enum PointerMode { kHost = 0, kDevice = 1 };

struct Blas {
  static constexpr const char* kKind = "cublasHandle";

  CUstream stream = nullptr;
  int pointerMode = kHost;
};

Status statusOf(CUresult code) {
  switch (code) {
    case CUDA_SUCCESS:
      return kSuccess;
    case CUDA_ERROR_NOT_INITIALIZED:
    case CUDA_ERROR_INVALID_CONTEXT:
    case CUDA_ERROR_INVALID_HANDLE:
      return kNotInitialised;
    case CUDA_ERROR_OUT_OF_MEMORY:
      return kAllocFailed;
    case CUDA_ERROR_INVALID_VALUE:
      return kInvalidValue;
    default:
      return kExecutionFailed;
  }
}

Status withHandle(const char* name, void* handle, const std::function<void(Blas&)>& body) {
  return statusOf(call(name, [&] { body(*currentContext().find<Blas>(idOf(handle))); }));
}

size_t span(int n, int step) { return (static_cast<size_t>(n) - 1) * step + 1; }

void requireVector(const float* x, int n, int step, const char* what) {
  require(n > 0 && step > 0, CUDA_ERROR_INVALID_VALUE, "a length or increment is not positive");
  require(idOf(x) % sizeof *x == 0, CUDA_ERROR_INVALID_VALUE, what + std::string(" is misaligned"));
  currentContext().deviceMemory.requireRange(x, span(n, step) * sizeof *x, what);
}

// Elements are worked in no fixed order, so an output is its input exactly or is apart from it.
void requireInputAndOutput(int n, const float* x, int incx, const float* y, int incy) {
  requireVector(x, n, incx, "x");
  requireVector(y, n, incy, "y");
  require((x == y && incx == incy) || x + span(n, incx) <= y || y + span(n, incy) <= x,
          CUDA_ERROR_INVALID_VALUE, "x and y overlap");
}

void requireScalar(const Blas& blas, const float* scalar) {
  if (blas.pointerMode == kDevice)
    return requireVector(scalar, 1, 1, "in device pointer mode, the scalar");
  bool onHost =
      !isStandInAddress(scalar) || currentContext().pinnedMemory.holds(scalar, sizeof *scalar);
  require(scalar != nullptr && onHost, CUDA_ERROR_INVALID_VALUE,
          "in host pointer mode, the scalar must be on the host");
}

// A host scalar is read during the call, and a device scalar when the work runs.
std::function<float()> scalarReader(const Blas& blas, const float* scalar) {
  requireScalar(blas, scalar);
  if (blas.pointerMode == kDevice) return [scalar] { return *scalar; };
  return [value = *scalar] { return value; };
}

void enqueue(const Blas& blas, Stream::Work work) {
  currentContext().enqueue(blas.stream, std::move(work));
  count("cublasRoutines");
}

// A result for the host makes the call wait.
void reduce(const Blas& blas, float* result, const std::function<double()>& compute) {
  requireScalar(blas, result);
  enqueue(blas, [=] { *result = static_cast<float>(compute()); });
  if (blas.pointerMode == kHost) {
    count("cublasResultsToHost");
    currentContext().synchronise(blas.stream);
  }
}

double dot(int n, const float* x, long incx, const float* y, long incy) {
  double sum = 0;
  for (int i = 0; i < n; i++) sum += static_cast<double>(x[i * incx]) * y[i * incy];
  return sum;
}

}  // namespace

extern "C" {

Status cublasCreate_v2(void** handle) {
  return statusOf(call("cublasCreate", [&] {
    output(handle) =
        reinterpret_cast<void*>(currentContext().add(Blas::kKind, std::make_shared<Blas>()));
  }));
}

Status cublasDestroy_v2(void* handle) {
  return statusOf(call("cublasDestroy", [&] {
    freeInCurrentContext([&](Context& context) { context.remove(Blas::kKind, idOf(handle)); });
  }));
}

Status cublasGetVersion_v2(void*, int* version) {
  return statusOf(call("cublasGetVersion", [&] { output(version) = kVersion; }));
}

Status cublasSetStream_v2(void* handle, CUstream stream) {
  return withHandle("cublasSetStream", handle, [&](Blas& blas) {
    currentContext().stream(stream);
    blas.stream = stream;
  });
}

Status cublasSetPointerMode_v2(void* handle, int mode) {
  return withHandle("cublasSetPointerMode", handle, [&](Blas& blas) {
    require(mode == kHost || mode == kDevice, CUDA_ERROR_INVALID_VALUE, "there is no such mode");
    blas.pointerMode = mode;
  });
}

Status cublasScopy_v2(void* handle, int n, const float* x, int incx, float* y, int incy) {
  return withHandle("cublasScopy", handle, [&](Blas& blas) {
    requireInputAndOutput(n, x, incx, y, incy);
    enqueue(blas, [=] {
      for (long i = 0; i < n; i++) y[i * incy] = x[i * incx];
    });
  });
}

Status cublasSscal_v2(void* handle, int n, const float* alpha, float* x, int incx) {
  return withHandle("cublasSscal", handle, [&](Blas& blas) {
    requireVector(x, n, incx, "x");
    enqueue(blas, [=, read = scalarReader(blas, alpha)] {
      float factor = read();
      for (long i = 0; i < n; i++) x[i * incx] *= factor;
    });
  });
}

Status cublasSaxpy_v2(void* handle, int n, const float* alpha, const float* x, int incx, float* y,
                      int incy) {
  return withHandle("cublasSaxpy", handle, [&](Blas& blas) {
    requireInputAndOutput(n, x, incx, y, incy);
    enqueue(blas, [=, read = scalarReader(blas, alpha)] {
      float factor = read();
      for (long i = 0; i < n; i++) y[i * incy] = std::fma(factor, x[i * incx], y[i * incy]);
    });
  });
}

Status cublasSdot_v2(void* handle, int n, const float* x, int incx, const float* y, int incy,
                     float* result) {
  return withHandle("cublasSdot", handle, [&](Blas& blas) {
    requireVector(x, n, incx, "x");
    requireVector(y, n, incy, "y");
    reduce(blas, result, [=] { return dot(n, x, incx, y, incy); });
  });
}

Status cublasSnrm2_v2(void* handle, int n, const float* x, int incx, float* result) {
  return withHandle("cublasSnrm2", handle, [&](Blas& blas) {
    requireVector(x, n, incx, "x");
    reduce(blas, result, [=] { return std::sqrt(dot(n, x, incx, x, incx)); });
  });
}

}  // extern "C"
