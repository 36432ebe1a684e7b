// Runs the blocks of one launch, each on poisoned shared memory.
#pragma once

#include "executor/block.h"

namespace standin {

struct Grid {
  Index3 blocks;
  Index3 threads;
  size_t dynamicSharedBytes;
};

Fault runGrid(const HostModule& module, const Invocation& invocation, const Grid& grid,
              Order& order);

}  // namespace standin
