// Complex Fourier transforms of many lines at once, without scaling. Java's LineFft puts these
// steps together for any length. A direction of -1 is the forward transform, and 1 the inverse.
#include "block.cuh"
#include "complex.cuh"

// exp(i pi numerator / denominator)
__device__ __forceinline__ float2 turn(float numerator, float denominator) {
  float2 root;
  sincospif(numerator / denominator, &root.y, &root.x);
  return root;
}

// One spare place in 16 keeps the points of the last stages in different banks.
__device__ __forceinline__ int padded(int point) { return point + (point >> 4); }

// Outputs k and -k of a forward transform are even -+ i odd.
__device__ __forceinline__ void spread(float2 even, float2 odd, float2& low, float2& high) {
  low = even - timesI(odd);
  high = even + timesI(odd);
}

__device__ __forceinline__ void butterfly(float2 (&x)[2]) {
  const float2 difference = x[0] - x[1];
  x[0] = x[0] + x[1];
  x[1] = difference;
}

__device__ __forceinline__ void butterfly(float2 (&x)[3]) {
  const float2 sum = x[1] + x[2];
  spread(x[0] - 0.5f * sum, 0.86602540378f * (x[1] - x[2]), x[1], x[2]);
  x[0] = x[0] + sum;
}

__device__ __forceinline__ void butterfly(float2 (&x)[4]) {
  const float2 outer = x[0] + x[2], inner = x[1] + x[3];
  spread(x[0] - x[2], x[1] - x[3], x[1], x[3]);
  x[0] = outer + inner;
  x[2] = outer - inner;
}

__device__ __forceinline__ void butterfly(float2 (&x)[5]) {
  constexpr float kCos1 = 0.30901699437f, kCos2 = -0.80901699437f;
  constexpr float kSin1 = 0.95105651630f, kSin2 = 0.58778525229f;
  const float2 nearSum = x[1] + x[4], nearGap = x[1] - x[4];
  const float2 farSum = x[2] + x[3], farGap = x[2] - x[3];
  spread(x[0] + kCos1 * nearSum + kCos2 * farSum, kSin1 * nearGap + kSin2 * farGap, x[1], x[4]);
  spread(x[0] + kCos2 * nearSum + kCos1 * farSum, kSin2 * nearGap - kSin1 * farGap, x[2], x[3]);
  x[0] = x[0] + nearSum + farSum;
}

// Decimates in frequency for as long as the radix divides the size of the pieces, and returns the
// size that is left. Each stage ends with a barrier.
template <int kRadix>
__device__ __forceinline__ int decimate(float2* points, int count, int size) {
  for (; size % kRadix == 0; size /= kRadix) {
    const int span = size / kRadix;
    for (int task = threadIndex(); task < count / kRadix; task += blockSize()) {
      const int k = task % span;
      const int first = (task - k) * kRadix + k;
      float2 x[kRadix];
#pragma unroll
      for (int i = 0; i < kRadix; ++i) x[i] = points[padded(first + i * span)];
      butterfly(x);
      const float2 root = turn(-2.0f * k, size);
      float2 twiddle = make_float2(1.0f, 0.0f);
#pragma unroll
      for (int i = 0; i < kRadix; ++i, twiddle = twiddle * root) {
        points[padded(first + i * span)] = twiddle * x[i];
      }
    }
    __syncthreads();
  }
  return size;
}

// Where decimation leaves a frequency: its digits in the radices, reversed.
struct Place {
  int digits;
  int size;
  int index;

  template <int kRadix>
  __device__ __forceinline__ void reverse() {
    for (; size % kRadix == 0; size /= kRadix, digits /= kRadix) {
      index = index * kRadix + digits % kRadix;
    }
  }
};

