#include "executor/guarded_memory.h"

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <cwchar>
#include <new>

namespace standin {
namespace {

constexpr uint32_t kPoison = 0x7fdead7f;
constexpr size_t kPage = 4096;
constexpr size_t kGuard = 1 << 20;
constexpr size_t kArena = size_t{1} << 42;
constexpr int kAnonymous = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;

// No 32-bit index of a float4 reaches from the arena's inside to the JVM's memory.
constexpr size_t kRim = size_t{1} << 36;

// The driver promises 256. This suits every type, and brings the end closer to the guard page.
constexpr size_t kAlignment = 16;

size_t roundUp(size_t bytes, size_t unit) { return (bytes + unit - 1) / unit * unit; }

char* arena() {
  static void* const start = mmap(nullptr, kArena, PROT_NONE, kAnonymous, -1, 0);
  if (start == MAP_FAILED) throw std::bad_alloc();
  return static_cast<char*>(start);
}

char poisonAt(const char* byte) {
  return static_cast<char>(kPoison >> reinterpret_cast<uintptr_t>(byte) % 4 * 8);
}

bool isPoison(const char* begin, const char* end) {
  return std::all_of(begin, end, [](const char& byte) { return byte == poisonAt(&byte); });
}

}  // namespace

void poison(void* memory, size_t bytes) {
  static_assert(sizeof(wchar_t) == sizeof kPoison);
  std::wmemset(static_cast<wchar_t*>(memory), kPoison, bytes / 4);
  std::memcpy(static_cast<char*>(memory) + bytes / 4 * 4, &kPoison, bytes % 4);
}

char* mapBetweenGuards(size_t bytes) {
  static size_t used = kRim;
  if (bytes + kGuard > kArena - kRim - used) throw std::bad_alloc();
  char* start = arena() + used;
  if (mprotect(start, bytes, PROT_READ | PROT_WRITE) != 0) throw std::bad_alloc();
  used += roundUp(bytes, kPage) + kGuard;
  return start;
}

bool isStandInAddress(const void* address) {
  return reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(arena()) < kArena;
}

GuardedMemory::GuardedMemory(size_t bytes)
    : size_(bytes),
      mappedBytes_(roundUp(bytes, kPage)),
      mapping_(mapBetweenGuards(mappedBytes_)),
      data_(mapping_ + mappedBytes_ - roundUp(bytes, kAlignment)) {
  poison(mapping_, mappedBytes_);
}

GuardedMemory::~GuardedMemory() {
  mmap(mapping_, mappedBytes_, PROT_NONE, kAnonymous | MAP_FIXED, -1, 0);
}

bool GuardedMemory::holds(const void* start, size_t bytes) const {
  size_t offset = reinterpret_cast<uintptr_t>(start) - reinterpret_cast<uintptr_t>(data_);
  return offset <= size_ && bytes <= size_ - offset;
}

bool GuardedMemory::marginsAreIntact() const {
  // A stretch that starts with the word and equals itself one word further on is all poison.
  size_t before = data_ - mapping_;
  bool frontIsIntact = before == 0 || (isPoison(mapping_, mapping_ + 4) &&
                                       std::memcmp(mapping_, mapping_ + 4, before - 4) == 0);
  return frontIsIntact && isPoison(data_ + size_, mapping_ + mappedBytes_);
}

}  // namespace standin
