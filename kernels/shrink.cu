// The batched SVD and its thresholding: one block turns a group's Gram matrix into the filter
// U diag(gain) U', where U holds the left singular vectors whose values pass the threshold.

#include "eigenvalues.cuh"
#include "eigenvectors.cuh"
#include "gst.cuh"

// Eigenvalues below this share of the trace are rounding errors.
constexpr float kLeastFloor = 1e-9f;

// tau^2 = strength^2 * |variance - misfit|. DeviceFilter in Java writes these fields in this order.
struct Shrinkage {
  float p;
  float cutoff;  // the least singular value that is kept, in units of tau
  float strengthSquared;
  float variance;
  int rankWeighted;
};

template <bool kInShared>
__device__ __forceinline__ void shrinkMatrix(float* matrices, float* weights, float* pivots,
                                             float* overflow, const float* misfits,
                                             const Batch& batch, const Shrinkage& rule) {
  __shared__ float partials[kWarp];
  if (weights[blockIdx.x] == 0.0f) return;
  const int order = batch.order;
  SharedMemory shared;
  float4* columns = shared.take<float4>(order);
  float* values = shared.take<float>(order);
  const Tridiagonal tridiagonal = {shared.take<float>(order), shared.take<float>(order + 1), order};
  const Square work = workingMatrix<kInShared>(batch, shared, overflow);
  // The slab holds the Gram matrix, then the reflectors, then the filter.
  float* slab = batch.slabIn(matrices);

  const float tauSquared = rule.strengthSquared * fabsf(rule.variance - misfits[blockIdx.x]);
  const float floor = rule.cutoff * rule.cutoff * tauSquared;
  const float trace = adjointTrace(slab, batch, partials);
  int rank = 0;
  if (trace > fmaxf(floor, 1e-37f)) {
    loadAdjoint(work, slab, batch, 1.0f / trace, 0.0f);
    reduceToTridiagonal(work, tridiagonal, slab, columns, values);
    const float relativeFloor = fmaxf(kLeastFloor, floor / trace);
    rank = countAbove(tridiagonal, relativeFloor);
    findEigenvalues(tridiagonal, relativeFloor, rank, values);
    findEigenvectors(tridiagonal, slab, values, rank, work, batch.slabIn(pivots));
  }

  float* gains = values;
  for (int k = threadIndex(); k < rank; k += blockSize()) {
    gains[k] = gstGain(fmaxf(rule.cutoff, sqrtf(values[k] * trace / tauSquared)), rule.p);
  }
  __syncthreads();
  storeFilter(slab, batch, [&](int i, int j) {
    float sum = 0.0f;
    for (int k = 0; k < rank; ++k) sum = fmaf(gains[k] * work.row(k)[i], work.row(k)[j], sum);
    return sum;
  });
  if (threadIndex() == 0) {
    float squares = 0.0f;
    for (int k = 0; k < rank; ++k) squares = fmaf(gains[k], gains[k], squares);
    if (order != batch.entries) squares /= 4.0f;
    weights[blockIdx.x] = rule.rankWeighted ? rsqrtf(1.0f + squares) : 1.0f;
  }
}

// matrices [block][slab]: the Gram matrix in, the filter [pitch][pitch] out.
// weights [block]: 0 for no group, or else its weight out. pivots [block][slab]: scratch.
extern "C" __global__ void __launch_bounds__(256, 2)
    shrink(float* matrices, float* weights, float* pivots, float* overflow, const float* misfits,
           Batch batch, Shrinkage rule) {
  shrinkMatrix<true>(matrices, weights, pivots, overflow, misfits, batch, rule);
}

// The same for a matrix too large for shared memory; overflow [block][slab] takes its place.
extern "C" __global__ void __launch_bounds__(256, 2)
    shrinkLarge(float* matrices, float* weights, float* pivots, float* overflow,
                const float* misfits, Batch batch, Shrinkage rule) {
  shrinkMatrix<false>(matrices, weights, pivots, overflow, misfits, batch, rule);
}