// A block transforms `bunch` lines in shared memory. Their length has no prime factor above 5.
// The output may be the input.
extern "C" __global__ void __launch_bounds__(512)
    fftLines(float2* out, const float2* in, int length, int lines, int bunch, float direction) {
  const int firstLine = blockIdx.x * bunch;
  const int count = min(bunch, lines - firstLine) * length;
  SharedMemory shared;
  float2* points = shared.take<float2>(padded(bunch * length));
  // The inverse is the forward transform between two conjugations.
  for (int i = threadIndex(); i < count; i += blockSize()) {
    const float2 value = in[firstLine * length + i];
    points[padded(i)] = make_float2(value.x, -direction * value.y);
  }
  __syncthreads();
  int size = decimate<5>(points, count, length);
  size = decimate<3>(points, count, size);
  size = decimate<4>(points, count, size);
  decimate<2>(points, count, size);
  for (int i = threadIndex(); i < count; i += blockSize()) {
    Place place = {i % length, length, i / length};
    place.reverse<5>();
    place.reverse<3>();
    place.reverse<4>();
    place.reverse<2>();
    const float2 value = points[padded(place.index)];
    out[firstLine * length + i] = make_float2(value.x, -direction * value.y);
  }
}

// in [matrix][rows][columns] -> out [matrix][columns][rows], with a block for each square of 32.
// Through shared memory, both the loads and the stores coalesce. Unless the direction is 0, an
// entry is also turned by row * column / (rows * columns), as between the halves of a long line.
extern "C" __global__ void __launch_bounds__(256)
    transpose(float2* __restrict__ out, const float2* __restrict__ in, int rows, int columns,
              float direction) {
  SharedMemory shared;
  auto* square = shared.take<float2[kWarp + 1]>(kWarp);
  const int across = (columns + kWarp - 1) / kWarp, down = (rows + kWarp - 1) / kWarp;
  const int number = blockIdx.x;
  const int left = number % across * kWarp, top = number / across % down * kWarp;
  const int matrix = number / across / down * rows * columns;
  for (int i = warpIndex(); i < kWarp; i += warpCount()) {
    const int row = top + i, column = left + laneIndex();
    if (row >= rows || column >= columns) continue;
    float2 value = in[matrix + row * columns + column];
    if (direction != 0.0f) value = value * turn(2.0f * direction * (row * column), rows * columns);
    square[i][laneIndex()] = value;
  }
  __syncthreads();
  for (int i = warpIndex(); i < kWarp; i += warpCount()) {
    const int row = top + laneIndex(), column = left + i;
    if (row < rows && column < columns) out[matrix + column * rows + row] = square[laneIndex()][i];
  }
}

// Bluestein's identity, 2jk = j^2 + k^2 - (k - j)^2, makes a transform of any length a convolution
// with the chirp exp(direction i pi k^2 / length).
__device__ __forceinline__ float2 chirpAt(int k, int length, float direction) {
  return turn(direction * (static_cast<long long>(k) * k % (2 * length)), length);
}

// out [line][outPitch] = in [line][inPitch] times the chirp, and zeros past the length.
extern "C" __global__ void chirp(float2* __restrict__ out, const float2* __restrict__ in,
                                 int outPitch, int inPitch, int length, float direction,
                                 int count) {
  const int i = elementIndex();
  if (i >= count) return;
  const int k = i % outPitch;
  out[i] = k < length ? in[i / outPitch * inPitch + k] * chirpAt(k, length, direction) : float2{};
}

// filter [pitch] = the conjugate chirp around 0, divided by the pitch for the inverse transform.
extern "C" __global__ void chirpFilter(float2* filter, int pitch, int length, float direction) {
  const int i = elementIndex();
  if (i >= pitch) return;
  const int k = min(i, pitch - i);
  filter[i] = k < length ? 1.0f / pitch * chirpAt(k, length, -direction) : float2{};
}

extern "C" __global__ void multiplyLines(float2* __restrict__ lines,
                                         const float2* __restrict__ filter, int pitch, int count) {
  const int i = elementIndex();
  if (i < count) lines[i] = lines[i] * filter[i % pitch];
}
