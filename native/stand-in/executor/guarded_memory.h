// Memory that shows its misuse: it starts poisoned, ends at a guard page, and is never reused.
#pragma once

#include <cstddef>

namespace standin {

// Fills memory with a word that is NaN as a float, and far out of bounds as an index.
void poison(void* memory, size_t bytes);

// Maps whole pages between inaccessible ones. Throws std::bad_alloc.
char* mapBetweenGuards(size_t bytes);

// Tells whether an address is, or ever could be, in such a mapping.
bool isStandInAddress(const void* address);

class GuardedMemory {
 public:
  explicit GuardedMemory(size_t bytes);
  GuardedMemory(const GuardedMemory&) = delete;
  GuardedMemory& operator=(const GuardedMemory&) = delete;
  ~GuardedMemory();

  char* data() const { return data_; }
  size_t size() const { return size_; }
  bool holds(const void* start, size_t bytes) const;

  // Looks for writes to the few bytes on either side that no guard page can cover.
  bool marginsAreIntact() const;

 private:
  size_t size_;
  size_t mappedBytes_;
  char* mapping_;
  char* data_;
};

}  // namespace standin
