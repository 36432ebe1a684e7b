// Gathers a group, centres it and forms its Gram matrix. The group itself is never stored.

#include "products.cuh"

// matrices [block][slab]: the Gram matrix of the image's group, as [pitch][pitch].
// centres  [block][pitch]: the image's mean patch, with `otherShare` of it taken from `other`.
// misfits  [block]: the mean of (image - other)^2 over the key patch.
// weights  [block]: 0 if the key has no group, which the later kernels then pass over, or else 1.
extern "C" __global__ void __launch_bounds__(512)
    gram(float* __restrict__ matrices, float* __restrict__ centres, float* __restrict__ misfits,
         float* __restrict__ weights, const float* __restrict__ image,
         const float* __restrict__ other, const short* __restrict__ displacements, Grid grid,
         Batch batch, float otherShare) {
  __shared__ float partials[kWarp];
  const bool present = hasGroup(grid, displacements, (batch.first + blockIdx.x) / batch.parts);
  if (threadIndex() == 0) weights[blockIdx.x] = present ? 1.0f : 0.0f;
  if (!present) return;
  SharedMemory shared;
  const Group group(grid, batch, displacements, shared);
  float* mean = shared.take<float>(batch.entries);
  float* rows = shared.take<float>(batch.chunk * batch.pitch);

  findCentre(group, grid.group, batch.entries, image, other, otherShare, mean,
             centres + blockIdx.x * batch.pitch);
  float misfit = 0.0f;
  for (int entry = threadIndex(); entry < batch.entries; entry += blockSize()) {
    const int sample = group.starts[0] + group.offsets[entry];
    const float difference = image[sample] - other[sample];
    misfit = fmaf(difference, difference, misfit);
  }
  misfit = blockSum(misfit, partials);
  if (threadIndex() == 0) misfits[blockIdx.x] = misfit / batch.entries;

  // A thread has one tile of the lower triangle. Only very large patches need a second round.
  const int tiles = ProductTile::count(batch.pitch / 4);
  for (int firstTile = 0; firstTile < tiles; firstTile += blockSize()) {
    const int number = firstTile + threadIndex();
    ProductTile tile(batch.pitch / 4, number);
    for (int first = 0; first < grid.group; first += batch.chunk) {
      const int count = min(batch.chunk, grid.group - first);
      group.gather(image, mean, batch, first, count, rows);
      __syncthreads();
      if (number < tiles) tile.addOuterProducts(rows, count);
      __syncthreads();
    }
    if (number < tiles) tile.storeWithMirror(batch.slabIn(matrices));
  }
}
