// Two accesses to a word race if one is a write, they are not both atomic, and nothing orders them.
// A barrier orders the threads of a block, and __syncwarp those of a warp. Nothing orders blocks.
#include "executor/races.h"

#include <cuda.h>

#include <cstring>
#include <memory>
#include <string>
#include <unordered_map>

#include "executor/block.h"
#include "executor/fibre.h"

namespace standin {
namespace {

enum Kind { kRead, kWrite, kAtomic };

constexpr const char* kNames[] = {"read", "write", "atomic update"};

// Stands for the threads, warps or blocks of accesses that several made.
constexpr uint16_t kSeveralThreads = 0xffff;
constexpr uint32_t kSeveralBlocks = 0xffffffff;

struct Access {
  uint32_t block;  // Counted from 1 in each launch; 0 if there was no such access.
  Moment moment;
};

// The kernels' smallest type has two bytes. A wider access is noted at each of its words.
constexpr size_t kCellBytes = 2;
constexpr size_t kPageBytes = 1024;

struct Page {
  Access last[kPageBytes / kCellBytes][3];
};

struct Watch {
  std::unordered_map<uintptr_t, std::unique_ptr<Page>> pages;
  std::pair<uintptr_t, Page*> recent[256];
  Span shared[2];
  uint32_t block;
  std::string plainFile;
};

Watch& watch = *new Watch();

Page& pageOf(uintptr_t address) {
  uintptr_t number = address / kPageBytes;
  auto& recent = watch.recent[number % std::size(watch.recent)];
  if (recent.first != number) {
    auto& page = watch.pages[number];
    if (!page) page = std::make_unique<Page>();
    recent = {number, page.get()};
  }
  return *recent.second;
}

bool isShared(uintptr_t address) {
  auto holds = [&](Span span) { return address - uintptr_t(span.start) < span.bytes; };
  return holds(watch.shared[0]) || holds(watch.shared[1]);
}

bool isOrderedBefore(const Access& earlier, const Moment& now, bool shared) {
  if (earlier.block != watch.block) return earlier.block == 0 || shared;
  const Moment& then = earlier.moment;
  return then.barriers != now.barriers || then.thread == now.thread ||
         (then.warp == now.warp && then.warpBarriers != now.warpBarriers);
}

void note(uintptr_t address, Kind kind, const Moment& now) {
  Access(&last)[3] = pageOf(address).last[address % kPageBytes / kCellBytes];
  bool shared = isShared(address);
  for (Kind other : {kRead, kWrite, kAtomic}) {
    if ((other != kind || kind == kWrite) && !isOrderedBefore(last[other], now, shared)) {
      abortKernel(CUDA_ERROR_ILLEGAL_INSTRUCTION, "a data race in %s memory: this %s, another's %s",
                  shared ? "shared" : "global", kNames[kind], kNames[other]);
    }
  }
  Access& own = last[kind];
  if (isOrderedBefore(own, now, shared)) {
    own = {watch.block, now};
  } else if (own.block != watch.block) {
    own.block = kSeveralBlocks;
  } else {
    own.moment.thread = kSeveralThreads;
    if (own.moment.warp != now.warp) own.moment.warp = kSeveralThreads;
  }
}

void note(const void* start, size_t bytes, Kind kind) {
  if (!thisThreadRunsAKernel()) return;
  Moment now = currentMoment();
  if (isOnStackOf(now.thread, start)) return;
  for (size_t offset = 0; offset < bytes; offset += 4) note(uintptr_t(start) + offset, kind, now);
}

}  // namespace

void startWatchingLaunch(Span staticShared, Span dynamicShared) {
  watch.pages.clear();
  for (auto& recent : watch.recent) recent = {};
  watch.shared[0] = staticShared;
  watch.shared[1] = dynamicShared;
  watch.block = 0;
}

void startWatchingBlock() { watch.block++; }

void makeAtomicsPlainIn(const char* file) { watch.plainFile = file; }

bool staysAtomic(const void* address, size_t bytes, const char* file) {
  if (!watch.plainFile.empty() && std::strstr(file, watch.plainFile.c_str())) return false;
  note(address, bytes, kAtomic);
  return true;
}

#define STAND_IN_HOOKS(bytes)                                             \
  void __tsan_read##bytes(void* at) { note(at, bytes, kRead); }           \
  void __tsan_write##bytes(void* at) { note(at, bytes, kWrite); }         \
  void __tsan_unaligned_read##bytes(void* at) { note(at, bytes, kRead); } \
  void __tsan_unaligned_write##bytes(void* at) { note(at, bytes, kWrite); }

extern "C" {
STAND_IN_HOOKS(1)
STAND_IN_HOOKS(2)
STAND_IN_HOOKS(4)
STAND_IN_HOOKS(8)
STAND_IN_HOOKS(16)
void __tsan_read_range(void* at, size_t bytes) { note(at, bytes, kRead); }
void __tsan_write_range(void* at, size_t bytes) { note(at, bytes, kWrite); }
void __tsan_init() {}
}

}  // namespace standin
