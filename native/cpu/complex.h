// A complex number in each lane, and the short Fourier transforms of which long ones are made.
#pragma once

#include "lanes.h"

namespace {

struct Complex {
  Floats re;
  Floats im;
};

// One complex number for all lanes, as Java's tables hold it.
struct Factor {
  float re;
  float im;
};

INLINE Complex operator+(Complex a, Complex b) { return {a.re + b.re, a.im + b.im}; }

INLINE Complex operator-(Complex a, Complex b) { return {a.re - b.re, a.im - b.im}; }

INLINE Complex operator*(Floats a, Complex b) { return {a * b.re, a * b.im}; }

INLINE Complex operator*(float a, Complex b) { return all(a) * b; }

INLINE Complex operator*(Complex a, Complex b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

INLINE Complex inAllLanes(Factor a) { return {all(a.re), all(a.im)}; }

INLINE Complex operator*(Complex a, Factor b) { return a * inAllLanes(b); }

INLINE Complex conjugate(Complex a) { return {a.re, -a.im}; }

INLINE Complex timesI(Complex a) { return {-a.im, a.re}; }

INLINE Floats squaredNorm(Complex a) { return a.re * a.re + a.im * a.im; }

// Exchanging the parts before and after a Fourier transform makes it the inverse one.
template <bool kExchange>
INLINE Complex exchanged(Complex a) {
  return {kExchange ? a.im : a.re, kExchange ? a.re : a.im};
}

// Each butterfly replaces its n values by X(k) = Σ x(j)·exp(−2πi·jk/n).
INLINE void butterfly(Complex (&x)[2]) {
  const Complex sum = x[0] + x[1];
  x[1] = x[0] - x[1];
  x[0] = sum;
}

INLINE void butterfly(Complex (&x)[3]) {
  constexpr float kSine = 0.86602540F;
  const Complex sum = x[1] + x[2];
  const Complex turned = timesI(x[1] - x[2]);
  const Complex middle = x[0] - 0.5F * sum;
  x[0] = x[0] + sum;
  x[1] = middle - kSine * turned;
  x[2] = middle + kSine * turned;
}

INLINE void butterfly(Complex (&x)[4]) {
  const Complex evenSum = x[0] + x[2];
  const Complex evenGap = x[0] - x[2];
  const Complex oddSum = x[1] + x[3];
  const Complex oddGap = timesI(x[1] - x[3]);
  x[0] = evenSum + oddSum;
  x[1] = evenGap - oddGap;
  x[2] = evenSum - oddSum;
  x[3] = evenGap + oddGap;
}

INLINE void butterfly(Complex (&x)[5]) {
  constexpr float kCosine = 0.30901699F;         // cos 72°
  constexpr float kSecondCosine = -0.80901699F;  // cos 144°
  constexpr float kSine = 0.95105652F;           // sin 72°
  constexpr float kSineRatio = 0.61803399F;      // sin 144° / sin 72°
  const Complex outerSum = x[1] + x[4];
  const Complex outerGap = x[1] - x[4];
  const Complex innerSum = x[2] + x[3];
  const Complex innerGap = x[2] - x[3];
  const Complex first = x[0] + kCosine * outerSum + kSecondCosine * innerSum;
  const Complex second = x[0] + kSecondCosine * outerSum + kCosine * innerSum;
  const Complex firstTurned = timesI(outerGap + kSineRatio * innerGap);
  const Complex secondTurned = timesI(kSineRatio * outerGap - innerGap);
  x[0] = x[0] + outerSum + innerSum;
  x[1] = first - kSine * firstTurned;
  x[2] = second - kSine * secondTurned;
  x[3] = second + kSine * secondTurned;
  x[4] = first + kSine * firstTurned;
}

INLINE void butterfly(Complex (&x)[8]) {
  constexpr float kHalfRoot = 0.70710678F;
  Complex even[] = {x[0], x[2], x[4], x[6]};
  Complex odd[] = {x[1], x[3], x[5], x[7]};
  butterfly(even);
  butterfly(odd);
  const Complex turned[] = {odd[0], kHalfRoot * (odd[1] - timesI(odd[1])),
                            Complex{odd[2].im, -odd[2].re}, -kHalfRoot * (odd[3] + timesI(odd[3]))};
  UNROLL for (int k = 0; k < 4; k++) {
    x[k] = even[k] + turned[k];
    x[k + 4] = even[k] - turned[k];
  }
}

INLINE void butterfly(Complex (&x)[9]) {
  constexpr Factor kNinth = {0.76604444F, -0.64278761F};
  constexpr Factor kTwoNinths = {0.17364818F, -0.98480775F};
  constexpr Factor kFourNinths = {-0.93969262F, -0.34202014F};
  Complex thirds[3][3] = {{x[0], x[3], x[6]}, {x[1], x[4], x[7]}, {x[2], x[5], x[8]}};
  UNROLL for (auto& third : thirds) butterfly(third);
  thirds[1][1] = thirds[1][1] * kNinth;
  thirds[1][2] = thirds[1][2] * kTwoNinths;
  thirds[2][1] = thirds[2][1] * kTwoNinths;
  thirds[2][2] = thirds[2][2] * kFourNinths;
  UNROLL for (int k = 0; k < 3; k++) {
    Complex across[] = {thirds[0][k], thirds[1][k], thirds[2][k]};
    butterfly(across);
    UNROLL for (int j = 0; j < 3; j++) x[k + 3 * j] = across[j];
  }
}

}  // namespace
