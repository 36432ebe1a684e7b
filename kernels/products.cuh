// The parts that the kernels which start from a group have in common: its centre, and the products
// of its rows in 4x4 register tiles.
#pragma once

#include "groups.cuh"

// mean [entries] = the image's mean patch, and centre = that with a share of the other image's.
__device__ __forceinline__ void findCentre(const Group& group, int members, int entries,
                                           const float* __restrict__ image,
                                           const float* __restrict__ other, float otherShare,
                                           float* mean, float* centre) {
  for (int entry = threadIndex(); entry < entries; entry += blockSize()) {
    float value = group.mean(image, entry, members);
    mean[entry] = value;
    if (otherShare != 0.0f) value += otherShare * (group.mean(other, entry, members) - value);
    centre[entry] = value;
  }
}

// One tile in the lower triangle of a symmetric matrix that is `quads` tiles wide.
struct ProductTile {
  int quads;
  int down;
  int across;
  float4 sums[4] = {};

  __device__ __forceinline__ static int count(int quads) { return quads * (quads + 1) / 2; }

  // The margin of 1/2 keeps the root clear of the whole numbers.
  __device__ __forceinline__ ProductTile(int quads, int number)
      : quads(quads),
        down(static_cast<int>((sqrtf(8.0f * number + 1.5f) - 1.0f) / 2.0f)),
        across(number - down * (down + 1) / 2) {}

  __device__ __forceinline__ void addOuterProducts(const float* floats, int count) {
    const float4* rows = reinterpret_cast<const float4*>(floats);
#pragma unroll 4
    for (int row = 0; row < count; ++row) {
      const float4 left = rows[row * quads + down];
      const float4 right = rows[row * quads + across];
      addScaled(sums[0], left.x, right);
      addScaled(sums[1], left.y, right);
      addScaled(sums[2], left.z, right);
      addScaled(sums[3], left.w, right);
    }
  }

  __device__ __forceinline__ void storeWithMirror(float* floats) const {
    float4* matrix = reinterpret_cast<float4*>(floats);
#pragma unroll
    for (int i = 0; i < 4; ++i) matrix[(4 * down + i) * quads + across] = sums[i];
    if (down == across) return;
    float4* mirror = matrix + 4 * across * quads + down;
    mirror[0] = make_float4(sums[0].x, sums[1].x, sums[2].x, sums[3].x);
    mirror[quads] = make_float4(sums[0].y, sums[1].y, sums[2].y, sums[3].y);
    mirror[2 * quads] = make_float4(sums[0].z, sums[1].z, sums[2].z, sums[3].z);
    mirror[3 * quads] = make_float4(sums[0].w, sums[1].w, sums[2].w, sums[3].w);
  }
};
