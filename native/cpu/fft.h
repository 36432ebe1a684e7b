// Fourier transforms of a line in each lane: in place, of any length, and not scaled. The forward
// one decimates in frequency and the inverse in time, so the frequencies are never put in order.
#pragma once

#include "complex.h"
#include "scratch.h"

namespace {

INLINE void prefetch(const void* point) {
  UNROLL for (Index byte = 0; byte < Index{sizeof(Complex)}; byte += kCacheLine) {
    __builtin_prefetch(static_cast<const char*>(point) + byte, 0, 2);
  }
}

// Points that are needed next. A transform fetches them one by one while it computes.
struct Upcoming {
  const Complex* points;
  Index count;

  INLINE void fetchOne() {
    if (count == 0) return;
    prefetch(points++);
    count--;
  }
};

// One butterfly on points that are `span` apart. The twiddles follow it, or precede its inverse.
template <int kRadix, bool kInverse, bool kTwiddled>
INLINE void combinePoints(Complex* points, Index span, const Factor* twiddles) {
  Complex x[kRadix];
  UNROLL for (int j = 0; j < kRadix; j++) {
    x[j] = exchanged<kInverse>(points[j * span]);
    if (kTwiddled && kInverse && j > 0) x[j] = x[j] * twiddles[j - 1];
  }
  butterfly(x);
  UNROLL for (int j = 0; j < kRadix; j++) {
    if (kTwiddled && !kInverse && j > 0) x[j] = x[j] * twiddles[j - 1];
    const Complex result = exchanged<kInverse>(x[j]);
    points[j * span].re = result.re;
    points[j * span].im = result.im;
  }
}

// A pass splits each block of `size` points into `radix` blocks, or joins them again.
struct Pass {
  const int32_t* radix;
  const Factor* twiddles;
  Index size;

  Index span() const { return size / *radix; }

  Pass next() const { return {radix + 1, twiddles + size - span(), span()}; }

  template <int kRadix, bool kInverse>
  OUT_OF_LINE void runRadix(Complex* points, Index count, Upcoming& upcoming) const {
    constexpr int kFetches = (kRadix + 2) / 3;
    const Index apart = size / kRadix;
    const Factor* const factors = twiddles;
    Upcoming ahead = upcoming;
    for (Complex* block = points; block < points + count; block += kRadix * apart) {
      UNROLL for (int f = 0; f < kFetches; f++) ahead.fetchOne();
      combinePoints<kRadix, kInverse, false>(block, apart, factors);
      for (Index i = 1; i < apart; i++) {
        UNROLL for (int f = 0; f < kFetches; f++) ahead.fetchOne();
        combinePoints<kRadix, kInverse, true>(block + i, apart, factors + i * (kRadix - 1));
      }
    }
    upcoming = ahead;
  }

  template <bool kInverse>
  void run(Complex* points, Index count, Upcoming& upcoming) const {
    switch (*radix) {
      case 2:
        return runRadix<2, kInverse>(points, count, upcoming);
      case 3:
        return runRadix<3, kInverse>(points, count, upcoming);
      case 4:
        return runRadix<4, kInverse>(points, count, upcoming);
      case 5:
        return runRadix<5, kInverse>(points, count, upcoming);
      case 8:
        return runRadix<8, kInverse>(points, count, upcoming);
      default:
        return runRadix<9, kInverse>(points, count, upcoming);
    }
  }
};

// Runs a pass and all finer ones. Blocks that fit the first cache are finished one at a time.
template <bool kInverse>
OUT_OF_LINE void decimate(const Pass& pass, Complex* points, Index count, Upcoming& upcoming) {
  constexpr Index kCached = (26 << 10) / sizeof(Complex);
  if (pass.size == 1) return;
  if (!kInverse) pass.run<false>(points, count, upcoming);
  const Pass finer = pass.next();
  const Index part = count <= kCached || finer.size == 1 ? count : finer.size;
  for (Index at = 0; at < count; at += part) decimate<kInverse>(finer, points + at, part, upcoming);
  if (kInverse) pass.run<true>(points, count, upcoming);
}

// The tables of LinePlan.java. A length with a prime factor above 5 becomes a convolution of a
// longer, fast length, after Bluestein: X = c·((c·x) ∗ conj c) with c(j) = exp(−πi·j²/length).
struct LineFft {
  Index length;
  Index fastLength;
  const int32_t* radices;
  const Factor* twiddles;
  const Factor* chirp;
  Factor* chirpSpectrum;

  Pass firstPass() const { return {radices, twiddles, fastLength}; }

  Complex* takeRoom(Task& task) const {
    return take<Complex>(task, fastLength == length ? 0 : fastLength);
  }

  void forward(Complex* line, Complex* room, Upcoming upcoming = {}) const {
    transform<false>(line, room, upcoming);
  }

  void inverse(Complex* line, Complex* room, Upcoming upcoming = {}) const {
    transform<true>(line, room, upcoming);
  }

  template <bool kInverse>
  OUT_OF_LINE void transform(Complex* line, Complex* room, Upcoming& upcoming) const {
    if (fastLength == length) return decimate<kInverse>(firstPass(), line, length, upcoming);
    for (Index j = 0; j < length; j++) room[j] = exchanged<kInverse>(line[j]) * chirp[j];
    clear(room + length, fastLength - length);
    decimate<false>(firstPass(), room, fastLength, upcoming);
    for (Index k = 0; k < fastLength; k++) room[k] = room[k] * chirpSpectrum[k];
    decimate<true>(firstPass(), room, fastLength, upcoming);
    for (Index k = 0; k < length; k++) line[k] = exchanged<kInverse>(room[k] * chirp[k]);
  }
};

// Completes Bluestein's tables with the spectrum of conj c, over the fast length. It has one item.
struct TransformChirp {
  LineFft fft;

  void run(Task& task) const {
    Complex* room = take<Complex>(task, fft.fastLength);
    if (!fits(task)) return;
    clear(room, fft.fastLength);
    for (Index j = 0; j < fft.length; j++) {
      room[j] = conjugate(inAllLanes(fft.chirp[j]));
      room[j == 0 ? 0 : fft.fastLength - j] = room[j];
    }
    Upcoming nothing = {};
    decimate<false>(fft.firstPass(), room, fft.fastLength, nothing);
    const auto size = static_cast<float>(fft.fastLength);
    for (Index k = 0; k < fft.fastLength; k++) {
      fft.chirpSpectrum[k] = {room[k].re[0] / size, room[k].im[0] / size};
    }
  }
};

}  // namespace
