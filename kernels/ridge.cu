// The guided pass: one block turns the guide's Gram matrix G into the filter
// G (G + s I)^-1 = I - s (G + s I)^-1, by the factorisation L D L'.

#include "adjoint.cuh"
#include "products.cuh"

// G is rounded to about this share of its trace, so a smaller s would leave it indefinite.
constexpr float kLeastRidge = 5e-7f;

// column[i * stride] += factor * pivotRow[i]. The two may overlap for all that the compiler knows,
// so four rows are loaded before any is stored.
__device__ __forceinline__ void addToColumn(float* column, int stride, float factor,
                                            const float* pivotRow, int from, int to) {
  int i = from;
#pragma unroll 1
  for (; i + 4 <= to; i += 4) {
    float sums[4];
#pragma unroll
    for (int j = 0; j < 4; ++j) sums[j] = fmaf(factor, pivotRow[i + j], column[(i + j) * stride]);
#pragma unroll
    for (int j = 0; j < 4; ++j) column[(i + j) * stride] = sums[j];
  }
#pragma unroll 1
  for (; i < to; ++i) column[i * stride] = fmaf(factor, pivotRow[i], column[i * stride]);
}

// Eliminates in place, with a thread for each column: the lower triangle becomes L^-1 as the upper
// one is used up. The matrix is scaled to a ridge of 1, so no pivot is less in exact arithmetic.
__device__ __forceinline__ void invertFactor(const Square& matrix, float* inversePivots) {
  for (int k = 0; k < matrix.order; ++k) {
    const float* pivotRow = matrix.row(k);
    const float inverse = 1.0f / fmaxf(1.0f, pivotRow[k]);
    if (threadIndex() == 0) inversePivots[k] = inverse;
    for (int t = threadIndex(); t < matrix.order; t += blockSize()) {
      if (t == k) continue;
      addToColumn(matrix.values + t, matrix.stride, -inverse * pivotRow[t], pivotRow, k + 1,
                  t > k ? t + 1 : matrix.order);
      if (t > k) matrix.row(t)[k] = -inverse * pivotRow[t];
    }
    __syncthreads();
  }
  for (int k = threadIndex(); k < matrix.order; k += blockSize()) matrix.row(k)[k] = 1.0f;
  __syncthreads();
}

template <bool kInShared>
__device__ __forceinline__ void ridgeMatrix(float* matrices, float* weights, float* overflow,
                                            const Batch& batch, float wantedRidge) {
  __shared__ float partials[kWarp];
  if (weights[blockIdx.x] == 0.0f) return;
  SharedMemory shared;
  float* inversePivots = shared.take<float>(batch.order);
  const Square work = workingMatrix<kInShared>(batch, shared, overflow);
  float* slab = batch.slabIn(matrices);

  const float ridge = fmaxf(wantedRidge, kLeastRidge * adjointTrace(slab, batch, partials));
  loadAdjoint(work, slab, batch, 1.0f / ridge, 1.0f);
  invertFactor(work, inversePivots);
  const auto filterEntry = [&](int i, int j) {
    float inverse = 0.0f;
    for (int k = max(i, j); k < work.order; ++k) {
      inverse = fmaf(inversePivots[k] * work.row(k)[i], work.row(k)[j], inverse);
    }
    return (i == j ? 1.0f : 0.0f) - inverse;
  };
  storeFilter(slab, batch, filterEntry);
  float trace = 0.0f;
  for (int i = threadIndex(); i < work.order; i += blockSize()) trace += filterEntry(i, i);
  trace = blockSum(trace, partials) / (work.order == batch.entries ? 1.0f : 4.0f);
  if (threadIndex() == 0) weights[blockIdx.x] = rsqrtf(1.0f + fmaxf(0.0f, trace));
}

// matrices [block][slab]: the Gram matrix in, the filter [pitch][pitch] out.
// weights [block]: 0 for no group, or else its weight out.
extern "C" __global__ void __launch_bounds__(256)
    ridge(float* matrices, float* weights, float* overflow, Batch batch, float wantedRidge) {
  ridgeMatrix<true>(matrices, weights, overflow, batch, wantedRidge);
}

