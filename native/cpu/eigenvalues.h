// The largest eigenvalues of each lane's tridiagonal matrix, by Sturm counts. Brackets are halved
// in a float's bits, which gives every eigenvalue the same relative precision.
#pragma once

#include "tridiagonal.h"

namespace {

// Eigenpairs are sought so many at a time, to hide the latency of division.
constexpr Index kPairs = 4;

// Counts the eigenvalues above each shift: the pivots of T − shift·I that are not negative.
template <Index kShifts>
INLINE void countAbove(const Tridiagonal& matrix, const Floats* shifts, Ints* counts) {
  Floats pivots[kShifts];
  UNROLL for (Index k = 0; k < kShifts; k++) {
    pivots[k] = all(1.0F);
    counts[k] = all(static_cast<int32_t>(matrix.order()));
  }
  for (Index i = 0; i < matrix.order(); i++) {
    UNROLL for (Index k = 0; k < kShifts; k++) {
      pivots[k] = matrix.diagonal(i) - shifts[k] - matrix.couplingSquared(i) / pivots[k];
      counts[k] += bitsOf(pivots[k]) >> 31;
    }
  }
}

// Keeps the half of each bracket that holds its eigenvalue, counted from the largest.
INLINE void halveBrackets(const Tridiagonal& matrix, int32_t first, const Floats* middle, Ints* low,
                          Ints* high) {
  Ints counts[kPairs];
  countAbove<kPairs>(matrix, middle, counts);
  UNROLL for (int k = 0; k < kPairs; k++) {
    const Ints above = counts[k] > first + k;
    low[k] = above ? bitsOf(middle[k]) : low[k];
    high[k] = above ? high[k] : bitsOf(middle[k]);
  }
}

// Writes the eigenvalues above each lane's floor, falling and in whole bunches, and returns how
// many each lane has. The floors are above 0, and at most 1.
OUT_OF_LINE inline Ints findEigenvalues(const Tridiagonal& matrix, Floats floors, Floats* values) {
  // A bracket is closed at so many last places, which is at most 2⁻¹⁰ of its value.
  constexpr int32_t kTolerance = 1 << 13;
  Ints ranks;
  countAbove<1>(matrix, &floors, &ranks);
  Ints ceiling = bitsOf(all(1.001F));
  for (int32_t first = 0, end = largestOf(ranks); first < end; first += kPairs) {
    Ints low[kPairs];
    Ints high[kPairs];
    Floats middle[kPairs];
    UNROLL for (int k = 0; k < kPairs; k++) {
      low[k] = bitsOf(floors);
      high[k] = ranks > first + k ? ceiling : low[k];
    }
    for (int32_t width = largestOf(high[0] - low[0]);; width -= width / 2) {
      UNROLL for (int k = 0; k < kPairs; k++) middle[k] =
          fromBits(low[k] + ((high[k] - low[k]) >> 1));
      if (width <= kTolerance) break;
      halveBrackets(matrix, first, middle, low, high);
    }
    UNROLL for (int k = 0; k < kPairs; k++) values[first + k] = middle[k];
    ceiling = high[kPairs - 1];
  }
  return ranks;
}

}  // namespace
