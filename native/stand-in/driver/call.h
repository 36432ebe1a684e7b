// The frame of every exported call: the lock, its count, injected failures and error codes.
#pragma once

#include <cuda.h>

#include <functional>
#include <mutex>
#include <string>

namespace standin {

// Thrown to end a call. A reason marks it as the application's mistake.
struct Failure {
  CUresult code;
  std::string reason = "";
};

inline void require(bool holds, CUresult code, const std::string& reason) {
  if (!holds) throw Failure{code, reason};
}

template <class T>
T& output(T* pointer) {
  require(pointer != nullptr, CUDA_ERROR_INVALID_VALUE, "the result's address is null");
  return *pointer;
}

std::mutex& driverLock();

// Counts an occurrence of `name` on a device, and tells whether it is one that must fail.
bool failureIsDue(const std::string& name, int device);

// Runs the body of a call that concerns the current context, or the device that it names.
CUresult call(const char* name, const std::function<void()>& body);
CUresult call(const char* name, int device, const std::function<void()>& body);

}  // namespace standin