// The same for a matrix too large for shared memory; overflow [block][slab] takes its place.
extern "C" __global__ void __launch_bounds__(256)
    ridgeLarge(float* matrices, float* weights, float* overflow, Batch batch, float wantedRidge) {
  ridgeMatrix<false>(matrices, weights, overflow, batch, wantedRidge);
}

// Sets the upper triangle to the products of the rows, and ends with a barrier.
__device__ __forceinline__ void multiplyPairs(const Square& products, const float* rows,
                                              int pitch) {
  for (int pair = threadIndex(); pair < products.order * products.order; pair += blockSize()) {
    const int i = pair / products.order, j = pair % products.order;
    if (j < i) continue;
    const float4* first = reinterpret_cast<const float4*>(rows + i * pitch);
    const float4* second = reinterpret_cast<const float4*>(rows + j * pitch);
    float sum = 0.0f;
    for (int quad = 0; quad < pitch / 4; ++quad) {
      const float4 a = first[quad], b = second[quad];
      sum = fmaf(a.x, b.x, fmaf(a.y, b.y, fmaf(a.z, b.z, fmaf(a.w, b.w, sum))));
    }
    products.row(i)[j] = sum;
  }
  __syncthreads();
}

// With K + s I = L D L', turns the rows X into D^-1/2 L^-1 X. It returns this thread's share of
// their squares, and ends with a barrier.
__device__ __forceinline__ float whiten(const Square& products, float ridge, float* rows,
                                        int pitch) {
  const int members = products.order;
  float squares = 0.0f;
  for (int k = 0; k < members; ++k) {
    const float* pivotRow = products.row(k);
    const float inverse = 1.0f / (fmaxf(0.0f, pivotRow[k]) + ridge);
    for (int t = k + 1 + threadIndex(); t < members + pitch; t += blockSize()) {
      const bool inRows = t >= members;
      float* column = inRows ? rows + t - members : products.values + t;
      const int stride = inRows ? pitch : products.stride;
      const float own = column[k * stride];
      addToColumn(column, stride, -inverse * own, pivotRow, k + 1, inRows ? members : t + 1);
      if (inRows) {
        column[k * stride] = own * sqrtf(inverse);
        squares = fmaf(own * inverse, own, squares);
      }
    }
    __syncthreads();
  }
  return squares;
}

// The small form, for fewer patches than a patch has entries. With the centred guide as the rows X,
// the filter is X' (X X' + s I)^-1 X. This takes the place of both gram and ridge, with their
// arguments, and its batch has the whole group as its chunk.
extern "C" __global__ void __launch_bounds__(256, 3)
    ridgeSmall(float* __restrict__ matrices, float* __restrict__ centres,
               float* __restrict__ weights, const float* __restrict__ guide,
               const float* __restrict__ other, const short* __restrict__ displacements, Grid grid,
               Batch batch, float otherShare, float wantedRidge) {
  __shared__ float partials[kWarp];
  if (!hasGroup(grid, displacements, (batch.first + blockIdx.x) / batch.parts)) {
    if (threadIndex() == 0) weights[blockIdx.x] = 0.0f;
    return;
  }
  SharedMemory shared;
  const Group group(grid, batch, displacements, shared);
  float* mean = shared.take<float>(batch.entries);
  float* rows = shared.take<float>(grid.group * batch.pitch);
  const Square products = {shared.take<float>(grid.group * (grid.group | 1)), grid.group,
                           grid.group | 1};
  findCentre(group, grid.group, batch.entries, guide, other, otherShare, mean,
             centres + blockIdx.x * batch.pitch);
  __syncthreads();
  group.gather(guide, mean, batch, 0, grid.group, rows);
  __syncthreads();
  multiplyPairs(products, rows, batch.pitch);
  float trace = 0.0f;
  for (int k = threadIndex(); k < grid.group; k += blockSize()) trace += products.row(k)[k];
  const float ridge = fmaxf(wantedRidge, kLeastRidge * blockSum(trace, partials));
  const float rank = blockSum(whiten(products, ridge, rows, batch.pitch), partials);
  if (threadIndex() == 0) weights[blockIdx.x] = rsqrtf(1.0f + rank);
  for (int number = threadIndex(); number < ProductTile::count(batch.pitch / 4);
       number += blockSize()) {
    ProductTile tile(batch.pitch / 4, number);
    tile.addOuterProducts(rows, grid.group);
    tile.storeWithMirror(batch.slabIn(matrices));
  }
}
