// CUDA's mathematical functions, bit operations and atomics, for g++.
#pragma once

#include <math.h>

#include <climits>
#include <cstring>
#include <type_traits>

#include "executor/interface.h"

namespace standin {

template <class To, class From>
inline To bitCast(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

inline float smaller(float a, float b) { return a < b || b != b ? a : b; }
inline float larger(float a, float b) { return a > b || b != b ? a : b; }
inline float reciprocalRoot(float x) { return 1 / sqrtf(x); }
inline float sinPi(float x) { return x == rintf(x) ? 0 * x : float(sin(M_PI * fmod(x, 2.0))); }

inline void sinCosPi(float x, float* sine, float* cosine) {
  *sine = sinPi(x);
  *cosine = float(cos(M_PI * fmod(x, 2.0)));
}

template <class T>
__attribute__((no_sanitize("thread"))) T addUnwatched(T* address, T value) {
  T old = *address;
  *address = old + value;
  return old;
}

}  // namespace standin

// Macros, because the C library has slower functions of these names, or has them only when recent.
#define fminf standin::smaller
#define fmaxf standin::larger
#define rsqrtf standin::reciprocalRoot
#define sinpif standin::sinPi
#define sincospif standin::sinCosPi

template <class T, class = std::enable_if_t<std::is_integral_v<T>>>
inline T min(T a, T b) {
  return a < b ? a : b;
}

template <class T, class = std::enable_if_t<std::is_integral_v<T>>>
inline T max(T a, T b) {
  return a > b ? a : b;
}

// The device multiplies by the reciprocal, which is flushed to zero for a divisor beyond 2^126.
inline float __fdividef(float x, float y) { return x * (fabsf(y) > 0x1p126f ? 0 : 1 / y); }

inline int __float_as_int(float x) { return standin::bitCast<int>(x); }
inline unsigned __float_as_uint(float x) { return standin::bitCast<unsigned>(x); }
inline float __int_as_float(int x) { return standin::bitCast<float>(x); }
inline float __uint_as_float(unsigned x) { return standin::bitCast<float>(x); }
inline float __ll2float_rn(long long x) { return static_cast<float>(x); }

// The device saturates, where the host gives LLONG_MIN at both ends.
inline long long __float2ll_rn(float x) { return x >= 0x1p63f ? LLONG_MAX : llrintf(x); }

inline int __popc(unsigned x) { return __builtin_popcount(x); }
inline int __ffs(int x) { return __builtin_ffs(x); }
inline int __clz(int x) { return x == 0 ? 32 : __builtin_clz(x); }

template <class T>
inline T __ldg(const T* address) {
  return *address;
}

// Fibres give way only at barriers and collectives, so a plain update is atomic.
template <class T>
inline T atomicAdd(T* address, std::common_type_t<T> value,
                   [[maybe_unused]] const char* file = __builtin_FILE()) {
#ifdef __SANITIZE_THREAD__
  if (standin::staysAtomic(address, sizeof(T), file)) return standin::addUnwatched(address, value);
#endif
  T old = *address;
  *address = old + value;
  return old;
}
