// The eigenvectors of each lane's matrix, by inverse iteration. Each starts from its own
// pseudo-random vector and is kept orthogonal to those before it, so that a repeated eigenvalue
// gets a basis of its eigenspace.
#pragma once

#include "eigenvalues.h"

namespace {

class Eigenvectors {
 public:
  Eigenvectors(Task& task, Index order)
      : order_(order),
        vectors_(take<Bunch>(task, roundUp(order, kPairs) / kPairs * order)),
        inversePivots_(take<Bunch>(task, order)) {}

  Floats entry(Index vector, Index i) const {
    return vectors_[vector / kPairs * order_ + i].of[vector % kPairs];
  }

  // Finds the first vectors of the matrices that were reduced, whose rows hold the reflectors.
  OUT_OF_LINE void find(const Tridiagonal& matrix, LaneMatrix reflectors, const Floats* values,
                        Index count) const {
    constexpr int kRounds = 2;
    for (Index first = 0; first < count; first += kPairs) {
      Bunch* x = vectors_ + first / kPairs * order_;
      start(matrix, values + first, x, static_cast<uint32_t>(first));
      for (int round = 0; round < kRounds; round++) {
        solve(matrix, values + first, x);
        orthonormalise(x, first);
      }
    }
    for (Index first = 0; first < count; first += kPairs) {
      for (Index i = 1; i < order_; i++) {
        removeAlong(vectors_ + first / kPairs * order_, reflectors[i], 1, i);
      }
    }
  }

 private:
  // One entry of each vector of a bunch.
  struct Bunch {
    Floats of[kPairs];
  };

  // Factors T − shift·I as L·D·Lᵀ, and fills x with noise.
  INLINE void start(const Tridiagonal& matrix, const Floats* shifts, Bunch* x,
                    uint32_t seed) const {
    constexpr float kLeastPivot = 1e-6F;
    Floats inverse[kPairs] = {};
    uint32_t random = seed;
    for (Index i = 0; i < order_; i++) {
      UNROLL for (Index k = 0; k < kPairs; k++) {
        const Floats pivot =
            matrix.diagonal(i) - shifts[k] - matrix.couplingSquared(i) * inverse[k];
        const Floats floor = kLeastPivot * shifts[k];
        inverse[k] = 1.0F / (magnitude(pivot) < floor ? floor : pivot);
        inversePivots_[i].of[k] = inverse[k];
        random = random * 1664525U + 1013904223U;
        x[i].of[k] = all(static_cast<float>(random >> 8) * 0x1p-23F - 1);
      }
    }
  }

  // Sets x = shift·(T − shift·I)⁻¹·x. The factor keeps x in range at any scale.
  INLINE void solve(const Tridiagonal& matrix, const Floats* shifts, Bunch* x) const {
    Floats carried[kPairs] = {};
    for (Index i = 0; i < order_; i++) {
      UNROLL for (Index k = 0; k < kPairs; k++) {
        const Floats inverse = inversePivots_[i].of[k];
        carried[k] = x[i].of[k] * shifts[k] * inverse - matrix.coupling(i) * inverse * carried[k];
        x[i].of[k] = carried[k];
      }
    }
    for (Index i = order_ - 1; i >= 0; i--) {
      UNROLL for (Index k = 0; k < kPairs; k++) {
        carried[k] = x[i].of[k] - matrix.coupling(i + 1) * inversePivots_[i].of[k] * carried[k];
        x[i].of[k] = carried[k];
      }
    }
  }

  INLINE void orthonormalise(Bunch* x, Index earlier) const {
    for (Index k = 0; k < earlier; k++) {
      removeAlong(x, &vectors_[k / kPairs * order_].of[k % kPairs], kPairs, order_);
    }
    orthonormaliseFrom<0>(x);
  }

  // One pass takes a vector's products with itself and with those after it.
  template <Index kFirst>
  INLINE void orthonormaliseFrom(Bunch* x) const {
    Floats dots[kPairs] = {};
    for (Index i = 0; i < order_; i++) {
      UNROLL for (Index k = kFirst; k < kPairs; k++) dots[k] += x[i].of[kFirst] * x[i].of[k];
    }
    const Floats scale = 1.0F / squareRoot(dots[kFirst] + 1e-30F);
    for (Index i = 0; i < order_; i++) {
      const Floats unit = scale * x[i].of[kFirst];
      x[i].of[kFirst] = unit;
      UNROLL for (Index k = kFirst + 1; k < kPairs; k++) x[i].of[k] -= scale * dots[k] * unit;
    }
    if constexpr (kFirst + 1 < kPairs) orthonormaliseFrom<kFirst + 1>(x);
  }

  // Sets x = x − u·(uᵀ·x) for each vector of a bunch, over its first entries.
  INLINE static void removeAlong(Bunch* x, const Floats* u, Index stride, Index length) {
    Floats dots[2][kPairs] = {};
    Index i = 0;
    for (; i + 1 < length; i += 2) {
      UNROLL for (Index k = 0; k < kPairs; k++) {
        dots[0][k] += u[i * stride] * x[i].of[k];
        dots[1][k] += u[(i + 1) * stride] * x[i + 1].of[k];
      }
    }
    UNROLL for (Index k = 0; k < kPairs; k++) {
      dots[0][k] += dots[1][k] + (i < length ? u[i * stride] * x[i].of[k] : Floats{});
    }
    for (i = 0; i < length; i++) {
      const Floats entry = u[i * stride];
      UNROLL for (Index k = 0; k < kPairs; k++) x[i].of[k] -= entry * dots[0][k];
    }
  }

  Index order_;
  Bunch* vectors_;
  Bunch* inversePivots_;
};

}  // namespace
