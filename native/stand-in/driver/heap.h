// The live allocations of one kind in one context.
#pragma once

#include <algorithm>
#include <map>
#include <memory>

#include "driver/call.h"
#include "executor/guarded_memory.h"

namespace standin {

class Heap {
 public:
  size_t bytes() const { return bytes_; }

  char* allocate(size_t bytes) {
    require(bytes > 0, CUDA_ERROR_INVALID_VALUE, "the size is zero");
    auto memory = std::make_unique<GuardedMemory>(bytes);
    char* start = memory->data();
    allocations_[start] = std::move(memory);
    bytes_ += bytes;
    return start;
  }

  std::unique_ptr<GuardedMemory> remove(const void* start) {
    auto node = allocations_.extract(start);
    require(!node.empty(), CUDA_ERROR_INVALID_VALUE, "no allocation of this context starts there");
    bytes_ -= node.mapped()->size();
    return std::move(node.mapped());
  }

  bool holds(const void* start, size_t bytes) const {
    auto after = allocations_.upper_bound(start);
    return after != allocations_.begin() && std::prev(after)->second->holds(start, bytes);
  }

  void requireRange(const void* start, size_t bytes, const std::string& what) const {
    require(holds(start, bytes), CUDA_ERROR_INVALID_VALUE,
            what + " is not within one allocation of this context");
  }

  bool marginsAreIntact() const {
    return std::all_of(allocations_.begin(), allocations_.end(),
                       [](const auto& entry) { return entry.second->marginsAreIntact(); });
  }

 private:
  std::map<const void*, std::unique_ptr<GuardedMemory>> allocations_;
  size_t bytes_ = 0;
};

}  // namespace standin
