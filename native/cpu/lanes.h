// Vectors of QWSNM_LANES floats. Every instruction that differs between processors is in this file.
#pragma once

#include <stdint.h>

#if defined(__AVX__)
#include <immintrin.h>
#elif defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#define INLINE inline __attribute__((always_inline))
#define OUT_OF_LINE __attribute__((noinline))
#define UNROLL _Pragma("GCC unroll 32")
#define UNROLL_BY_4 _Pragma("GCC unroll 4")
#define ROLLED _Pragma("GCC unroll 1")

// Says that no iteration of a loop reads what another writes.
#ifdef __clang__
#define INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#else
#define INDEPENDENT _Pragma("GCC ivdep")
#endif

// One library holds a build for each instruction set, so no name may be shared between the builds.
namespace {

using Index = int64_t;

constexpr int kLanes = QWSNM_LANES;

// The vector registers that a loop may count on.
#if defined(__aarch64__)
constexpr int kRegisters = 32;
#else
constexpr int kRegisters = kLanes == 16 ? 32 : 16;
#endif

// Aligned vectors. They may stand for floats in memory.
using Floats = float __attribute__((vector_size(4 * kLanes), may_alias));
using Ints = int32_t __attribute__((vector_size(4 * kLanes), may_alias));

template <class T>
constexpr T least(T a, T b) {
  return b < a ? b : a;
}

template <class T>
constexpr T most(T a, T b) {
  return a < b ? b : a;
}

constexpr Index roundUp(Index value, Index multiple) {
  return (value + multiple - 1) / multiple * multiple;
}

// Reads from any address.
template <class T = Floats>
INLINE T load(const void* from) {
  T value;
  __builtin_memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
INLINE void store(void* to, T value) {
  __builtin_memcpy(to, &value, sizeof value);
}

INLINE Floats all(float value) { return value - Floats{}; }

INLINE Ints all(int32_t value) { return value + Ints{}; }

INLINE Ints bitsOf(Floats x) { return reinterpret_cast<Ints>(x); }

INLINE Floats fromBits(Ints x) { return reinterpret_cast<Floats>(x); }

INLINE Floats magnitude(Floats x) { return fromBits(bitsOf(x) & INT32_MAX); }

INLINE Floats squareRoot(Floats x) {
  UNROLL for (int lane = 0; lane < kLanes; lane++) x[lane] = __builtin_sqrtf(x[lane]);
  return x;
}

// Keeps the compiler from reading a vector anew for each use, and from putting off its sums.
template <class Vector>
INLINE void keepInRegister([[maybe_unused]] Vector& x) {
#if (QWSNM_LANES == 4 && defined(__SSE2__)) || (QWSNM_LANES == 8 && defined(__AVX__)) || \
    (QWSNM_LANES == 16 && defined(__AVX512F__))
  asm("" : "+v"(x));
#endif
}

// Takes each lane for two 16-bit numbers, and adds their two products. On SSE2 and AVX2 that is
// twice as fast as floats, and elsewhere it is not used.
#if QWSNM_LANES == 8 && defined(__AVX2__)
constexpr bool kHasPairProducts = true;
INLINE Ints pairProducts(Ints a, Ints b) {
  return reinterpret_cast<Ints>(
      _mm256_madd_epi16(reinterpret_cast<__m256i>(a), reinterpret_cast<__m256i>(b)));
}
#elif QWSNM_LANES == 4 && defined(__SSE2__)
constexpr bool kHasPairProducts = true;
INLINE Ints pairProducts(Ints a, Ints b) {
  return reinterpret_cast<Ints>(
      _mm_madd_epi16(reinterpret_cast<__m128i>(a), reinterpret_cast<__m128i>(b)));
}
#else
constexpr bool kHasPairProducts = false;
INLINE Ints pairProducts(Ints /*a*/, Ints /*b*/) { __builtin_trap(); }
#endif

// Returns a bit for each lane in which a comparison held.
INLINE uint32_t maskOf(Ints held) {
#if QWSNM_LANES == 16 && defined(__AVX512DQ__)
  return _mm512_movepi32_mask(reinterpret_cast<__m512i>(held));
#elif QWSNM_LANES == 8 && defined(__AVX__)
  return _mm256_movemask_ps(reinterpret_cast<__m256>(held));
#elif QWSNM_LANES == 4 && defined(__SSE2__)
  return _mm_movemask_ps(reinterpret_cast<__m128>(held));
#elif QWSNM_LANES == 4 && defined(__aarch64__)
  return vaddvq_u32(reinterpret_cast<uint32x4_t>(held & Ints{1, 2, 4, 8}));
#else
  uint32_t mask = 0;
  for (int lane = 0; lane < kLanes; lane++) mask |= (held[lane] != 0 ? 1U : 0U) << lane;
  return mask;
#endif
}

// The numbers of the lanes, as a pack.
template <int... kLane>
struct LaneList {};

template <int kCount, int... kLane>
struct Counted : Counted<kCount - 1, kCount - 1, kLane...> {};

template <int... kLane>
struct Counted<0, kLane...> {
  using List = LaneList<kLane...>;
};

using EachLane = Counted<kLanes>::List;

template <int... kLane>
INLINE Ints numbersOf(LaneList<kLane...> /*lanes*/) {
  return Ints{kLane...};
}

INLINE Ints laneNumbers() { return numbersOf(EachLane{}); }

// Picks lanes of a, or from kLanes on those of b.
template <int... kFrom, class Vector>
INLINE Vector shuffle(Vector a, Vector b) {
#ifdef __clang__
  return __builtin_shufflevector(a, b, kFrom...);
#else
  return __builtin_shuffle(a, b, Ints{kFrom...});
#endif
}

// Combines all lanes, by an operation on two vectors.
template <int kSpan, class Vector, class Operation, int... kLane>
INLINE auto reduce(Vector x, Operation operation, LaneList<kLane...> lanes) {
  const Vector both = operation(x, shuffle<(kLane ^ kSpan)...>(x, x));
  if constexpr (kSpan > 1) {
    return reduce<kSpan / 2>(both, operation, lanes);
  } else {
    return both[0];
  }
}

template <class Vector>
INLINE auto sumOf(Vector x) {
  return reduce<kLanes / 2>(
      x, [](Vector a, Vector b) { return a + b; }, EachLane{});
}

INLINE Ints lesser(Ints a, Ints b) { return a < b ? a : b; }

INLINE Ints greater(Ints a, Ints b) { return a > b ? a : b; }

INLINE int32_t smallestOf(Ints x) {
  return reduce<kLanes / 2>(
      x, [](Ints a, Ints b) { return lesser(a, b); }, EachLane{});
}

INLINE int32_t largestOf(Ints x) {
  return reduce<kLanes / 2>(
      x, [](Ints a, Ints b) { return greater(a, b); }, EachLane{});
}

// Exchanges the off-diagonal blocks of kSpan × kSpan, and then those within each block.
template <int kSpan, int... kLane>
INLINE void swapBlocks(Floats* rows, LaneList<kLane...> lanes) {
  UNROLL for (int i = 0; i < kLanes; i++) {
    if ((i & kSpan) == 0) {
      const Floats a = rows[i];
      const Floats b = rows[i + kSpan];
      rows[i] = shuffle<((kLane & kSpan) != 0 ? kLanes + kLane - kSpan : kLane)...>(a, b);
      rows[i + kSpan] = shuffle<((kLane & kSpan) != 0 ? kLanes + kLane : kLane + kSpan)...>(a, b);
    }
  }
  if constexpr (kSpan > 2) swapBlocks<kSpan / 2>(rows, lanes);
}

// Pairs the lanes of neighbouring rows. With the step after it, this is one instruction on x86.
template <int... kLane>
INLINE void interleaveRows(Floats* rows, LaneList<kLane...> /*lanes*/) {
  UNROLL for (int i = 0; i < kLanes; i += 2) {
    const Floats a = rows[i];
    const Floats b = rows[i + 1];
    rows[i] = shuffle<(kLane / 4 * 4 + kLane % 4 / 2 + kLane % 2 * kLanes)...>(a, b);
    rows[i + 1] = shuffle<(kLane / 4 * 4 + kLane % 4 / 2 + 2 + kLane % 2 * kLanes)...>(a, b);
  }
}

// Calls write(i, vector) with the columns of the square whose rows are read(0), read(1), ...
template <class Read, class Write>
INLINE void transpose(Read read, Write write) {
  Floats rows[kLanes];
  UNROLL for (int i = 0; i < kLanes; i++) rows[i] = read(i);
  interleaveRows(rows, EachLane{});
  swapBlocks<kLanes / 2>(rows, EachLane{});
  // In each four, interleaving has left the second and the third column in each other's place.
  UNROLL for (int i = 0; i < kLanes; i++) write(i, rows[i % 4 == 1   ? i + 1
                                                        : i % 4 == 2 ? i - 1
                                                                     : i]);
}

}  // namespace
