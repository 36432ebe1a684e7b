// Nothing runs in lockstep. A lane runs until it must wait, and a warp until all its lanes must,
// so that a missing barrier has the largest effect that it can have.
#include "executor/block.h"

#include <cuda.h>
#include <pthread.h>

#include <atomic>
#include <cstdarg>
#include <cstdio>
#include <cstring>

#include "executor/fibre.h"

standin::Index3 threadIdx, blockIdx, blockDim, gridDim;

namespace standin {
namespace {

constexpr unsigned kLanes = 32;

struct Lane {
  void* stack;
  Index3 index;
  uint32_t result;
  uint64_t collective;  // Its kind above its mask.
  uint32_t value;
  unsigned source;
};

// The masks have a bit for each lane.
struct Warp {
  uint32_t alive;
  uint32_t ready;
  uint32_t inCollective;
  uint32_t barriers;
  Lane lanes[kLanes];
};

struct Block {
  Invocation invocation;
  Order order;
  unsigned threads;
  unsigned returned;
  unsigned atBarrier;
  uint32_t barriers;
  const char* barrierSite;
  uint32_t readyWarps;
  Warp* warp;
  unsigned lane;
  void* hostStack;
  int faultCode;
  char faultReason[512];
  Warp warps[kMaxThreads / kLanes];
} block;

std::atomic<pthread_t> runningThread;

unsigned warpCount() { return (block.threads + kLanes - 1) / kLanes; }

unsigned lowest(uint32_t lanes) { return __builtin_ctz(lanes); }

[[noreturn]] void returnToHost() {
  void* abandoned;
  switchFibre(&abandoned, &block.hostStack, 0);
  __builtin_unreachable();
}

void releaseBlock() {
  block.atBarrier = 0;
  block.barriers++;
  block.readyWarps = ~0u >> (32 - warpCount());
  for (unsigned w = 0; w < warpCount(); w++) block.warps[w].ready = block.warps[w].alive;
}

[[noreturn]] void reportDeadlock() {
  for (unsigned w = 0; w < warpCount(); w++) {
    const Warp& warp = block.warps[w];
    if (warp.inCollective == 0) continue;
    const Lane& lane = warp.lanes[lowest(warp.inCollective)];
    threadIdx = lane.index;
    abortKernel(CUDA_ERROR_ILLEGAL_INSTRUCTION,
                "the lanes of mask %08x do not all reach the same collective with that mask",
                static_cast<uint32_t>(lane.collective));
  }
  abortKernel(CUDA_ERROR_ILLEGAL_INSTRUCTION, "only %u of %u threads reach the barrier at %s",
              block.atBarrier, block.threads, block.barrierSite);
}

__attribute__((noinline)) void chooseWarp() {
  if (block.readyWarps == 0) {
    if (block.returned == block.threads) returnToHost();
    if (block.atBarrier != block.threads) reportDeadlock();
    releaseBlock();
  }
  block.warp = &block.warps[block.order.take(block.readyWarps)];
}

inline uint32_t runNext(void** save) {
  if (block.warp->ready == 0) chooseWarp();
  block.lane = block.order.take(block.warp->ready);
  Lane& next = block.warp->lanes[block.lane];
  threadIdx = next.index;
  return switchFibre(save, &next.stack, next.result);
}

void vote(Warp& warp, uint32_t members) {
  uint32_t ballot = 0;
  for (uint32_t m = members; m != 0; m &= m - 1) ballot |= warp.lanes[lowest(m)].value << lowest(m);
  for (uint32_t m = members; m != 0; m &= m - 1) warp.lanes[lowest(m)].result = ballot;
}

void exchange(Warp& warp, uint32_t members) {
  for (uint32_t m = members; m != 0; m &= m - 1) {
    Lane& lane = warp.lanes[lowest(m)];
    if ((members >> lane.source & 1) == 0) {
      threadIdx = lane.index;
      abortKernel(CUDA_ERROR_ILLEGAL_INSTRUCTION, "a shuffle reads lane %u, which takes no part",
                  lane.source);
    }
    lane.result = warp.lanes[lane.source].value;
  }
}

bool allWaitIn(const Warp& warp, uint32_t members, uint64_t collective) {
  if ((members & ~warp.inCollective) != 0) return false;
  for (uint32_t m = members; m != 0; m &= m - 1) {
    if (warp.lanes[lowest(m)].collective != collective) return false;
  }
  return true;
}

// A mask may name lanes that have returned; nobody waits for those.
__attribute__((noinline)) void completeIfAllArrived(Warp& warp, uint64_t collective) {
  uint32_t members = static_cast<uint32_t>(collective) & warp.alive;
  if (!allWaitIn(warp, members, collective)) return;
  auto kind = static_cast<Collective>(collective >> 32);
  if (kind == Collective::kBallot) {
    vote(warp, members);
  } else if (kind == Collective::kSync) {
    warp.barriers++;
  } else {
    exchange(warp, members);
  }
  warp.inCollective &= ~members;
  warp.ready |= members;
}

void threadMain() {
  block.invocation.kernel->run(block.invocation.arguments, block.invocation.offsets);
  Warp& warp = *block.warp;
  warp.alive &= ~(1u << block.lane);
  block.returned++;
  for (uint32_t m = warp.inCollective; m != 0; m &= (m - 1) & warp.inCollective) {
    completeIfAllArrived(warp, warp.lanes[lowest(m)].collective);
  }
  runNext(&warp.lanes[block.lane].stack);
}

void createThreads() {
  for (Warp& warp : block.warps) warp.alive = warp.ready = warp.inCollective = 0;
  unsigned thread = 0;
  for (unsigned z = 0; z < blockDim.z; z++) {
    for (unsigned y = 0; y < blockDim.y; y++) {
      for (unsigned x = 0; x < blockDim.x; x++, thread++) {
        Warp& warp = block.warps[thread / kLanes];
        warp.alive |= 1u << thread % kLanes;
        warp.lanes[thread % kLanes].index = {x, y, z};
        warp.lanes[thread % kLanes].stack = freshFibre(thread, threadMain);
      }
    }
  }
  block.threads = thread;
  block.returned = 0;
}

__attribute__((noinline)) void requireSameBarrier(const char* site) {
  if (std::strcmp(site, block.barrierSite) == 0) return;
  abortKernel(CUDA_ERROR_ILLEGAL_INSTRUCTION, "threads wait at different barriers, %s and %s", site,
              block.barrierSite);
}

}  // namespace

uint32_t blockBarrier(const char* site) {
  if (block.atBarrier++ > 0 && site != block.barrierSite) requireSameBarrier(site);
  block.barrierSite = site;
  return runNext(&block.warp->lanes[block.lane].stack);
}

uint32_t warpCollective(Collective kind, uint32_t mask, uint32_t value, unsigned source) {
  Warp& warp = *block.warp;
  Lane& lane = warp.lanes[block.lane];
  if ((mask >> block.lane & 1) == 0) {
    abortKernel(CUDA_ERROR_ILLEGAL_INSTRUCTION, "mask %08x leaves out the calling lane", mask);
  }
  lane.collective = static_cast<uint64_t>(kind) << 32 | mask;
  lane.value = value;
  lane.source = source;
  warp.inCollective |= 1u << block.lane;
  if ((mask & warp.alive & ~warp.inCollective) == 0) completeIfAllArrived(warp, lane.collective);
  return runNext(&lane.stack);
}

void abortKernel(int code, const char* format, ...) {
  int used = std::snprintf(block.faultReason, sizeof block.faultReason,
                           "thread (%u, %u, %u): ", threadIdx.x, threadIdx.y, threadIdx.z);
  va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(block.faultReason + used, sizeof block.faultReason - used, format, arguments);
  va_end(arguments);
  block.faultCode = code;
  returnToHost();
}

void rejectShuffleWidth(int width) {
  abortKernel(CUDA_ERROR_ILLEGAL_INSTRUCTION, "shuffle width %d is no power of two up to 32",
              width);
}

Fault runBlock(const Invocation& invocation, Order& order) {
  block.invocation = invocation;
  block.order = order;
  block.faultCode = 0;
  createThreads();
  releaseBlock();
  chooseWarp();
  runningThread = pthread_self();
  runNext(&block.hostStack);
  runningThread = 0;
  order = block.order;
  return block.faultCode == 0 ? Fault{} : Fault{block.faultCode, block.faultReason};
}

Moment currentMoment() {
  auto warp = static_cast<uint16_t>(block.warp - block.warps);
  return {static_cast<uint16_t>(warp * kLanes + block.lane), warp, block.barriers,
          block.warp->barriers};
}

bool thisThreadRunsAKernel() { return runningThread == pthread_self(); }

}  // namespace standin
