// cuFFT 10's single-precision complex transforms of rank 1 and 2, in the basic layout.
#include <cstring>

#include "driver/context.h"
#include "driver/ledger.h"
#include "libraries/dft.h"

using namespace standin;

namespace {

using Complex = std::complex<float>;

constexpr int kVersion = 10900;
constexpr int kComplexToComplex = 0x29;

enum Result {
  kSuccess = 0,
  kInvalidPlan = 1,
  kAllocFailed = 2,
  kInvalidValue = 4,
  kExecFailed = 6,
  kSetupFailed = 7,
  kNotSupported = 16
};

// The last size varies fastest in memory.
struct Transform {
  size_t rows;
  size_t columns;
  Dft alongRows = Dft(columns);
  Dft alongColumns = Dft(rows);

  size_t bytes() const { return rows * columns * sizeof(Complex); }

  void apply(Complex* data, int sign) const {
    for (size_t y = 0; y < rows; y++) alongRows.transform(data + y * columns, 1, sign);
    for (size_t x = 0; x < columns; x++) alongColumns.transform(data + x, columns, sign);
  }
};

struct Plan {
  static constexpr const char* kKind = "cufftPlan";

  bool ownsWorkArea = true;
  char* workArea = nullptr;
  CUstream stream = nullptr;
  std::shared_ptr<const Transform> transform;
};

Result resultOf(CUresult code) {
  switch (code) {
    case CUDA_SUCCESS:
      return kSuccess;
    case CUDA_ERROR_INVALID_HANDLE:
      return kInvalidPlan;
    case CUDA_ERROR_OUT_OF_MEMORY:
      return kAllocFailed;
    case CUDA_ERROR_INVALID_VALUE:
      return kInvalidValue;
    case CUDA_ERROR_NOT_INITIALIZED:
    case CUDA_ERROR_INVALID_CONTEXT:
      return kSetupFailed;
    case CUDA_ERROR_NOT_SUPPORTED:
      return kNotSupported;
    default:
      return kExecFailed;
  }
}

Result withPlan(const char* name, int handle, const std::function<void(Plan&)>& body) {
  return resultOf(call(name, [&] { body(*currentContext().find<Plan>(handle)); }));
}

void requireUnmade(const Plan& plan) {
  require(!plan.transform, CUDA_ERROR_INVALID_HANDLE, "the plan is already made");
}

void requireMade(const Plan& plan) {
  require(plan.transform != nullptr, CUDA_ERROR_INVALID_HANDLE, "the plan is not made yet");
}

void requireData(const Plan& plan, const void* data, const std::string& what) {
  require(idOf(data) % sizeof(Complex) == 0, CUDA_ERROR_INVALID_VALUE, what + " is misaligned");
  currentContext().deviceMemory.requireRange(data, plan.transform->bytes(), what);
}

}  // namespace

extern "C" {

Result cufftGetVersion(int* version) {
  return resultOf(call("cufftGetVersion", [&] { output(version) = kVersion; }));
}

Result cufftCreate(int* handle) {
  return resultOf(call("cufftCreate", [&] {
    output(handle) = currentContext().add(Plan::kKind, std::make_shared<Plan>());
  }));
}

Result cufftDestroy(int handle) {
  return resultOf(call("cufftDestroy", [&] {
    freeInCurrentContext([&](Context& context) { context.remove(Plan::kKind, handle); });
  }));
}

Result cufftSetAutoAllocation(int handle, int automatic) {
  return withPlan("cufftSetAutoAllocation", handle, [&](Plan& plan) {
    requireUnmade(plan);
    plan.ownsWorkArea = automatic != 0;
  });
}

// Without embeddings the strides and distances are ignored.
Result cufftMakePlanMany(int handle, int rank, int* n, int* inembed, int, int, int* onembed, int,
                         int, int type, int batch, size_t* workBytes) {
  return withPlan("cufftMakePlanMany", handle, [&](Plan& plan) {
    requireUnmade(plan);
    require(
        (rank == 1 || rank == 2) && type == kComplexToComplex && batch == 1 && !inembed && !onembed,
        CUDA_ERROR_NOT_SUPPORTED,
        "the stand-in has single C2C transforms of rank 1 or 2 in the basic layout");
    require(n != nullptr && n[0] > 0 && n[rank - 1] > 0, CUDA_ERROR_INVALID_VALUE,
            "a size is not positive");
    size_t rows = rank == 2 ? n[0] : 1;
    plan.transform = std::make_shared<Transform>(Transform{rows, static_cast<size_t>(n[rank - 1])});
    output(workBytes) = plan.transform->bytes();
  });
}

Result cufftSetWorkArea(int handle, void* workArea) {
  return withPlan("cufftSetWorkArea", handle, [&](Plan& plan) {
    requireMade(plan);
    requireData(plan, workArea, "the work area");
    plan.workArea = static_cast<char*>(workArea);
    plan.ownsWorkArea = false;
  });
}

Result cufftSetStream(int handle, CUstream stream) {
  return withPlan("cufftSetStream", handle, [&](Plan& plan) {
    currentContext().stream(stream);
    plan.stream = stream;
  });
}

Result cufftExecC2C(int handle, Complex* input, Complex* result, int sign) {
  return withPlan("cufftExecC2C", handle, [&](Plan& plan) {
    requireMade(plan);
    require(sign == -1 || sign == 1, CUDA_ERROR_INVALID_VALUE, "the direction must be -1 or 1");
    requireData(plan, input, "the input");
    requireData(plan, result, "the output");
    if (!plan.ownsWorkArea) requireData(plan, plan.workArea, "the work area");
    currentContext().enqueue(plan.stream, [=] {
      std::memmove(result, input, plan.transform->bytes());
      plan.transform->apply(result, sign);
      if (!plan.ownsWorkArea) poison(plan.workArea, plan.transform->bytes());
    });
    count("cufftTransforms");
  });
}

}  // extern "C"
