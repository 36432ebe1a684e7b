// CUDA's qualifiers, vector types and built-in variables, for g++.
#pragma once

#include "executor/interface.h"

#define __global__
#define __device__
#define __host__
#define __forceinline__ inline __attribute__((always_inline))
#define __launch_bounds__(...)
#define __align__(bytes) __attribute__((aligned(bytes)))

// All threads of a block are fibres of one host thread. Unlike `static`, this may follow `extern`,
// and it gathers the variables in the module's TLS segment, which is poisoned for each block.
#define __shared__ thread_local

// Turns the kernels' array of unknown size into a pointer, so that it can end at a guard page.
#define dynamicShared (*dynamicSharedPointer)

#define STAND_IN_VECTORS(T, name)                                    \
  struct alignas(8) name##2 {                                        \
    T x, y;                                                          \
  };                                                                 \
  struct name##3 {                                                   \
    T x, y, z;                                                       \
  };                                                                 \
  struct alignas(16) name##4 {                                       \
    T x, y, z, w;                                                    \
  };                                                                 \
  inline name##2 make_##name##2(T x, T y) { return {x, y}; }         \
  inline name##3 make_##name##3(T x, T y, T z) { return {x, y, z}; } \
  inline name##4 make_##name##4(T x, T y, T z, T w) { return {x, y, z, w}; }

STAND_IN_VECTORS(float, float)
STAND_IN_VECTORS(int, int)

// Constant as one fibre sees them, which lets the compiler keep them in registers.
extern "C" __attribute__((visibility("default"))) const standin::Index3 threadIdx, blockIdx,
    blockDim, gridDim;

constexpr int warpSize = 32;
