// CUDA's barriers, votes and shuffles, for g++.
#pragma once

#include "device/arithmetic.h"
#include "device/language.h"

#define STAND_IN_QUOTE(text) #text
#define STAND_IN_SITE(line) __FILE__ ":" STAND_IN_QUOTE(line)
#define __syncthreads() static_cast<void>(standin::blockBarrier(STAND_IN_SITE(__LINE__)))

namespace standin {

inline unsigned ownLane() {
  return (threadIdx.x + blockDim.x * (threadIdx.y + blockDim.y * threadIdx.z)) % warpSize;
}

template <class T>
inline T shuffle(Collective kind, unsigned mask, T value, unsigned source, int width) {
  if (width < 1 || width > warpSize || (width & (width - 1)) != 0) rejectShuffleWidth(width);
  return bitCast<T>(warpCollective(kind, mask, bitCast<uint32_t>(value), source));
}

}  // namespace standin

inline void __syncwarp(unsigned mask = ~0u) {
  standin::warpCollective(standin::Collective::kSync, mask, 0, 0);
}

inline unsigned __ballot_sync(unsigned mask, int predicate) {
  return standin::warpCollective(standin::Collective::kBallot, mask, predicate != 0, 0);
}

template <class T>
inline T __shfl_sync(unsigned mask, T value, int lane, int width = warpSize) {
  unsigned source = (standin::ownLane() & -width) | (lane & (width - 1));
  return standin::shuffle(standin::Collective::kShuffle, mask, value, source, width);
}

template <class T>
inline T __shfl_up_sync(unsigned mask, T value, unsigned delta, int width = warpSize) {
  unsigned lane = standin::ownLane();
  unsigned source = (lane & (width - 1)) >= delta ? lane - delta : lane;
  return standin::shuffle(standin::Collective::kShuffleUp, mask, value, source, width);
}

template <class T>
inline T __shfl_down_sync(unsigned mask, T value, unsigned delta, int width = warpSize) {
  unsigned lane = standin::ownLane();
  unsigned source = lane + delta <= (lane | (width - 1)) ? lane + delta : lane;
  return standin::shuffle(standin::Collective::kShuffleDown, mask, value, source, width);
}

// A lane may read from an earlier segment of `width` lanes, but not from a later one.
template <class T>
inline T __shfl_xor_sync(unsigned mask, T value, int laneMask, int width = warpSize) {
  unsigned lane = standin::ownLane();
  unsigned partner = (lane ^ laneMask) % warpSize;
  unsigned source = partner <= (lane | (width - 1)) ? partner : lane;
  return standin::shuffle(standin::Collective::kShuffleXor, mask, value, source, width);
}
