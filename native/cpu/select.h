// Picks the least of a window's distances without sorting them. Floats that are not negative order
// as their bits do, so all of this works on integers.
#pragma once

#include "scratch.h"

namespace {

// The bits of infinity, which no distance is above, and of a place that holds no candidate.
constexpr int32_t kFarthest = 0x7f800000;
constexpr int32_t kNoCandidate = INT32_MAX;

class Selection {
 public:
  // A word of marks stands for so many vectors.
  static constexpr Index kWordVectors = 64 / kLanes;

  Selection(Task& task, Index mostVectors)
      : distances_(take<Ints>(task, roundUp(mostVectors, kWordVectors))),
        shortlist_(take<Ints>(task, mostVectors + 1)),
        places_(take<int32_t>(task, mostVectors * kLanes + 1)) {}

  Ints* distances() const { return distances_; }
  const int32_t* places() const { return places_; }

  // Leaves the places of the wanted least distances in rising order; of equal distances, the
  // earlier ones are taken. There must be so many candidates. Returns a bound on their distances.
  OUT_OF_LINE int32_t pick(Index vectors, Index wanted) const {
    const Index count = listUpTo(vectors, roughBound(vectors, wanted));
    auto* values = reinterpret_cast<int32_t*>(shortlist_);
    store(values + count, all(kNoCandidate));
    const Index listed = roundUp(count, kLanes) / kLanes;
    const int32_t bound = boundOf(listed, wanted, wanted);
    Index ties = wanted - countUpTo(listed, bound - 1);
    for (Index i = 0, taken = 0; i < count; i++) {
      const Index tie = values[i] == bound ? 1 : 0;
      places_[taken] = places_[i];
      taken += static_cast<Index>(values[i] < bound) | (tie & static_cast<Index>(ties > 0));
      ties -= tie;
    }
    return bound;
  }

 private:
  // Deals the candidates into about twice as many classes as are wanted. A bound with enough of
  // the classes' minima under it has enough candidates under it, and not many more.
  int32_t roughBound(Index vectors, Index wanted) const {
    const Index classes = least(vectors, (2 * wanted / kLanes + 1) | 1);
    for (Index c = 0; c < classes; c++) {
      Ints lowest = distances_[c];
      for (Index i = c + classes; i < vectors; i += classes) {
        lowest = lesser(lowest, distances_[i]);
      }
      shortlist_[c] = lowest;
    }
    return boundOf(classes, wanted, wanted + wanted / 8);
  }

  // Copies the distances up to a bound to the shortlist, and returns their number.
  Index listUpTo(Index vectors, int32_t bound) const {
    for (Index i = vectors; i % kWordVectors != 0; i++) distances_[i] = all(kNoCandidate);
    const auto* candidates = reinterpret_cast<const int32_t*>(distances_);
    auto* values = reinterpret_cast<int32_t*>(shortlist_);
    Index count = 0;
    for (Index first = 0; first < vectors; first += kWordVectors) {
      uint64_t marks = 0;
      UNROLL for (Index i = 0; i < kWordVectors; i++) {
        marks |= static_cast<uint64_t>(maskOf(distances_[first + i] < bound + 1)) << (i * kLanes);
      }
      for (; marks != 0; marks &= marks - 1, count++) {
        const Index place = first * kLanes + __builtin_ctzll(marks);
        places_[count] = static_cast<int32_t>(place);
        values[count] = candidates[place];
      }
    }
    return count;
  }

  INLINE Index countUpTo(Index vectors, int32_t bound) const {
    Ints counts = {};
    for (Index i = 0; i < vectors; i++) counts -= shortlist_[i] < bound + 1;
    return sumOf(counts);
  }

  // Bisects for a bound with from `wanted` to `enough` of the shortlist at or under it. If ties
  // allow none, it is the least bound that has more.
  int32_t boundOf(Index vectors, Index wanted, Index enough) const {
    Ints lowest = all(kFarthest);
    Ints highest = {};
    for (Index i = 0; i < vectors; i++) {
      const Ints value = shortlist_[i];
      lowest = lesser(lowest, value);
      highest = greater(highest, value & (value < kNoCandidate));
    }
    int32_t low = smallestOf(lowest);
    int32_t high = largestOf(highest);
    if (countUpTo(vectors, high) < wanted) return kFarthest;
    while (low < high) {
      const int32_t middle = low + (high - low) / 2;
      const Index count = countUpTo(vectors, middle);
      if (count >= wanted && count <= enough) return middle;
      low = count < wanted ? middle + 1 : low;
      high = count < wanted ? high : middle;
    }
    return high;
  }

  Ints* distances_;
  Ints* shortlist_;
  int32_t* places_;
};

}  // namespace
