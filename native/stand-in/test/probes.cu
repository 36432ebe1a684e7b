// Kernels that prove the stand-in's checks. Most are wrong on purpose, or are for some argument.
extern __shared__ float4 dynamicShared[];

constexpr unsigned kAll = 0xffffffff;

struct Mixed {
  int whole;
  float fraction;
  int last;
};

extern "C" {

__global__ void writeAt(int* data, int index) { data[index] = 7; }

__global__ void readAt(int* data, int index) { data[0] = data[index]; }

__global__ void writeThrough(int* data, long long address) {
  *reinterpret_cast<int*>(address) = data[0];
}

__global__ void readFloat4At(float* data, int index) {
  float4 value = *reinterpret_cast<float4*>(data + index);
  data[0] = value.x + value.w;
}

__global__ void writeDynamicSharedAt(int* data, int index) {
  int* shared = reinterpret_cast<int*>(dynamicShared);
  shared[index] = 7;
  __syncthreads();
  data[0] = shared[0];
}

__global__ void writeStaticSharedAt(int* data, int index) {
  __shared__ int shared[256];
  shared[index] = 7;
  __syncthreads();
  data[0] = shared[0];
}

// Each block would find the ones that the block before it left.
__global__ void readFreshShared(float* data, int index) {
  __shared__ float fixed[4];
  data[2 * blockIdx.x] = fixed[index];
  data[2 * blockIdx.x + 1] = dynamicShared[0].x;
  __syncthreads();
  fixed[threadIdx.x] = dynamicShared[0].x = 1;
}

__global__ void divideBy(int* data, int divisor) { data[0] /= divisor; }

__global__ void shiftBy(unsigned* data, int count) { data[0] = 1u << count; }

__global__ void barrierBelow(int*, int limit) {
  if (static_cast<int>(threadIdx.x) < limit) __syncthreads();
}

__global__ void barrierInEachBranch(int* data, int limit) {
  if (static_cast<int>(threadIdx.x) < limit) {
    __syncthreads();
    data[0] = 1;
  } else {
    data[1] = 1;
    __syncthreads();
  }
}

__global__ void shuffleWithMask(int* data, unsigned mask) { data[0] = __shfl_sync(mask, 1, 0); }

__global__ void shuffleBelow(int* data, int limit) {
  if (static_cast<int>(threadIdx.x) < limit) data[0] = __shfl_sync(kAll, 1, 0);
  __syncthreads();
}

__global__ void shuffleAgainstBallot(int* data, int limit) {
  data[0] =
      static_cast<int>(threadIdx.x) < limit ? __shfl_sync(kAll, 1, 0) : __ballot_sync(kAll, 1);
}

__global__ void lowerHalfReadsLane(int* data, int lane) {
  if (threadIdx.x < 16) data[0] = __shfl_sync(kAll, 1, lane);
}

__global__ void shuffleWithWidth(int* data, int width) { data[0] = __shfl_sync(kAll, 1, 0, width); }

// data[5][32]
__global__ void exchangeLanes(int* data, int width) {
  int lane = threadIdx.x;
  data[lane] = __shfl_sync(kAll, lane, 11, width);
  data[32 + lane] = __shfl_up_sync(kAll, lane, 3, width);
  data[64 + lane] = __shfl_down_sync(kAll, lane, 3, width);
  data[96 + lane] = __shfl_xor_sync(kAll, lane, 9, width);
  data[128 + lane] = __ballot_sync(lane < 16 ? 0xffff : 0xffff0000, lane % 2);
}

// Without the barrier, this is right only if the lanes of a warp run in lockstep.
__global__ void readNeighbour(int* data, int withBarrier) {
  __shared__ int shared[32];
  shared[threadIdx.x] = threadIdx.x;
  if (withBarrier) __syncwarp();
  data[threadIdx.x] = shared[threadIdx.x ^ 1];
}

// Every block writes data[0], and with a stride its own word.
__global__ void writeFromEachBlock(int* data, int stride) {
  if (threadIdx.x == 0) data[blockIdx.x * stride] = 7;
}

// data[0] counts, and the rest lists the threads in the order in which they ran.
__global__ void recordOrder(int* data, int) {
  data[1 + atomicAdd(data, 1)] = blockIdx.x * blockDim.x + threadIdx.x;
}

__global__ void __launch_bounds__(64) bounded(int* data, int value) { data[0] = value; }

// Keeps about a hundred values in registers, which a block of 1024 threads cannot have.
__global__ void needManyRegisters(float* data, int rounds) {
  float values[96];
#pragma unroll
  for (int i = 0; i < 96; i++) values[i] = data[i];
  for (int round = 0; round < rounds; round++) {
#pragma unroll
    for (int i = 0; i < 96; i++) values[i] *= values[(i + 1) % 96];
  }
#pragma unroll
  for (int i = 0; i < 96; i++) data[i] = values[i];
}

// The pointer is aligned to 8, so four bytes of padding follow `first`.
__global__ void echoArguments(int first, int* data, Mixed mixed) {
  data[0] = first;
  data[1] = mixed.whole;
  data[2] = __float_as_int(mixed.fraction);
  data[3] = mixed.last;
}

}  // extern "C"
