// Products of small matrices whose rows are whole vectors.
#pragma once

#include "scratch.h"

namespace {

// A product is taken for so many rows at a time. Matrices have room for a last, partial band.
constexpr Index kBand = 8;

// A matrix whose rows are vectors apart by a stride.
struct Rows {
  Floats* first;
  Index stride;

  Floats* operator[](Index row) const { return first + row * stride; }
  float* floats(Index row) const { return reinterpret_cast<float*>((*this)[row]); }
};

// Returns zeroed rows, and enough of them for whole bands and whole vectors of rows.
inline Rows takeRows(Task& task, Index count, Index vectors) {
  const Index size = (roundUp(count, most<Index>(kBand, kLanes)) + 1) * vectors;
  auto* first = take<Floats>(task, size);
  if (fits(task)) clear(first, size);
  return {first, vectors};
}

// A matrix that is read a float at a time.
struct Factors {
  const float* first;
  Index rowStride;
  Index depthStride;
};

// How the entries of a product are multiplied: as floats, or as pairs of 16-bit numbers that are
// neighbours along its depth. Those are kept in the bits of floats.
enum class Entries { kFloats, kPairs };

template <Entries kKind>
struct SumOf {
  using Type = Floats;
};

template <>
struct SumOf<Entries::kPairs> {
  using Type = Ints;
};

// Rounds two vectors of numbers under 2¹⁵ into pairs. Adding 1.5·2²³ leaves them in the low bits.
INLINE Floats toPairs(Floats even, Floats odd) {
  using Bits = uint32_t __attribute__((vector_size(sizeof(Floats))));
  constexpr float kShift = 0x1.8p23F;
  return reinterpret_cast<Floats>((reinterpret_cast<Bits>(even + kShift) & 0xffffU) |
                                  reinterpret_cast<Bits>(odd + kShift) << 16U);
}

INLINE void accumulate(Floats& sum, const float* factor, Floats entries) {
  sum += *factor * entries;
}

INLINE void accumulate(Ints& sum, const float* factor, Floats entries) {
  Ints next = sum + pairProducts(all(load<int32_t>(factor)), bitsOf(entries));
  keepInRegister(next);
  sum = next;
}

template <class Sum, Index kRows, Index kVectors, class Write>
INLINE void multiplyTile(Factors a, Index top, Rows b, Index left, Index depth, Write write) {
  Sum sums[kRows][kVectors];
  // An initialiser would make GCC keep the sums in memory.
  UNROLL for (Index i = 0; i < kRows * kVectors; i++) sums[i / kVectors][i % kVectors] = Sum{};
  const float* factors = a.first + top * a.rowStride;
  const Floats* row = b.first + left;
  const Floats* const end = row + depth * b.stride;
  do {
    Floats own[kVectors];
    UNROLL for (Index c = 0; c < kVectors; c++) own[c] = row[c];
    UNROLL for (Index r = 0; r < kRows; r++) {
      UNROLL for (Index c = 0; c < kVectors; c++)
          accumulate(sums[r][c], factors + r * a.rowStride, own[c]);
    }
    factors += a.depthStride;
    row += b.stride;
  } while (row != end);
  UNROLL for (Index r = 0; r < kRows; r++) {
    UNROLL for (Index c = 0; c < kVectors; c++)
        write(top + r, left + c, __builtin_convertvector(sums[r][c], Floats));
  }
}

// For a depth of at least 1, calls write(row, vector, sum) for the first vectors of a band of a·b.
// The tiles fill the registers.
template <Entries kKind = Entries::kFloats, class Write>
INLINE void multiplyBand(Factors a, Index top, Rows b, Index vectors, Index depth, Write write) {
  using Sum = typename SumOf<kKind>::Type;
  constexpr Index kRows = kRegisters / 4;
  Index left = 0;
  if constexpr (kKind == Entries::kFloats) {
    for (; vectors - left == 3 || vectors - left > 4; left += 3) {
      for (Index row = top; row < top + kBand; row += kRows)
        multiplyTile<Sum, kRows, 3>(a, row, b, left, depth, write);
    }
  }
  for (; left + 1 < vectors; left += 2) {
    for (Index row = top; row < top + kBand; row += kRows)
      multiplyTile<Sum, kRows, 2>(a, row, b, left, depth, write);
  }
  if (left < vectors) multiplyTile<Sum, kBand, 1>(a, top, b, left, depth, write);
}

// Returns the factor that takes entries up to a peak to whole numbers up to a limit, or 0 if pairs
// will not do. They will if their rounding is under a fiftieth of the noise. So a group whose
// signal is thousands of times its noise, as in 16-bit and float data, is multiplied as floats.
INLINE float scaleForPairs(float peak, float limit, float sigma) {
  constexpr float kLeastStepsPerSigma = 16;
  const float scale = least(limit, 32000.0F) / peak;
  return kHasPairProducts && peak > 1e-12F && scale * sigma >= kLeastStepsPerSigma ? scale : 0;
}

// Folds neighbouring vectors into one, until lane r of the first holds the sum of vector r. The
// first two steps stay within runs of four lanes, where shuffles are cheapest.
template <int kSpan, int... kLane>
INLINE void foldSums(Floats* sums, LaneList<kLane...> lanes) {
  UNROLL for (int i = 0; i < kLanes / kSpan / 2; i++) {
    const Floats a = sums[2 * i];
    const Floats b = sums[2 * i + 1];
    if constexpr (kSpan < 4) {
      sums[i] = shuffle<(kLane / 4 * 4 + kLane % 2 * 2 + kLane % 4 / 2 * kLanes)...>(a, b) +
                shuffle<(kLane / 4 * 4 + kLane % 2 * 2 + kLane % 4 / 2 * kLanes + 1)...>(a, b);
    } else {
      sums[i] = shuffle<((kLane & kSpan) != 0 ? kLanes + kLane : kLane)...>(a, b) +
                shuffle<((kLane & kSpan) != 0 ? kLanes + kLane - kSpan : kLane + kSpan)...>(a, b);
    }
  }
  if constexpr (2 * kSpan < kLanes) foldSums<2 * kSpan>(sums, lanes);
}

// Returns the dot products of one row with as many rows of a matrix as a vector has lanes.
INLINE Floats dotRows(Rows matrix, Index top, const Floats* row) {
  Floats sums[kLanes] = {};
  const Floats* next = matrix[top];
  for (Index c = 0; c < matrix.stride; c++, next++) {
    UNROLL for (Index r = 0; r < kLanes; r++) sums[r] += next[r * matrix.stride] * row[c];
  }
  foldSums<1>(sums, EachLane{});
  return sums[0];
}

}  // namespace
