// Block matching. A vector holds neighbouring candidates of one row, so a window is a few strips.
#pragma once

#include "colour.h"
#include "cover.h"
#include "select.h"

namespace {

// Distances are taken for so many rows of candidates at once.
constexpr Index kRowBlock = 8;

// An image as the weighted opponent planes that are compared, as [row][plane][column]. A block of
// rows and a vector may be read past its end; what they give is not used.
struct Planes {
  float* values;
  Index count;
  Index stride;
};

// The items are rows.
struct SplitPlanes {
  Planes planes;
  const float* image;
  Shape shape;
  double chroma;

  void run(Task& task) const {
    const Index width = shape.width;
    const auto redGreen = static_cast<float>(chroma) * kRedGreen;
    const auto yellowBlue = static_cast<float>(chroma) * kYellowBlue;
    for (Index y = task.from; y < task.to; y++) {
      const float* rgb = image + y * shape.line();
      float* out = planes.values + y * planes.stride;
      if (shape.channels == 1) {
        __builtin_memcpy(out, rgb, width * sizeof(float));
      } else if (planes.count == 1) {
        INDEPENDENT for (Index x = 0; x < width; x++) out[x] =
            (rgb[3 * x] + rgb[3 * x + 1] + rgb[3 * x + 2]) * kGrey;
      } else {
        INDEPENDENT for (Index x = 0; x < width; x++) {
          out[x] = (rgb[3 * x] + rgb[3 * x + 1] + rgb[3 * x + 2]) * kGrey;
          out[width + x] = (rgb[3 * x] - rgb[3 * x + 1]) * redGreen;
          out[2 * width + x] = (rgb[3 * x] + rgb[3 * x + 1] - 2 * rgb[3 * x + 2]) * yellowBlue;
        }
      }
    }
  }
};

// The candidates of a key: the top-left pixels of the patches within reach.
struct Candidates {
  Index keyX;
  Index keyY;
  Index left;
  Index top;
  Index width;
  Index height;

  Index strips() const { return roundUp(width, kLanes) / kLanes; }
};

// One round of Round.java. The items are tiles.
struct Match {
  Groups groups;
  Planes planes;
  Coverage coverage;
  double nearness;
  Index firstColumn;
  Index firstRow;
  Index period;

  void run(Task& task) const {
    const Index side = 2 * groups.window + 1;
    const Selection selection(task, roundUp(side, kRowBlock) * roundUp(side, kLanes) / kLanes);
    if (!fits(task)) return;
    for (Index tile = task.from; tile < task.to; tile++) {
      switch (groups.patch) {
        case 3:
          matchTile<3>(tile, selection);
          break;
        case 4:
          matchTile<4>(tile, selection);
          break;
        case 5:
          matchTile<5>(tile, selection);
          break;
        case 6:
          matchTile<6>(tile, selection);
          break;
        case 7:
          matchTile<7>(tile, selection);
          break;
        default:
          matchTile<0>(tile, selection);
      }
    }
  }

  // The common patch sizes are known when compiling, which keeps a key in the registers. 0 is any.
  template <Index kPatch>
  OUT_OF_LINE void matchTile(Index tile, const Selection& selection) const {
    const KeyRange keys = groups.keysOf(tile);
    Tally& tally = groups.tallies[tile];
    tally.earlier = tally.all;
    for (Index row = keys.top + firstRow; row < keys.bottom; row += period) {
      for (Index column = keys.left + firstColumn; column < keys.right; column += period) {
        if (coverage.isThin(groups.xs[column], groups.ys[row],
                            kPatch != 0 ? kPatch : groups.patch)) {
          groups.at(tile, tally.all++) = {static_cast<int32_t>(column), static_cast<int32_t>(row),
                                          0};
        }
      }
    }
    for (Index i = tally.earlier; i < tally.all; i++) {
      const Candidates window = windowOf(groups.at(tile, i));
      measure<kPatch>(window, selection.distances());
      choose(window, selection, groups.at(tile, i));
    }
  }

