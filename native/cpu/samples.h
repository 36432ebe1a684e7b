// The weights of samples, and the curves and fields that change their values.
#pragma once

#include "scratch.h"

namespace {

// The slack of a sample that never counts.
constexpr float kUnseen = -1;

// The items are words of 64 samples.
struct MarkSamples {
  float* slack;
  const uint64_t* marks;

  void run(Task& task) const {
    for (Index word = task.from; word < task.to; word++) {
      for (uint64_t bits = marks[word]; bits != 0; bits &= bits - 1) {
        slack[64 * word + __builtin_ctzll(bits)] = kUnseen;
      }
    }
  }
};

// The rule of Weighing.java. The items are samples, and a range starts on a whole vector.
struct Reweigh {
  float* slack;
  float* fill;
  const float* y;
  const float* predicted;
  const float* spread;  // Null for 1.
  double floor;
  double ceiling;
  double limit;

  void run(Task& task) const {
    const Floats low = all(static_cast<float>(floor));
    const Floats high = all(static_cast<float>(ceiling));
    const Floats allowed = all(static_cast<float>(limit));
    const Floats one = all(1.0F);
    const Floats none = {};
    const Ints unpredicted = allowed == __builtin_inff();
    for (Index i = task.from; i < task.to; i += kLanes) {
      const Floats value = load(y + i);
      const Floats oldSlack = load(slack + i);
      const Floats oldFill = load(fill + i);
      const Floats misfit = load(predicted + i) - value;
      const Floats factor = spread == nullptr ? one : load(spread + i);

      const Floats excess = magnitude(misfit) / (factor * allowed) - 1.0F;
      Floats own = excess > 0.0F ? 1.0F - 1.0F / (1.0F + excess * excess) : none;
      if (spread != nullptr) {
        own = factor > 1.0F ? squareRoot(1.0F - (1.0F - own * own) / (factor * factor)) : own;
      }

      const Ints bright = value >= high;
      const Ints clipped = bright | (value <= low);
      const Floats outwards = bright ? one : -one;
      const Ints beyond = outwards * oldFill > 0.0F;
      const Ints free = beyond | (outwards * misfit > 0.0F) | (bright & unpredicted);

      const Ints unseen = oldSlack == kUnseen;
      const Floats clippedSlack = free ? one : none;
      const Floats newSlack = clipped ? clippedSlack : own;
      const Floats newFill = clipped ? none : own * misfit;
      store(slack + i, unseen ? oldSlack : newSlack);
      store(fill + i, (unseen | (clipped & beyond)) ? oldFill : newFill);
    }
  }
};

// Curve.java. The items are samples.
struct MapCurve {
  float* out;
  const float* image;
  const float* knots;
  Index pieces;
  double first;
  double perUnit;

  void run(Task& task) const {
    const auto origin = static_cast<float>(first);
    const auto scale = static_cast<float>(perUnit);
    const Floats last = all(static_cast<float>(pieces - 1));
    for (Index i = task.from; i < task.to; i += kLanes) {
      const Floats position = (load(image + i) - origin) * scale;
      // A NaN fails the first test, and so takes the first piece.
      const Floats inside = position > 0.0F ? (position < last ? position : last) : Floats{};
      const Ints piece = __builtin_convertvector(inside, Ints);
      Floats below = {};
      Floats above = {};
      UNROLL for (int lane = 0; lane < kLanes; lane++) {
        below[lane] = knots[piece[lane]];
        above[lane] = knots[piece[lane] + 1];
      }
      store(out + i, below + (position - __builtin_convertvector(piece, Floats)) * (above - below));
    }
  }
};

// Field.java: out = offset + gain·image, or its inverse. The items are rows.
struct MapField {
  float* out;
  const float* image;
  Shape shape;
  const float* cells;
  Shape grid;
  Index side;
  Index left;
  Index top;
  Index inverse;

  // The cells on both sides of a pixel, and the share of the second.
  struct Between {
    Index first;
    Index second;
    float share;
  };

  Between between(Index pixel, Index count) const {
    const float exact = (static_cast<float>(pixel) + 0.5F) / static_cast<float>(side) - 0.5F;
    const float place = most(0.0F, least(static_cast<float>(count - 1), exact));
    const Index first = least(count - 1, static_cast<Index>(place));
    return {first, least(count - 1, first + 1), place - static_cast<float>(first)};
  }

  void run(Task& task) const {
    auto* blend = take<float>(task, grid.line());
    if (!fits(task)) return;
    for (Index y = task.from; y < task.to; y++) {
      const Between down = between(y - top, grid.height);
      const float* upper = cells + down.first * grid.line();
      const float* lower = cells + down.second * grid.line();
      for (Index i = 0; i < grid.line(); i++)
        blend[i] = upper[i] + down.share * (lower[i] - upper[i]);
      mapRow(y * shape.line(), blend);
    }
  }

  void mapRow(Index start, const float* blend) const {
    for (Index x = 0, i = start; x < shape.width; x++) {
      const Between across = between(x - left, grid.width);
      const float* first = blend + across.first * grid.channels;
      const float* second = blend + across.second * grid.channels;
      const float gain = first[0] + across.share * (second[0] - first[0]);
      for (Index part = 1; part <= shape.channels; part++, i++) {
        const float offset = first[part] + across.share * (second[part] - first[part]);
        out[i] = inverse != 0 ? (image[i] - offset) / gain : offset + gain * image[i];
      }
    }
  }
};

}  // namespace
