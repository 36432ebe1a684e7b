// Vector algebra on whole images. The items are samples, and a range starts on a whole vector.
#pragma once

#include "scratch.h"

namespace {

struct Zero {
  float* out;

  void run(Task& task) const { clear(out + task.from, task.to - task.from); }
};

struct Combine {
  float* out;
  double a;
  const float* x;
  double b;
  const float* y;

  void run(Task& task) const {
    const Floats first = all(static_cast<float>(a));
    const Floats second = all(static_cast<float>(b));
    for (Index i = task.from; i < task.to; i += kLanes) {
      store(out + i, first * load(x + i) + second * load(y + i));
    }
  }
};

struct Multiply {
  float* out;
  const float* x;
  const float* y;

  void run(Task& task) const {
    for (Index i = task.from; i < task.to; i += kLanes) store(out + i, load(x + i) * load(y + i));
  }
};

// out = slack·x + (1 − slack²)·y.
struct Relax {
  float* out;
  const float* slack;
  const float* x;
  const float* y;

  void run(Task& task) const {
    for (Index i = task.from; i < task.to; i += kLanes) {
      const Floats s = load(slack + i);
      store(out + i, s * load(x + i) + (1.0F - s * s) * load(y + i));
    }
  }
};

// Leaves the dot product of each span of samples for Java to add up, in order.
struct PartialDot {
  float* sums;
  Index span;
  const float* x;
  const float* y;

  void run(Task& task) const {
    constexpr Index kChains = 4;
    Floats chains[kChains] = {};
    Index i = task.from;
    for (; i + kChains * kLanes <= task.to; i += kChains * kLanes) {
      UNROLL for (Index c = 0; c < kChains; c++) {
        chains[c] += load(x + i + c * kLanes) * load(y + i + c * kLanes);
      }
    }
    float rest = 0;
    for (; i < task.to; i++) rest += x[i] * y[i];
    sums[task.from / span] = rest + sumOf(chains[0] + chains[1] + chains[2] + chains[3]);
  }
};

}  // namespace
