// Householder's reduction of a symmetric matrix of trace 1, with a thread for each column.
#pragma once

#include "adjoint.cuh"

// A row with a smaller squared norm is taken as zero, well before anything underflows.
constexpr float kNegligible = 1e-26f;

struct Tridiagonal {
  float* diagonal;  // [order]
  float* coupling;  // [order + 1]: entry i joins rows i - 1 and i, and both ends are zero
  int order;
};

// One sweep down a column applies the last reflection, A - v w' - w v', and returns the column's
// product with the next reflector: the row x, with `shift` added to its last entry.
__device__ __forceinline__ float sweepColumn(const Square& matrix, const float4* columns,
                                             int column, int length, float shift) {
  const float4 own = columns[column];
  float product = 0.0f;
  float entry = 0.0f;
  const auto reflected = [&](int j) {
    const float4 other = columns[j];
    entry = fmaf(-other.x, own.y, fmaf(-other.y, own.x, matrix.row(j)[column]));
    product = fmaf(entry, other.z, product);
    return entry;
  };
  int j = 0;
// A store could change the columns for all that the compiler knows, so four rows' loads go first.
#pragma unroll 1
  for (; j + 4 <= length; j += 4) {
    float entries[4];
#pragma unroll
    for (int i = 0; i < 4; ++i) entries[i] = reflected(j + i);
#pragma unroll
    for (int i = 0; i < 4; ++i) matrix.row(j + i)[column] = entries[i];
  }
#pragma unroll 1
  for (; j < length; ++j) matrix.row(j)[column] = reflected(j);
  return fmaf(entry, shift, product);
}

// Works from the last row up, uses up the matrix, and ends with a barrier. Row i of reflectors
// [order][order] gets a vector of length i and squared norm 2. `columns` [order] holds v, w and x
// side by side for one broadcast load, and `products` [order] is scratch.
__device__ __forceinline__ void reduceToTridiagonal(const Square& matrix, const Tridiagonal& out,
                                                    float* reflectors, float4* columns,
                                                    float* products) {
  __shared__ float partials[2][kWarp];
  const int order = matrix.order;
  for (int t = threadIndex(); t < order; t += blockSize()) columns[t] = make_float4(0, 0, 0, 0);
  if (threadIndex() == 0) out.coupling[order] = 0.0f;
  __syncthreads();

  for (int i = order - 1; i >= 0; --i) {
    float squares = 0.0f;
    for (int t = threadIndex(); t <= i; t += blockSize()) {
      const float x =
          fmaf(-columns[i].x, columns[t].y, fmaf(-columns[i].y, columns[t].x, matrix.row(i)[t]));
      if (t == i) {
        out.diagonal[i] = x;
      } else {
        columns[t].z = x;
        squares = fmaf(x, x, squares);
      }
    }
    squares = blockSum(squares, partials[0]);
    const float last = i > 0 ? columns[i - 1].z : 0.0f;
    const float norm = copysignf(sqrtf(squares), last);
    const float scale = squares < kNegligible ? 0.0f : 1.0f / sqrtf(fmaf(norm, last, squares));
    if (threadIndex() == 0) out.coupling[i] = -norm;

    const auto reflector = [&](int t) {
      return scale * (columns[t].z + (t == i - 1 ? norm : 0.0f));
    };
    float form = 0.0f;
    for (int t = threadIndex(); t < i; t += blockSize()) {
      products[t] = scale * sweepColumn(matrix, columns, t, i, norm);
      form = fmaf(reflector(t), products[t], form);
    }
    form = blockSum(form, partials[1]);
    for (int t = threadIndex(); t < i; t += blockSize()) {
      const float v = reflector(t);
      columns[t].x = v;
      columns[t].y = fmaf(-0.5f * form, v, products[t]);
      reflectors[i * order + t] = v;
    }
    __syncthreads();
  }
}
