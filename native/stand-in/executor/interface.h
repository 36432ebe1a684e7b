// What passes between the driver and a module, which is a CUDA source compiled for the host.
#pragma once

#include <cstddef>
#include <cstdint>

namespace standin {

struct Index3 {
  unsigned x, y, z;
};

struct HostParameter {
  size_t size;
  bool isPointer;
};

struct HostKernel {
  const char* name;
  void (*run)(const char* arguments, const size_t* offsets);
  const HostParameter* parameters;
  size_t parameterCount;
};

struct HostModule {
  const HostKernel* kernels;
  size_t kernelCount;
  void (*setDynamicShared)(void* memory);
};

enum class Collective : uint32_t {
  kSync,
  kBallot,
  kShuffle,
  kShuffleUp,
  kShuffleDown,
  kShuffleXor
};

// Waits for the whole block, which must arrive at the same `site` ("file:line").
uint32_t blockBarrier(const char* site);

// Waits for the lanes in `mask`, and returns the ballot, or the value given by the lane `source`.
uint32_t warpCollective(Collective kind, uint32_t mask, uint32_t value, unsigned source);

// Notes an atomic update for the race detector, unless those of this file are to be plain.
bool staysAtomic(const void* address, size_t bytes, const char* file);

// Ends the running kernel with a CUresult.
[[noreturn]] void abortKernel(int code, const char* format, ...)
    __attribute__((format(printf, 2, 3)));

[[noreturn]] void rejectShuffleWidth(int width);

}  // namespace standin