  Candidates windowOf(const Group& group) const {
    const Index x = groups.xs[group.column];
    const Index y = groups.ys[group.row];
    const Index left = most<Index>(0, x - groups.window);
    const Index top = most<Index>(0, y - groups.window);
    const Index right = least(groups.shape.width - groups.patch, x + groups.window);
    const Index bottom = least(groups.shape.height - groups.patch, y + groups.window);
    return {x, y, left, top, right - left + 1, bottom - top + 1};
  }

  // Writes the bits of the distances as [row][strip]. A NaN counts as the farthest.
  template <Index kPatch>
  INLINE void measure(const Candidates& window, Ints* distances) const {
    const Index strips = window.strips();
    const auto perPixel = static_cast<float>(nearness);
    const float* key = planes.values + window.keyY * planes.stride + window.keyX;
    for (Index top = 0; top < window.height; top += kRowBlock) {
      for (Index strip = 0; strip < strips; strip++) {
        const Ints column = laneNumbers() + static_cast<int32_t>(strip * kLanes);
        const Floats across = __builtin_convertvector(
            column + static_cast<int32_t>(window.left - window.keyX), Floats);
        Floats sums[kRowBlock];
        UNROLL for (Index r = 0; r < kRowBlock; r++) {
          const auto down = static_cast<float>(window.top + top + r - window.keyY);
          sums[r] = perPixel * across * across + perPixel * down * down;
        }
        const float* candidates =
            planes.values + (window.top + top) * planes.stride + window.left + strip * kLanes;
        for (Index plane = 0; plane < planes.count; plane++) {
          addSquares<kPatch>(sums, key + plane * groups.shape.width,
                             candidates + plane * groups.shape.width);
        }
        const Ints outside = (column >= static_cast<int32_t>(window.width)) & kNoCandidate;
        const Floats farthest = fromBits(all(kFarthest));
        UNROLL for (Index r = 0; r < kRowBlock; r++) {
          distances[(top + r) * strips + strip] =
              bitsOf(sums[r] < farthest ? sums[r] : farthest) | outside;
        }
      }
    }
  }

  // A vector of samples is in as many candidates as a patch has rows, and is read once for all.
  template <Index kPatch>
  INLINE void addSquares(Floats* sums, const float* key, const float* candidates) const {
    constexpr Index kRows = kPatch != 0 ? kPatch : 1;
    const Index patch = kPatch != 0 ? kPatch : groups.patch;
    const Index stride = planes.stride;
    for (Index top = 0; top < patch; top += kRows) {
      ROLLED for (Index x = 0; x < patch; x++) {
        Floats own[kRows];
        UNROLL for (Index y = 0; y < kRows; y++) own[y] = all(key[(top + y) * stride + x]);
        const float* next = candidates + top * stride + x;
        UNROLL for (Index row = 0; row < kRowBlock + kRows - 1; row++, next += stride) {
          const Floats samples = load(next);
          UNROLL for (Index y = 0; y < kRows; y++) {
            if (row >= y && row - y < kRowBlock)
              sums[row - y] += (samples - own[y]) * (samples - own[y]);
          }
        }
      }
    }
  }

  // Members that overlap are put far apart in the list, so that adding one need not wait for the
  // other.
  void choose(const Candidates& window, const Selection& selection, Group& group) const {
    constexpr Index kApart = 12;
    const Index line = window.strips() * kLanes;
    const Index keyColumn = window.keyX - window.left;
    const Index keyRow = window.keyY - window.top;
    Displacement* next = group.members();
    *next++ = {0, 0};
    const Index wanted = groups.members - 1;
    if (wanted == 0) return;
    reinterpret_cast<int32_t*>(selection.distances())[keyRow * line + keyColumn] = kNoCandidate;
    group.spread = selection.pick(window.height * window.strips(), wanted);
    // For places under 2¹⁶ and lines under 2⁸, this product gives the exact quotient.
    const Index inverse = (Index{1} << 24) / line + 1;
    for (Index start = 0; start < kApart; start++) {
      for (Index m = start; m < wanted; m += kApart) {
        const Index place = selection.places()[m];
        const Index row = place * inverse >> 24;
        *next++ = {static_cast<int8_t>(place - row * line - keyColumn),
                   static_cast<int8_t>(row - keyRow)};
      }
    }
  }
};

}  // namespace
