// Reads a group's patches as the rows of a matrix, and adds such rows back into an image.
// A patch's entries run [row][column][channel]. That is the stacked matrix [R; G; B] in another
// order, which changes no singular value.
#pragma once

#include "groups.h"
#include "products.h"

namespace {

// Where the members of one group lie.
struct Places {
  const int32_t* pixels;
  Index members;
  Index patch;
  Shape shape;
};

// Adds a run of floats as a few vectors. The last may overlap the one before, so all are read
// first.
template <Index kLength>
INLINE void addRun(float* to, const float* from) {
  constexpr Index kWidth = least<Index>(kLanes, Index{1} << (63 - __builtin_clzll(kLength)));
  constexpr Index kParts = roundUp(kLength, kWidth) / kWidth;
  typedef float Part __attribute__((vector_size(4 * kWidth)));  // g++ drops this from an alias.
  Part sums[kParts];
  UNROLL for (Index part = 0; part < kParts; part++) {
    const Index at = least(part * kWidth, kLength - kWidth);
    Part added;
    __builtin_memcpy(&sums[part], to + at, sizeof added);
    __builtin_memcpy(&added, from + at, sizeof added);
    sums[part] += added;
  }
  UNROLL for (Index part = 0; part < kParts; part++) {
    __builtin_memcpy(to + least(part * kWidth, kLength - kWidth), &sums[part], sizeof(Part));
  }
}

// The common patches are known when compiling, so that a row is a few moves. A size of 0 is any.
template <Index kPatch, Index kChannels>
struct PatchMoves {
  static void gather(Rows rows, const float* image, Places places) {
    const Index patch = kPatch != 0 ? kPatch : places.patch;
    const Index channels = kPatch != 0 ? kChannels : places.shape.channels;
    const Index run = patch * channels;
    const Index line = places.shape.line();
    for (Index m = 0; m < places.members; m++) {
      const float* from = image + places.pixels[m] * channels;
      float* to = rows.floats(m);
      for (Index y = 0; y < patch; y++)
        __builtin_memcpy(to + y * run, from + y * line, run * sizeof(float));
    }
  }

  static void scatter(float* sums, Rows rows, Places places) {
    const Index patch = kPatch != 0 ? kPatch : places.patch;
    const Index channels = kPatch != 0 ? kChannels : places.shape.channels;
    const Index run = patch * channels;
    const Index line = places.shape.line();
    for (Index m = 0; m < places.members; m++) {
      float* to = sums + places.pixels[m] * channels;
      const float* from = rows.floats(m);
      for (Index y = 0; y < patch; y++) {
        if constexpr (kPatch != 0) {
          addRun<kPatch * kChannels>(to + y * line, from + y * run);
        } else {
          INDEPENDENT for (Index i = 0; i < run; i++) to[y * line + i] += from[y * run + i];
        }
      }
    }
  }
};

struct Moves {
  void (*gather)(Rows rows, const float* image, Places places);
  void (*scatter)(float* sums, Rows rows, Places places);
};

template <Index kPatch = 8>
Moves movesFor(Index patch, Index channels) {
  if constexpr (kPatch < 3) {
    return {PatchMoves<0, 0>::gather, PatchMoves<0, 0>::scatter};
  } else {
    if (patch != kPatch) return movesFor<kPatch - 1>(patch, channels);
    if (channels == 1) return {PatchMoves<kPatch, 1>::gather, PatchMoves<kPatch, 1>::scatter};
    return {PatchMoves<kPatch, 3>::gather, PatchMoves<kPatch, 3>::scatter};
  }
}

// Subtracts a centre from the rows. It first takes a share of their own mean.
// Returns the largest magnitude that is left, which is NaN if any is.
OUT_OF_LINE inline float subtractCentre(Rows rows, Index members, float share, Floats* centre) {
  constexpr Index kChains = 4;
  Ints peak = {};
  for (Index c = 0; c < rows.stride; c++) {
    // The rows past the last member are zeros, and stay so.
    Floats sums[kChains] = {};
    for (Index m = 0; m < members; m += kChains) {
      UNROLL for (Index i = 0; i < kChains; i++) sums[i] += rows[m + i][c];
    }
    const Floats mean = (sums[0] + sums[1] + sums[2] + sums[3]) / static_cast<float>(members);
    const Floats middle = share == 1 ? mean : centre[c] + share * (mean - centre[c]);
    centre[c] = middle;
    UNROLL_BY_4 for (Index m = 0; m < members; m++) {
      const Floats centred = rows[m][c] - middle;
      rows[m][c] = centred;
      peak = greater(peak, bitsOf(magnitude(centred)));
    }
  }
  const int32_t bits = largestOf(peak);
  return load<float>(&bits);
}

}  // namespace
