#include "driver/call.h"

#include "driver/context.h"
#include "driver/ledger.h"
#include "driver/settings.h"

namespace standin {
namespace {

CUresult injectedCode(const std::string& name) {
  for (const char* allocating :
       {"cuMemAlloc", "cuMemAllocHost", "cublasCreate", "cufftCreate", "cufftMakePlanMany"}) {
    if (name == allocating) return CUDA_ERROR_OUT_OF_MEMORY;
  }
  return name == "cuLaunchKernel" ? CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES : CUDA_ERROR_UNKNOWN;
}

}  // namespace

std::mutex& driverLock() {
  static std::mutex lock;
  return lock;
}

bool failureIsDue(const std::string& name, int device) {
  Injection& injection = settings().injection;
  if (injection.call != name || (injection.device >= 0 && injection.device != device)) return false;
  injection.countdown--;
  bool due = injection.countdown == 0 || (injection.countdown < 0 && injection.lasting);
  if (due) count("injected");
  return due;
}

CUresult call(const char* name, const std::function<void()>& body) {
  return call(name, currentDevice(), body);
}

CUresult call(const char* name, int device, const std::function<void()>& body) {
  std::lock_guard<std::mutex> lock(driverLock());
  try {
    count(std::string("call.") + name);
    if (failureIsDue(name, device)) return injectedCode(name);
    body();
    return CUDA_SUCCESS;
  } catch (const Failure& failure) {
    if (!failure.reason.empty()) recordViolation(name + (": " + failure.reason));
    return failure.code;
  } catch (const std::bad_alloc&) {
    return CUDA_ERROR_OUT_OF_MEMORY;
  }
}

}  // namespace standin
