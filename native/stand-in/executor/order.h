// The order in which lanes, warps and blocks take their turns.
#pragma once

#include <cstdint>

namespace standin {

class Order {
 public:
  enum Kind { kForward, kReverse, kShuffled };

  explicit Order(Kind kind = kShuffled, uint64_t seed = 1) : kind_(kind), state_(seed) {}

  Kind kind() const { return kind_; }

  // A linear congruential generator, with Knuth's constants; its high bits are the good ones.
  uint32_t random() {
    state_ = state_ * 6364136223846793005u + 1442695040888963407u;
    return state_ >> 32;
  }

  // Removes one bit from a set that is not empty, and returns its position.
  unsigned take(uint32_t& set) {
    unsigned position = kind_ == kForward   ? __builtin_ctz(set)
                        : kind_ == kReverse ? 31 - __builtin_clz(set)
                                            : firstFrom(set, random() >> 27);
    set &= ~(1u << position);
    return position;
  }

 private:
  static unsigned firstFrom(uint32_t set, unsigned start) {
    return (__builtin_ctz(set >> start | set << (-start & 31)) + start) & 31;
  }

  Kind kind_;
  uint64_t state_;
};

}  // namespace standin
