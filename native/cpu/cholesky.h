// Inverts G + s·I through its Cholesky factor, in place, with one matrix in each lane.
// All work is on tiles of four rows and two columns, which stay in the registers.
#pragma once

#include "gram.h"

namespace {

constexpr Index kTileRows = 4;
constexpr Index kTileColumns = 2;

// One side of a tile's products: entry (i, k) is first[i·across + k·along].
struct Operand {
  const Floats* first;
  Index across;
  Index along;
};

struct Tile {
  Floats at[kTileRows][kTileColumns];
};

INLINE Tile tileProduct(Operand rows, Operand columns, Index depth) {
  Tile tile = {};
  for (Index k = 0; k < depth; k++, rows.first += rows.along, columns.first += columns.along) {
    const Floats left = columns.first[0];
    const Floats right = columns.first[columns.across];
    UNROLL for (Index r = 0; r < kTileRows; r++) {
      Floats own = rows.first[r * rows.across];
      keepInRegister(own);
      tile.at[r][0] += own * left;
      tile.at[r][1] += own * right;
    }
  }
  return tile;
}

// Finds two columns of L in a block of rows. kDiagonal is the row of the block in which they meet
// the diagonal, or negative. That holds 1/L[j][j], and zeros lie above it.
template <Index kDiagonal>
INLINE void factorTile(LaneMatrix a, Index top, Index left, Floats ridge) {
  const Index stride = a.rows.stride;
  Tile tile = tileProduct({a[top], stride, 1}, {a[left], stride, 1}, left);
  UNROLL for (Index c = 0; c < kTileColumns; c++) {
    const Index j = left + c;
    Floats rest[kTileRows];
    UNROLL for (Index r = 0; r < kTileRows; r++) rest[r] = a[top + r][j] - tile.at[r][c];
    Floats inverse = a[j][j];
    if constexpr (kDiagonal >= 0) {
      // No pivot is under the ridge in exact arithmetic.
      const Floats pivot = rest[kDiagonal + c];
      inverse = 1.0F / squareRoot(ridge + (pivot > 0.0F ? pivot : Floats{}));
    }
    UNROLL for (Index r = 0; r < kTileRows; r++) {
      const bool below = kDiagonal < 0 || r > kDiagonal + c;
      rest[r] = below ? rest[r] * inverse : r == kDiagonal + c ? inverse : Floats{};
      a[top + r][j] = rest[r];
    }
    if (c == 0) {
      const Floats beside = a[left + 1][left];
      UNROLL for (Index r = 0; r < kTileRows; r++) tile.at[r][1] += rest[r] * beside;
    }
  }
}

// Replaces a tile of L with D⁻¹·tile, where D is the diagonal block of L in its rows.
INLINE void substitute(LaneMatrix a, Index top, Index left, Tile tile) {
  UNROLL for (Index r = 0; r < kTileRows; r++) {
    UNROLL for (Index c = 0; c < kTileColumns; c++) {
      UNROLL for (Index k = 0; k < r; k++) tile.at[r][c] -= a[top + r][top + k] * tile.at[k][c];
      tile.at[r][c] *= a[top + r][top + r];
    }
  }
  UNROLL for (Index r = 0; r < kTileRows; r++) {
    UNROLL for (Index c = 0; c < kTileColumns; c++) a[top + r][left + c] = tile.at[r][c];
  }
}

// Replaces G with W = L⁻¹ for G + s·I = L·Lᵀ. Within its blocks of four, W has zeros above the
// diagonal.
OUT_OF_LINE inline void invertFactor(LaneMatrix a, Floats ridge) {
  const Index stride = a.rows.stride;
  for (Index top = 0; top < a.paddedOrder(); top += kTileRows) {
    for (Index left = 0; left < top; left += kTileColumns) factorTile<-1>(a, top, left, ridge);
    factorTile<0>(a, top, top, ridge);
    factorTile<2>(a, top, top + 2, ridge);
  }
  for (Index top = 0; top < a.paddedOrder(); top += kTileRows) {
    for (Index left = 0; left < top; left += kTileColumns) {
      Tile tile = tileProduct({a[top] + left, stride, 1}, {a[left] + left, 1, stride}, top - left);
      UNROLL for (auto& row : tile.at) { UNROLL for (auto& entry : row) entry = -entry; }
      substitute(a, top, left, tile);
    }
    // The second tile of the identity needs nothing of the columns that the first replaces.
    UNROLL for (Index first = 0; first < kTileRows; first += kTileColumns) {
      Tile identity = {};
      identity.at[first][0] = identity.at[first + 1][1] = all(1.0F);
      substitute(a, top, top + first, identity);
    }
  }
}

// Replaces W with the lower triangle of factor·Wᵀ·W.
OUT_OF_LINE inline void multiplyByTranspose(LaneMatrix w, Floats factor) {
  const Index stride = w.rows.stride;
  for (Index top = 0; top < w.paddedOrder(); top += kTileRows) {
    for (Index left = 0; left < top + kTileRows; left += kTileColumns) {
      const Tile tile =
          tileProduct({w[top] + top, 1, stride}, {w[top] + left, 1, stride}, w.paddedOrder() - top);
      UNROLL for (Index r = 0; r < kTileRows; r++) {
        UNROLL for (Index c = 0; c < kTileColumns; c++) w[top + r][left + c] =
            factor * tile.at[r][c];
      }
    }
  }
}

}  // namespace
