// Block matching: one block finds the group of one key patch.

#include "colour.cuh"
#include "cover.cuh"
#include "select.cuh"

// rgb [pixel][3] -> planes [plane][pixel]: luma, then the two weighted chroma planes if wanted.
extern "C" __global__ void splitPlanes(float* __restrict__ planes, const float* __restrict__ rgb,
                                       int pixels, int planeCount, float chroma) {
  const int pixel = elementIndex();
  if (pixel >= pixels) return;
  const Opponent colour = Opponent::of(rgb + 3 * pixel);
  planes[pixel] = colour.luma;
  if (planeCount == 1) return;
  planes[pixels + pixel] = chroma * colour.redGreen;
  planes[2 * pixels + pixel] = chroma * colour.yellowBlue;
}

// The candidates around a key that lie inside the image, numbered in raster order.
struct Window {
  int left;
  int top;
  int columns;
  int rows;
  int keyX;
  int keyY;

  __device__ __forceinline__ Window(const Grid& grid, int x, int y)
      : left(max(0, x - grid.window)),
        top(max(0, y - grid.window)),
        columns(min(grid.width - grid.patch, x + grid.window) - left + 1),
        rows(min(grid.height - grid.patch, y + grid.window) - top + 1),
        keyX(x),
        keyY(y) {}
};

// Adds one plane's part of the distances of four candidates that stand one above the other. With
// the patch's side known, every load has a fixed offset from one of a few pointers.
template <int kPatch>
__device__ __forceinline__ void addDistances(const Grid& grid, const float* __restrict__ column,
                                             int top, const float* key, float (&sums)[4]) {
  const float* lines[kPatch + 3];
#pragma unroll
  for (int i = 0; i < kPatch + 3; ++i)
    lines[i] = column + min(top + i, grid.height - 1) * grid.width;
#pragma unroll
  for (int dx = 0; dx < kPatch; ++dx) {
    float held[kPatch + 3];
#pragma unroll
    for (int i = 0; i < kPatch + 3; ++i) held[i] = lines[i][dx];
#pragma unroll
    for (int dy = 0; dy < kPatch; ++dy) {
      const float own = key[dx * kPatch + dy];
#pragma unroll
      for (int i = 0; i < 4; ++i) sums[i] = fmaf(held[dy + i] - own, held[dy + i] - own, sums[i]);
    }
  }
}

// The same for a patch of any side.
template <>
__device__ __forceinline__ void addDistances<0>(const Grid& grid, const float* __restrict__ column,
                                                int top, const float* key, float (&sums)[4]) {
  const int lastRow = grid.height - 1;
  for (int dx = 0; dx < grid.patch; ++dx) {
    float held[4];
#pragma unroll
    for (int i = 0; i < 3; ++i)
      held[i + 1] = __ldg(column + dx + min(top + i, lastRow) * grid.width);
    for (int dy = 0; dy < grid.patch; ++dy, ++key) {
#pragma unroll
      for (int i = 0; i < 3; ++i) held[i] = held[i + 1];
      held[3] = __ldg(column + dx + min(top + dy + 3, lastRow) * grid.width);
#pragma unroll
      for (int i = 0; i < 4; ++i) sums[i] = fmaf(held[i] - *key, held[i] - *key, sums[i]);
    }
  }
}

// A thread takes four candidates one above the other, so each pixel that it loads serves all four
// from a register. Its neighbours take the next columns, so their loads coalesce.
template <int kPatch>
__device__ __forceinline__ void measureWindow(const Grid& grid, const Window& window,
                                              const float* __restrict__ planes, int planeCount,
                                              const float* keyPatch, unsigned* distances) {
  const int tasks = window.columns * ((window.rows + 3) / 4);
  for (int task = threadIndex(); task < tasks; task += blockSize()) {
    const int column = task % window.columns;
    const int row = task / window.columns * 4;
    const int top = window.top + row;

    const int across = window.left + column - window.keyX;
    float sums[4];
#pragma unroll
    for (int i = 0; i < 4; ++i) {
      const int down = top + i - window.keyY;
      sums[i] = grid.nearness * (across * across + down * down);
    }
#pragma unroll 1
    for (int plane = 0; plane < planeCount; ++plane) {
      addDistances<kPatch>(grid, planes + plane * grid.width * grid.height + window.left + column,
                           top, keyPatch + plane * grid.patch * grid.patch, sums);
    }
#pragma unroll
    for (int i = 0; i < 4; ++i) {
      if (row + i < window.rows) {
        distances[(row + i) * window.columns + column] = __float_as_uint(sums[i]);
      }
    }
  }
}

template <int kPatch, bool kInShared>
__device__ __forceinline__ void matchKey(short* __restrict__ displacements,
                                         const float* __restrict__ planes,
                                         const int* __restrict__ corners, unsigned* scratch,
                                         const Grid& grid, const Round& round, int planeCount,
                                         int firstKey, int mostCandidates) {
  const int key = round.key(firstKey + blockIdx.x, grid);
  const int x = grid.keyX(key);
  const int y = grid.keyY(key);
  short* members = displacements + static_cast<size_t>(key) * grid.group;
  if (!isThin(grid, round, corners, x, y)) {
    if (threadIndex() == 0) members[0] = kNoGroup;
    return;
  }
  const Window window(grid, x, y);
  const int area = grid.patch * grid.patch;

  SharedMemory shared;
  float* keyPatch = shared.take<float>(planeCount * area);  // [plane][column][row]
  unsigned* distances = kInShared ? shared.take<unsigned>(mostCandidates)
                                  : scratch + static_cast<size_t>(blockIdx.x) * mostCandidates;
  for (int i = threadIndex(); i < planeCount * area; i += blockSize()) {
    const int row = i / area * grid.height + y + i % grid.patch;
    keyPatch[i] = planes[row * grid.width + x + i % area / grid.patch];
  }
  __syncthreads();
  measureWindow<kPatch>(grid, window, planes, planeCount, keyPatch, distances);
  __syncthreads();

  if (threadIndex() == 0) {
    members[0] = displacement(0, 0);
    distances[(y - window.top) * window.columns + x - window.left] = ~0u;
  }
  if (grid.group == 1) return;
  selectLeast(distances, window.columns * window.rows, grid.group - 1, [&](int rank, int index) {
    members[1 + rank] = displacement(window.left + index % window.columns - x,
                                     window.top + index / window.columns - y);
  });
}

// planes [plane][pixel] -> displacements [key][member], the key first and then in raster order.
#define MATCH_KERNEL(name, patch, inShared)                                                     \
  extern "C" __global__ void __launch_bounds__(256, inShared ? 3 : 2)                           \
      name(short* displacements, const float* planes, const int* corners, unsigned* scratch,    \
           Grid grid, Round round, int planeCount, int firstKey, int mostCandidates) {          \
    matchKey<patch, inShared>(displacements, planes, corners, scratch, grid, round, planeCount, \
                              firstKey, mostCandidates);                                        \
  }

MATCH_KERNEL(match, 0, true)

// The same for the presets' patches.
MATCH_KERNEL(match3, 3, true)
MATCH_KERNEL(match4, 4, true)
MATCH_KERNEL(match5, 5, true)
MATCH_KERNEL(match6, 6, true)
MATCH_KERNEL(match7, 7, true)

// The same for a window too large for shared memory; scratch is [block][mostCandidates].
MATCH_KERNEL(matchLarge, 0, false)
