// How many patches of the groups found so far lie over each pixel. See Search.java.
#pragma once

#include "groups.h"

namespace {

constexpr Index kMostPatch = 16;

struct Coverage {
  // The patches whose top-left corner is at each pixel, with a border of w − 1 at the top and the
  // left. A vector may be read past the last one.
  float* corners;
  Index stride;
  Index limit;  // Search.scarcityLimit, which is negative if every key gets a group.

  // Returns whether the pixels of the key at (x, y) are so scarcely covered that it needs a group.
  INLINE bool isThin(Index x, Index y, Index patch) const {
    constexpr float kScarcityUnit = 1 << 12;
    constexpr float kUncovered = 1 << 21;
    if (limit < 0) return true;
    Ints scarcity = {};
    for (Index left = 0; left < patch; left += kLanes) {
      const Ints inside = laneNumbers() < static_cast<int32_t>(patch - left);
      Floats across[2 * kMostPatch];
      Floats over = {};
      for (Index row = 0; row < 2 * patch - 1; row++) {
        const float* from = corners + (y + row) * stride + x + left;
        Floats sum = load(from);
        for (Index i = 1; i < patch; i++) sum += load(from + i);
        across[row] = inside ? sum : Floats{};
        over += across[row];
        if (row >= patch - 1) {
          const Floats share = over > 0.0F ? kScarcityUnit / over : all(kUncovered);
          scarcity += __builtin_convertvector(share, Ints) & inside;
          over -= across[row - patch + 1];
        }
      }
    }
    return sumOf(scarcity) > limit;
  }
};

// Counts the groups of the last round. The items are rows of tiles. Each counts the members in its
// own rows of pixels, whichever tile they belong to, so no two threads write to one place.
struct Cover {
  Groups groups;
  Coverage coverage;

  void run(Task& task) const {
    const Index across = groups.tilesAcross();
    const Index down = groups.tilesDown();
    for (Index band = task.from; band < task.to; band++) {
      const Index top = groups.ys[band * groups.tileSide];
      const Index bottom =
          band + 1 < down ? groups.ys[(band + 1) * groups.tileSide] : groups.shape.height;
      const Index end = least(down, band + 2) * across;
      for (Index tile = most<Index>(0, band - 1) * across; tile < end; tile++) {
        for (Index i = groups.tallies[tile].earlier; i < groups.tallies[tile].all; i++) {
          count(groups.at(tile, i), top, bottom);
        }
      }
    }
  }

  void count(const Group& group, Index top, Index bottom) const {
    const Index y = groups.ys[group.row];
    if (y + groups.window < top || y - groups.window >= bottom) return;
    const Index stride = coverage.stride;
    float* key = coverage.corners + (y + groups.patch - 1) * stride + groups.xs[group.column] +
                 groups.patch - 1;
    for (Index m = 0; m < groups.members; m++) {
      const Displacement move = group.members()[m];
      if (y + move.y >= top && y + move.y < bottom) key[move.y * stride + move.x] += 1;
    }
  }
};

}  // namespace
