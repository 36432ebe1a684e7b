// What a kernel A does at one frequency in each lane: convolution, the X step and its misfit.
#pragma once

#include "complex.h"

namespace {

// The values of all channels at a frequency.
template <int kChannels>
struct Colour {
  Complex of[kChannels];

  // Returns the colour whose channel c is channel(c).
  template <class Channel>
  static INLINE Colour from(Channel channel) {
    Colour colour;
    UNROLL for (int c = 0; c < kChannels; c++) colour.of[c] = channel(c);
    return colour;
  }

  static INLINE Colour read(const Complex* first, Index stride) {
    return from([&](int c) { return Complex{first[c * stride].re, first[c * stride].im}; });
  }

  INLINE Colour operator+(const Colour& other) const {
    return from([&](int c) { return of[c] + other.of[c]; });
  }

  INLINE Colour operator-(const Colour& other) const {
    return from([&](int c) { return of[c] - other.of[c]; });
  }
};

// A matrix with one factor along the grey axis and another across it, such as the penalty P.
struct Weights {
  Floats luma;
  Floats chroma;

  INLINE Colour<1> times(const Colour<1>& x) const { return {{luma * x.of[0]}}; }

  INLINE Colour<3> times(const Colour<3>& x) const {
    const Complex grey = (1.0F / 3) * (x.of[0] + x.of[1] + x.of[2]);
    return Colour<3>::from([&](int c) { return luma * grey + chroma * (x.of[c] - grey); });
  }
};

// A real kernel multiplies all channels by one number.
template <int kCount>
struct RealTransfer {
  static constexpr int kChannels = kCount;
  using Value = Colour<kChannels>;

  Colour<1> parts;

  INLINE Value times(const Value& x) const {
    return Value::from([&](int c) { return parts.of[0] * x.of[c]; });
  }

  // (AᴴA + P)⁻¹·Aᴴ·y
  INLINE Value invert(const Value& y, Weights penalty) const {
    const Floats power = squaredNorm(parts.of[0]);
    const Weights inverse = {1.0F / (power + penalty.luma), 1.0F / (power + penalty.chroma)};
    return inverse.times(Value::from([&](int c) { return conjugate(parts.of[0]) * y.of[c]; }));
  }

  // y − A·invert(y) = P·(|A|² + P)⁻¹·y
  INLINE Value misfit(const Value& y, Weights penalty) const {
    const Floats power = squaredNorm(parts.of[0]);
    return Weights{penalty.luma / (power + penalty.luma), penalty.chroma / (power + penalty.chroma)}
        .times(y);
  }
};

// Solves N·x = b as L·D·Lᴴ·x = b. It reads the lower triangle of a positive definite N.
INLINE Colour<3> solveHermitian(const Complex (&n)[3][3], const Colour<3>& b) {
  const Floats over0 = 1.0F / n[0][0].re;
  const Complex l10 = over0 * n[1][0];
  const Complex l20 = over0 * n[2][0];
  const Floats over1 = 1.0F / (n[1][1].re - over0 * squaredNorm(n[1][0]));
  const Complex rest = n[2][1] - l20 * conjugate(n[1][0]);
  const Complex l21 = over1 * rest;
  const Floats over2 =
      1.0F / (n[2][2].re - over0 * squaredNorm(n[2][0]) - over1 * squaredNorm(rest));
  const Complex y1 = b.of[1] - l10 * b.of[0];
  const Complex x2 = over2 * (b.of[2] - l20 * b.of[0] - l21 * y1);
  const Complex x1 = over1 * y1 - conjugate(l21) * x2;
  return {{over0 * b.of[0] - conjugate(l10) * x1 - conjugate(l20) * x2, x1, x2}};
}

// A quaternion kernel couples the channels, as the complex matrix of x ↦ a₀·x + a × x.
struct QuaternionTransfer {
  static constexpr int kChannels = 3;
  using Value = Colour<kChannels>;

  Colour<4> parts;

  INLINE Complex entry(int row, int column) const {
    if (row == column) return parts.of[0];
    const Complex& third = parts.of[1 + (3 - row - column)];
    return column == (row + 2) % 3 ? third : Complex{-third.re, -third.im};
  }

  INLINE Value columnOf(int column) const {
    return {{entry(0, column), entry(1, column), entry(2, column)}};
  }

  // A row of Aᴴ·y.
  INLINE Complex adjointRow(int row, const Value& y) const {
    return conjugate(entry(0, row)) * y.of[0] + conjugate(entry(1, row)) * y.of[1] +
           conjugate(entry(2, row)) * y.of[2];
  }

  INLINE Value times(const Value& x) const {
    Value product;
    UNROLL for (int row = 0; row < 3; row++) {
      product.of[row] = entry(row, 0) * x.of[0] + entry(row, 1) * x.of[1] + entry(row, 2) * x.of[2];
    }
    return product;
  }

  // (AᴴA + P)⁻¹·Aᴴ·y, where P = chroma·I + (luma − chroma)·11ᵀ/3.
  INLINE Value invert(const Value& y, Weights penalty) const {
    const Floats shared = (1.0F / 3) * (penalty.luma - penalty.chroma);
    Complex normal[3][3];
    Value side;
    UNROLL for (int row = 0; row < 3; row++) {
      UNROLL for (int column = 0; column < 3; column++) {
        normal[row][column] = adjointRow(row, columnOf(column));
        normal[row][column].re += row == column ? shared + penalty.chroma : shared;
      }
      side.of[row] = adjointRow(row, y);
    }
    return solveHermitian(normal, side);
  }

  INLINE Value misfit(const Value& y, Weights penalty) const {
    return y - times(invert(y, penalty));
  }
};

}  // namespace
