// A loaded module and its functions.
#pragma once

#include "driver/context.h"
#include "driver/image.h"

namespace standin {

constexpr int kSharedBytesWithoutOptIn = 48 << 10;

struct Function {
  const Kernel* kernel;
  uintptr_t module;
  int maxDynamicSharedBytes;
};

// Fails unless the function's module is loaded in this context.
Function& functionOf(const Context& context, CUfunction handle);

}  // namespace standin
