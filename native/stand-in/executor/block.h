// Runs the threads of one block. The state is global: callers hold the driver's lock.
#pragma once

#include <string>

#include "executor/interface.h"
#include "executor/order.h"

extern "C" standin::Index3 threadIdx, blockIdx, blockDim, gridDim;

namespace standin {

struct Invocation {
  const HostKernel* kernel;
  const char* arguments;
  const size_t* offsets;
};

// A CUresult, with its reason unless it is zero.
struct Fault {
  int code = 0;
  std::string reason;
};

// Runs the block that blockIdx and blockDim describe.
Fault runBlock(const Invocation& invocation, Order& order);

bool thisThreadRunsAKernel();

// The running thread, and the barriers that its block and its warp have passed.
struct Moment {
  uint16_t thread;
  uint16_t warp;
  uint32_t barriers;
  uint32_t warpBarriers;
};

Moment currentMoment();

}  // namespace standin
