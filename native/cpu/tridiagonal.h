// Householder's reduction to tridiagonal form, from the last row up, with one matrix in each lane.
#pragma once

#include "gram.h"

namespace {

// Row i of the matrix is left holding the reflector u of its step, for H = I − u·uᵀ.
class Tridiagonal {
 public:
  Tridiagonal(Task& task, Index order)
      : order_(order),
        diagonal_(take<Floats>(task, order)),
        coupling_(take<Floats>(task, order + 1)),
        couplingSquared_(take<Floats>(task, order)),
        columns_(take<Column>(task, order)) {}

  Index order() const { return order_; }
  Floats diagonal(Index i) const { return diagonal_[i]; }

  // The entry between rows i − 1 and i, which is 0 past both ends.
  Floats coupling(Index i) const { return coupling_[i]; }
  Floats couplingSquared(Index i) const { return couplingSquared_[i]; }

  // The matrices have a trace of at most 1.
  OUT_OF_LINE void reduce(LaneMatrix a) const {
    clear(columns_, order_);
    for (Index i = order_ - 1; i >= 0; i--) {
      diagonal_[i] = a[i][i] - 2.0F * columns_[i].v * columns_[i].w;
      if (i == 0) break;
      const Floats scale = findReflector(a[i], i);
      constexpr Index kRows = kRegisters / 8;
      // Up and down in turn, so that each sweep starts on the rows that are still in the cache.
      const Index blocks = i / kRows;
      for (Index block = 0; block < blocks; block++)
        sweep<kRows>(a, kRows * (i % 2 == 0 ? block : blocks - 1 - block));
      for (Index top = kRows * blocks; top < i; top++) sweep<1>(a, top);
      prepareUpdate(a[i], i, scale);
    }
    coupling_[0] = coupling_[order_] = couplingSquared_[0] = Floats{};
  }

 private:
  // A row with a smaller sum of squares is taken for zeros.
  static constexpr float kNothing = 1e-26F;

  // The update A − v·wᵀ − w·vᵀ that is still due, the next reflector before its scaling, and its
  // product with the updated matrix.
  struct Column {
    Floats v;
    Floats w;
    Floats next;
    Floats product;
  };

  // Returns the factor that gives the reflector a squared length of 2.
  INLINE Floats findReflector(const Floats* row, Index i) const {
    const Column own = columns_[i];
    Floats squares[2] = {};
    for (Index j = 0; j < i; j++) {
      const Floats entry = row[j] - own.v * columns_[j].w - own.w * columns_[j].v;
      columns_[j].next = entry;
      columns_[j].product = Floats{};
      const Floats sum = squares[0] + entry * entry;
      squares[0] = squares[1];
      squares[1] = sum;
    }
    const Floats sum = squares[0] + squares[1];
    const Floats last = columns_[i - 1].next;
    const Floats norm = last < 0.0F ? -squareRoot(sum) : squareRoot(sum);
    coupling_[i] = -norm;
    couplingSquared_[i] = sum + kNothing;
    columns_[i - 1].next = last + norm;
    return sum < kNothing ? Floats{} : 1.0F / squareRoot(sum + norm * last);
  }

  // One pass over some rows both applies the update that is due and multiplies by the reflector.
  template <Index kRows>
  INLINE void sweep(LaneMatrix a, Index top) const {
    Column* const columns = columns_;
    Column own[kRows];
    Floats* rows[kRows];
    UNROLL for (Index r = 0; r < kRows; r++) {
      own[r] = columns[top + r];
      rows[r] = a[top + r];
    }
    for (Index j = 0; j < top; j++) {
      Column column = columns[j];
      UNROLL for (Index r = 0; r < kRows; r++) {
        const Floats entry = rows[r][j] - own[r].v * column.w - own[r].w * column.v;
        rows[r][j] = entry;
        own[r].product += entry * column.next;
        column.product += entry * own[r].next;
      }
      columns[j].product = column.product;
    }
    UNROLL for (Index r = 0; r < kRows; r++) {
      UNROLL for (Index c = 0; c <= r; c++) {
        const Floats entry = rows[r][top + c] - own[r].v * own[c].w - own[r].w * own[c].v;
        rows[r][top + c] = entry;
        own[r].product += entry * own[c].next;
        if (c < r) own[c].product += entry * own[r].next;
      }
    }
    UNROLL for (Index r = 0; r < kRows; r++) columns[top + r].product = own[r].product;
  }

  // H·A·H = A − u·wᵀ − w·uᵀ, for w = A·u − (uᵀ·A·u / 2)·u.
  INLINE void prepareUpdate(Floats* row, Index i, Floats scale) const {
    Column* const columns = columns_;
    Floats forms[2] = {};
    for (Index j = 0; j < i; j++) {
      const Floats sum = forms[0] + columns[j].next * columns[j].product;
      forms[0] = forms[1];
      forms[1] = sum;
    }
    const Floats half = 0.5F * scale * (scale * (forms[0] + forms[1]));
    for (Index j = 0; j < i; j++) {
      const Floats u = scale * columns[j].next;
      row[j] = columns[j].v = u;
      columns[j].w = scale * columns[j].product - half * u;
    }
  }

  Index order_;
  Floats* diagonal_;
  Floats* coupling_;
  Floats* couplingSquared_;
  Column* columns_;
};

}  // namespace
