#include "executor/grid.h"

#include <cuda.h>
#include <link.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <vector>

#include "executor/guarded_memory.h"
#include "executor/races.h"
#include "executor/traps.h"

namespace standin {
namespace {

// A module's static shared variables are this thread's copy of its TLS segment.
Span staticShared(const HostModule& module) {
  module.setDynamicShared(nullptr);  // The first use creates that copy.
  Dl_info library;
  dladdr(&module, &library);
  Span span = {library.dli_fbase, 0};
  auto replaceBaseBySegment = [](dl_phdr_info* info, size_t, void* data) {
    Span& span = *static_cast<Span*>(data);
    if (reinterpret_cast<void*>(info->dlpi_addr) != span.start) return 0;
    for (int i = 0; i < info->dlpi_phnum; i++) {
      const auto& segment = info->dlpi_phdr[i];
      if (segment.p_type == PT_TLS) span = {info->dlpi_tls_data, segment.p_memsz};
    }
    return 1;
  };
  dl_iterate_phdr(replaceBaseBySegment, &span);
  return span;
}

// Kept between launches, as mapping it costs more than many a launch.
std::map<size_t, GuardedMemory>& dynamicSharedBySize() {
  static auto& memories = *new std::map<size_t, GuardedMemory>;
  return memories;
}

std::vector<size_t> blockSequence(Index3 blocks, Order& order) {
  std::vector<size_t> sequence(size_t{blocks.x} * blocks.y * blocks.z);
  std::iota(sequence.begin(), sequence.end(), 0);
  if (order.kind() == Order::kReverse) std::reverse(sequence.begin(), sequence.end());
  if (order.kind() == Order::kShuffled) {
    for (size_t i = sequence.size(); i > 1; i--) {
      std::swap(sequence[i - 1], sequence[order.random() % i]);
    }
  }
  return sequence;
}

Index3 coordinates(size_t block, Index3 blocks) {
  return {static_cast<unsigned>(block % blocks.x),
          static_cast<unsigned>(block / blocks.x % blocks.y),
          static_cast<unsigned>(block / blocks.x / blocks.y)};
}

std::string currentBlock() {
  return "block (" + std::to_string(blockIdx.x) + ", " + std::to_string(blockIdx.y) + ", " +
         std::to_string(blockIdx.z) + ")";
}

}  // namespace

Fault runGrid(const HostModule& module, const Invocation& invocation, const Grid& grid,
              Order& order) {
  installTraps();
  size_t bytes = grid.dynamicSharedBytes;
  const GuardedMemory& dynamic = dynamicSharedBySize().try_emplace(bytes, bytes).first->second;
  Span fixed = staticShared(module);
  gridDim = grid.blocks;
  blockDim = grid.threads;
  startWatchingLaunch(fixed, {dynamic.data(), bytes});
  Fault fault;
  for (size_t block : blockSequence(grid.blocks, order)) {
    blockIdx = coordinates(block, grid.blocks);
    poison(fixed.start, fixed.bytes);
    poison(dynamic.data(), bytes);
    module.setDynamicShared(dynamic.data());
    startWatchingBlock();
    fault = runBlock(invocation, order);
    if (fault.code != 0) {
      fault.reason = currentBlock() + ", " + fault.reason;
      break;
    }
  }
  if (!dynamic.marginsAreIntact()) {
    dynamicSharedBySize().erase(bytes);
    return {CUDA_ERROR_ILLEGAL_ADDRESS, "a write beside the dynamic shared memory"};
  }
  return fault;
}

}  // namespace standin
