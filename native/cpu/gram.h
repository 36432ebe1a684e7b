// The Gram matrices of a batch of groups. Products work on one group at a time, and factorisations
// on one group in each lane, where they need no sum across lanes and no branch on the data.
#pragma once

#include "products.h"

namespace {

// The lower triangles of symmetric matrices, as [row][column] with one matrix in each lane.
// Until they are turned into the lanes, [row][vector·kLanes + slot] holds a part of one matrix's
// row.
struct LaneMatrix {
  Rows rows;
  Index order;

  // An odd stride spreads a column over the whole cache.
  LaneMatrix(Task& task, Index size)
      : rows{take<Floats>(task, roundUp(size, kBand) * (roundUp(size, kLanes) + 1)),
             roundUp(size, kLanes) + 1},
        order(size) {}

  Floats* operator[](Index row) const { return rows[row]; }

  // The factorisations work on blocks of four rows. Past the order, those are zeros.
  Index paddedOrder() const { return roundUp(order, 4); }

  Floats symmetric(Index i, Index j) const { return rows[most(i, j)][least(i, j)]; }

  OUT_OF_LINE void turnIntoLanes() const {
    for (Index i = 0; i < paddedOrder(); i++) {
      for (Floats* part = rows[i]; part <= rows[i] + i; part += kLanes) {
        transpose([=](int slot) { return part[slot]; },
                  [=](int j, Floats entry) { part[j] = entry; });
      }
    }
  }

  Floats trace() const {
    Floats sum = {};
    for (Index i = 0; i < order; i++) sum += rows[i][i];
    return sum;
  }
};

// Writes factor·Xᵀ·X, the products of the entries of the patches in the rows of X.
template <Entries kKind>
OUT_OF_LINE void gramOfEntries(LaneMatrix gram, Index slot, Rows patches, Index depth,
                               float factor) {
  const Factors columns = {patches.floats(0), 1, patches.stride * kLanes};
  for (Index top = 0; top < gram.order; top += kBand) {
    const Index vectors = least(patches.stride, (top + kBand - 1) / kLanes + 1);
    multiplyBand<kKind>(columns, top, patches, vectors, depth, [=](Index row, Index c, Floats sum) {
      gram[row][c * kLanes + slot] = factor * sum;
    });
  }
}

// Writes X·Xᵀ, the products of the patches.
OUT_OF_LINE inline void gramOfPatches(LaneMatrix gram, Index slot, Rows patches) {
  for (Index top = 0; top < gram.order; top += kLanes) {
    for (Index row = top; row < gram.paddedOrder(); row++) {
      gram[row][top + slot] = dotRows(patches, top, patches[row]);
    }
  }
}

// Each eigenvalue of a quaternion matrix stands so many times in its real form.
constexpr Index kQuaternionMultiplicity = 4;

// Forms the quaternion Gram matrix Q·Qᴴ of a pure Q, in the real form of its complex adjoint.
// An entry is Σ q_a·q̄_b = Σ (q_a · q_b − q_a × q_b), so it comes from a 3×3 block of the stacked
// matrix, and it becomes the 4×4 matrix of left multiplication by it. The i, j and k rows of every
// pixel come first and the real rows last, so dropping the real part is dropping the last rows.
inline void quaternionGram(LaneMatrix out, LaneMatrix stacked) {
  const Index pixels = stacked.order / 3;
  for (Index a = 0; a < pixels; a++) {
    for (Index b = 0; b < pixels; b++) {
      Floats real = {};
      for (Index axis = 0; axis < 3; axis++) real += stacked.symmetric(3 * a + axis, 3 * b + axis);
      out[3 * pixels + a][3 * pixels + b] = real;
      for (Index axis = 0; axis < 3; axis++) {
        const Index next = (axis + 1) % 3;
        const Index last = (axis + 2) % 3;
        const Floats imaginary = stacked.symmetric(3 * a + last, 3 * b + next) -
                                 stacked.symmetric(3 * a + next, 3 * b + last);
        out[3 * a + axis][3 * b + axis] = real;
        out[3 * a + last][3 * b + next] = imaginary;
        out[3 * a + next][3 * b + last] = -imaginary;
        out[3 * pixels + b][3 * a + axis] = imaginary;
      }
    }
  }
}

}  // namespace
