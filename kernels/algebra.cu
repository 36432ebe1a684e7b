// Vector algebra that needs no cuBLAS. In each kernel the output may be an input.

#include "block.cuh"

extern "C" __global__ void combine(float* out, float a, const float* x, float b, const float* y,
                                   int count) {
  const int i = elementIndex();
  if (i < count) out[i] = fmaf(a, x[i], b * y[i]);
}

extern "C" __global__ void scaleChroma(float* out, const float* rgb, float factor, int pixels) {
  const int pixel = elementIndex();
  if (pixel >= pixels) return;
  const float r = rgb[3 * pixel], g = rgb[3 * pixel + 1], b = rgb[3 * pixel + 2];
  const float grey = (r + g + b) / 3.0f;
  out[3 * pixel] = fmaf(factor, r - grey, grey);
  out[3 * pixel + 1] = fmaf(factor, g - grey, grey);
  out[3 * pixel + 2] = fmaf(factor, b - grey, grey);
}

// sums[block] = the block's share of the dot product of x and y.
extern "C" __global__ void partialDot(float* __restrict__ sums, const float* x, const float* y,
                                      int count) {
  __shared__ float partials[kWarp];
  float sum = 0.0f;
  for (int i = elementIndex(); i < count; i += gridDim.x * blockDim.x) sum = fmaf(x[i], y[i], sum);
  sum = blockSum(sum, partials);
  if (threadIndex() == 0) sums[blockIdx.x] = sum;
}

// One block adds them up.
extern "C" __global__ void total(float* __restrict__ out, const float* __restrict__ sums,
                                 int count) {
  __shared__ float partials[kWarp];
  float sum = 0.0f;
  for (int i = threadIndex(); i < count; i += blockSize()) sum += sums[i];
  sum = blockSum(sum, partials);
  if (threadIndex() == 0) *out = sum;
}

// out = x + sign * over / under * y, by the rule of Java's Ratio.
extern "C" __global__ void addRatio(float* out, const float* x, const float* y,
                                    const float* __restrict__ over, const float* __restrict__ under,
                                    float sign, float least, int count) {
  const int i = elementIndex();
  const float factor = *over > least && *under > 0.0f ? sign * *over / *under : 0.0f;
  if (i < count) out[i] = fmaf(factor, y[i], x[i]);
}
